import { transformWithOxc } from 'vite'

const jsxInJs = {
  enforce: 'pre',
  transform: (code, id) =>
    /\/src\/.*\.js$/.test(id) && !id.includes('node_modules')
      ? transformWithOxc(code, id, { lang: 'jsx' })
      : null,
}

export default {
  plugins: [jsxInJs],
  test: { environment: 'jsdom', globals: true, include: ['src/**/*.spec.js'] },
}

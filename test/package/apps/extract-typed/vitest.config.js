export default {
  resolve: { alias: { '@': `${import.meta.dirname}/src` } },
  oxc: { jsx: { runtime: 'automatic' } },
  test: { environment: 'jsdom', globals: true, include: ['src/**/*.spec.tsx'] },
}

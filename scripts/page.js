import { build } from 'vite'
import { alias as ownAlias } from './entries.js'

/** A production build of one script, and the ids of the modules in it. */
export async function bundle(input, alias = ownAlias) {
  const { output } = await build({
    configFile: false,
    logLevel: 'error',
    mode: 'production',
    resolve: { alias },
    define: { 'process.env.NODE_ENV': '"production"' },
    oxc: { jsx: { development: false } },
    build: {
      write: false,
      modulePreload: false,
      rolldownOptions: { input, output: { codeSplitting: false } },
    },
  })
  return { code: output[0].code, modules: output[0].moduleIds }
}

// Isolation gives the page a finer `performance.now()`.
const isolated = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
}
const html =
  '<!doctype html><link rel="icon" href="data:,"><div id="root"></div><script type="module" src="/page.js"></script>'

/** Answers requests with an empty page that runs the code. */
export const pageOf = (code) => (request) =>
  request.url.endsWith('/page.js')
    ? new Response(code, { headers: { 'Content-Type': 'text/javascript' } })
    : new Response(html, { headers: { 'Content-Type': 'text/html', ...isolated } })

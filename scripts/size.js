// Guards against accidents: bundles some imports from the build, and weighs them gzipped.
import { mkdirSync, writeFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { build } from 'vite'

const bundles = [
  {
    name: 'the core',
    limit: 5000,
    code: "export { action, definePort, memory, PortProvider, usePort } from 'stateport'",
  },
  {
    name: 'a stored cart',
    // The checks that keep stored data from being lost do not fit the target, and are not traded for it.
    target: 12_000,
    limit: 14_500,
    code: `export { PortProvider } from 'stateport'
      export { memoryCart, persistCart, useCart } from 'stateport/cart'`,
  },
]

for (const { name, limit, target = limit, code } of bundles) {
  const bytes = gzipSync(await bundle(code), { level: 9 }).length
  console.log(
    `${name}: ${bytes} bytes, of ${limit}${bytes > target ? `; the target of ${target} is missed` : ''}`,
  )
  if (bytes > limit) process.exitCode = 1
}

/** As Vite builds an app for production, without React. */
async function bundle(code) {
  const input = '.cache/size.js'
  mkdirSync('.cache', { recursive: true })
  writeFileSync(input, code)
  const { output } = await build({
    configFile: false,
    logLevel: 'error',
    build: {
      write: false,
      rolldownOptions: { input, external: ['react'], preserveEntrySignatures: 'strict' },
    },
  })
  return output[0].code
}

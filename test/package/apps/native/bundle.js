// Bundles the library with Metro, and compiles that to bytecode as a release build does.
const { execFileSync } = require('node:child_process')
const { writeFileSync } = require('node:fs')
const { getDefaultConfig } = require('@react-native/metro-config')
const { runBuild } = require('metro')

const entries = ['', '/core', '/persist', '/migrate', '/cart', '/auth', '/timezone']
const folder = { linux: 'linux64-bin', darwin: 'osx-bin', win32: 'win64-bin' }[process.platform]

async function main() {
  writeFileSync('entry.js', entries.map((entry) => `import 'stateport${entry}'\n`).join(''))
  const defaults = getDefaultConfig(__dirname)
  const config = {
    ...defaults,
    cacheStores: [],
    maxWorkers: 1,
    reporter: { update() {} },
    resolver: { ...defaults.resolver, useWatchman: false },
    watchFolders: [__dirname],
  }
  const { code } = await runBuild(config, { entry: 'entry.js', platform: 'ios', minify: false })
  writeFileSync('app.bundle', code)
  const hermesc = `node_modules/hermes-compiler/hermesc/${folder}/hermesc`
  execFileSync(hermesc, ['-w', '-emit-binary', '-out', 'app.hbc', 'app.bundle'])
}

main()

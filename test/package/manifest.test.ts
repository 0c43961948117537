import { readdirSync, readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { readManifest } from './install'

const { exports, typesVersions, peerDependencies, peerDependenciesMeta } = readManifest('.')
const peers = Object.keys(peerDependencies)

it('has no peer that can block an install', () => {
  const blocking = peers.filter(
    (name) => peerDependencies[name] !== '*' || !peerDependenciesMeta[name]?.optional,
  )
  expect(blocking).toEqual([])
})

it('has the types of every subpath in `typesVersions`', () => {
  const expected = Object.keys(exports)
    .filter((path) => !['.', './package.json'].includes(path))
    .map((path) => {
      const code = exports[path].require ?? exports[path]
      return [path.slice(2), [code.replace(/\.(c?)js$/, '.d.$1ts')]]
    })
  expect(typesVersions).toEqual({ '*': Object.fromEntries(expected) })
})

const minorOf = (version: string) => version.match(/\d+\.\d+/)[0]

/** What these apps install, each as `name major.minor`. */
const installedBy = (apps: string[]) =>
  apps.flatMap((app) => {
    const { dependencies = {}, packageManager } = readManifest(`test/package/apps/${app}`)
    const pinned = Object.entries(dependencies)
    if (packageManager) pinned.push(packageManager.split('@'))
    return pinned.map(([name, version]) => `${name} ${minorOf(version)}`)
  })

const rows = [...readFileSync('docs/versions.md', 'utf8').matchAll(/^\| (`.*?)\|(.*?)\|/gm)]
const listed = rows.flatMap(([, names, versions]) =>
  names
    .match(/(?<=`)[^`, ]+(?=`)/g)
    .flatMap((name) => versions.split(',').map((version) => `${name} ${version.trim()}`)),
)

it('lists no version in the manual that no test installs', () => {
  const unsupported = ['outdated', 'react17']
  // The apps that the command converts link this project's packages, and install nothing.
  const apps = readdirSync('test/package/apps').filter(
    (app) => ![...unsupported, 'shared'].includes(app) && !app.startsWith('extract-'),
  )
  const installed = installedBy(apps)
  expect(listed.filter((entry) => !installed.includes(entry))).toEqual([])
})

it('lists every version of a peer or TypeScript that the oldest to newest apps install', () => {
  const tested = installedBy(['oldest', 'middle', 'newest']).filter((entry) =>
    [...peers, 'typescript'].includes(entry.split(' ')[0]),
  )
  expect(tested.filter((entry) => !listed.includes(entry))).toEqual([])
})

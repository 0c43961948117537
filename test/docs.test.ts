// @vitest-environment node
import { ESLint } from 'eslint'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { basename, dirname, resolve } from 'node:path'
import { expect, it } from 'vitest'
import { entries } from '../scripts/entries.js'
import { compile } from './support/compile'

const read = (file) => readFileSync(file, 'utf8')
const pages = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
]
const blocks = pages.flatMap((page) =>
  [...read(page).matchAll(/(?:<!-- (stories\/\S+) -->\s+)?```tsx?\n(.*?)```/gs)].map(
    ([, source, code]) => ({ page, source, code }),
  ),
)

it.each(blocks.filter(({ source }) => source))(
  '$page quotes $source as it is',
  ({ source, code }) => {
    const [file, region] = source.split('#')
    expect(code).toBe(
      region ? read(file).match(`// #region ${region}\n([^]*?)// #endregion`)[1] : read(file),
    )
  },
)

it('compiles every other block of code', () => {
  // They are placed beside the recipes, so that `./todos` and `./store` are the tested files.
  const files = blocks
    .filter(({ source }) => !source)
    .map(({ page, code }, at) => [`stories/recipes/${basename(page)}-${at}.tsx`, code])
  expect(files.length).toBeGreaterThan(10)
  expect(compile(Object.fromEntries(files)).join('')).toBe('')
})

it.each(pages)('%s links only to what exists', (page) => {
  const broken = [...read(page).matchAll(/\]\(([^)#]*)#?([^)]*)\)/g)].filter(([, path, anchor]) => {
    const file = path ? resolve(dirname(page), path) : page
    return (
      !existsSync(file) ||
      (anchor && !new RegExp(`^#+ ${anchor.replaceAll('-', ' ')}$`, 'im').test(read(file)))
    )
  })
  expect(broken.map(([link]) => link)).toEqual([])
})

it.each(Object.keys(entries).filter((name) => !name.includes('storybook')))(
  'documents every export of %s',
  async (name) => {
    const manual = pages.map(read).join()
    const names = Object.keys(await import(entries[name]))
    expect(names.filter((exported) => !new RegExp(`\`${exported}\\b`).test(manual))).toEqual([])
  },
)

it.each([
  ['stories/components/Cart.tsx', 'react-redux'],
  ['stories/shop/pages/Shop.tsx', 'stateport/cart/redux'],
  ['src/core/memory.ts', 'react'],
  ['src/react/usePort.ts', '../persist/persist'],
  ['src/ports/cart/port.ts', '../../core/createInstance'],
])('has a lint rule that keeps %s from importing %s', async (filePath, from) => {
  const [{ messages }] = await new ESLint().lintText(`import '${from}'\n`, { filePath })
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(['no-restricted-imports'])
})

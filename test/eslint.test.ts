// @vitest-environment node
import { Linter } from 'eslint'
import { agnosticComponents } from 'stateport/eslint'
import typescript from 'typescript-eslint'
import { expect, it } from 'vitest'

const config = [
  { files: ['**/*.tsx'], languageOptions: { parser: typescript.parser } },
  agnosticComponents(['src/**'], { ignores: ['**/*.stories.tsx'], modules: [/\/endpoints\//] }),
]
const lint = (code, file = 'src/Card.tsx') =>
  new Linter().verify(code, config, file).map(({ ruleId }) => ruleId)

it.each([
  "import { useSelector } from 'react-redux'",
  "import { store } from '@/app/store'",
  "import { liked, type Post } from './postsSlice.js'",
  "import * as Selectors from '../selectors'",
  "import { useAppSelector } from '@/app/hooks'",
  "import { reduxPosts } from '@/ports/posts.redux'",
  "import { reduxCart } from 'stateport/cart/redux'",
  "import { useGetPostQuery } from '@/endpoints/posts'",
  "export { create } from 'zustand'",
  "import('@reduxjs/toolkit')",
  "require('jotai')",
])('forbids %s', (code) => {
  expect(lint(code)).toEqual(['stateport/no-store-imports'])
  expect(lint(code, 'src/Card.stories.tsx')).toEqual([])
})

it.each([
  "import { usePost } from '@/ports/posts'",
  "import type { RootState } from '@/app/store'",
  "import { type Post } from './postsSlice'",
  "import { useDebounce } from '@/app/hooks'",
  "import { restore } from './restore'",
  'export const own = 1',
])('allows %s', (code) => {
  expect(lint(code)).toEqual([])
})

it("honours a pattern's flags, at every import", () => {
  const own = [agnosticComponents(['*.js'], { modules: [/api/gi] })]
  expect(new Linter().verify("import './API'\nimport './API'", own, 'Card.js')).toHaveLength(2)
})

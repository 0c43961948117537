import { describe, expect, it } from 'vitest'
import { makeApp } from './extractApps'
import { run } from './install'

const showing = (name: string, from: string, value = name) => `import { useRoot } from '@/app/hooks'
import { ${name} } from '@/features/posts/${from}'

export const Shown = () => <p>{useRoot((state) => state.ui.isOpen) && String(${value})}</p>
`

const translated = `import { useMemo } from 'react'
import type { Translate } from 'words'
import { useRoot } from '@/app/hooks'
import type { RootState } from '@/app/store'

export function useLabel(t: Translate) {
  return useRoot(useMemo(() => (state: RootState) => t(String(state.ui.isOpen)), [t]))
}
`

describe("what a component takes from a store's module", () => {
  const app = makeApp({
    from: 'extract-typed',
    files: {
      'src/later/Ordered.tsx': showing('REASON_COUNT', 'reports'),
      'src/later/Filled.tsx': showing('CHANNELS', 'reports'),
      'src/later/Selector.tsx': showing('selectWidth', 'reports'),
      'src/later/Sized.tsx': showing('LONGEST', 'sizes'),
      'src/later/Mocked.tsx': showing('SHORTEST', 'sizes'),
      'src/later/Mocked.spec.tsx': `import { vi } from 'vitest'
import { Shown } from './Mocked'

vi.mock('@/features/posts/sizes', () => ({ SHORTEST: 0 }))
void Shown
`,
      'src/last/Sized.tsx': showing('isLong', 'sizes', "isLong('a')"),
      'src/last/useLabel.ts': translated,
      'src/features/posts/sizes.ts': `import { createAction } from '@reduxjs/toolkit'

export const resized = createAction('posts/resized')
export const SHORTEST = 1
export const LONGEST = 80
export const isLong = (title: string) => title.length > LONGEST
`,
      'node_modules/words/index.d.ts': 'export interface Translate { (key: string): string }\n',
    },
  })

  it('moves to a file beside it, with its comments, and is still exported', () => {
    expect(app.extract('src/handlers/Stars.tsx', '--write')).toMatchObject({
      'src/handlers/Stars.tsx': { status: 'converted' },
    })
    expect(app.read('src/handlers/Stars.tsx')).toContain(
      "import { starsFor, useMostLikes as useBest } from '@/features/posts/ranking.shared'",
    )
    const shared = app.read('src/features/posts/ranking.shared.ts')
    expect(shared).toContain('for each star. */\nexport const LIKES_FOR_STAR = 2 // As on the old')
    expect(shared.match(/(?<=from ').*(?=')/g)).toEqual(['@/ports/ranking'])
    expect(app.read('src/features/posts/ranking.ts')).toContain(
      "export { LIKES_FOR_STAR, starsFor, useMostLikes } from './ranking.shared'",
    )
  })

  it('stays when it is a selector, is mocked, or depends on what else the module runs', () => {
    expect(app.extract('src/later', '--write')).toMatchObject({
      'src/later/Ordered.tsx': { status: 'partly' },
      'src/later/Filled.tsx': { status: 'partly' },
      'src/later/Selector.tsx': { status: 'partly' },
      'src/later/Mocked.tsx': { status: 'partly' },
      'src/later/Sized.tsx': { status: 'converted' },
    })
  })

  it('joins what an earlier run moved', async () => {
    expect(app.extract('src/last', '--write')).toMatchObject({
      'src/last/Sized.tsx': { status: 'converted' },
      'src/last/useLabel.ts': { status: 'converted' },
    })
    expect(app.read('src/features/posts/sizes.shared.ts')).toMatch(
      /^[^\n]*\n+export.*LONGEST[^]*isLong/,
    )
    expect(await run('npx tsc -p tsconfig.app.json', app.root)).toBe('')
  })
})

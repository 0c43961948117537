// @vitest-environment node
import { expect, it } from 'vitest'
import { compile } from '../support/compile'

const start = `
  import { definePort, fromHook, fromStore } from 'stateport'
  import { fromRedux } from 'stateport/redux'
  import { fromZustand } from 'stateport/zustand'
  import { createStore } from 'zustand'
  const port = definePort<{ title: string }>('page', { title: '' })
  const actions = () => ({})
  const store = createStore(() => ({ title: 1 }))
`
const wrongTitle = /^(?=[^]*title')[^]*'number' is not assignable to type 'string'/
const cases = [
  [
    'fromRedux(port, { select: (root: { n: number }) => ({ title: root.n }), actions })',
    wrongTitle,
  ],
  ['fromRedux(port, { select: (root: { title: number }) => root, actions })', wrongTitle],
  ['fromZustand(port, { store, select: (all) => all, actions })', wrongTitle],
  [
    'fromStore(port, () => ({ getState: () => ({ title: 1 }), subscribe: () => () => {}, actions: {} }))',
    wrongTitle,
  ],
  ['fromHook(port, () => ({ title: 1 }))', wrongTitle],
]

const readsStart = `
  import { createScope, fixed, memory, override } from 'stateport'
  import { selectorFactory } from 'stateport/redux'
  import { postsPort, useAction, useComments, usePost, type Post } from '../support/posts'
  interface Root { draft: string; byId: Record<string, Post> }
  const posts = createStore((): Root => ({ draft: '', byId: {} }))
  const like = () => {}
  const right = {
    slice: (root: Root) => root,
    lookups: { post: (root: Root, id: string) => root.byId[id] },
    queries: { comments: () => [''] },
    actions: () => ({ like }),
  }
`
const notPost = "is not assignable to type 'Post'"
const notText = "'number' is not assignable to type 'string'"
const notNumber = "'string' is not assignable to type 'number'"
const onRedux = (option) => `fromRedux(postsPort, { ...right, ${option} })`

/** The code, and words of its error. */
// prettier-ignore
const named = [
  [onRedux('lookups: { post: (root: Root) => root.draft }'), '"post"', notPost],
  [onRedux('lookups: { post: (root: Root, id: number) => root.byId[id] }'), '"post"', notNumber],
  [onRedux('lookups: { post: selectorFactory(() => (root: Root) => root.draft) }'), '"post"', notPost],
  [onRedux('lookups: {}'), "'post' is missing"],
  [onRedux('slice: () => ({ draft: 1 })'), "draft'", notText],
  ['fromZustand(postsPort, { ...right, store: posts, lookups: { post: (root) => root.draft } })', '"post"', notPost],
  ['memory(postsPort, () => ({ like, post: () => 1 }))', "'post", notPost],
  ["fromHook(postsPort, () => ({ draft: '', like, comments: () => [1] }))", "'comments", notText],
  ["useAction('liek')", '"liek"', '"like"'],
  ["createScope([]).get(postsPort).read('psot', '1')", '"psot"'],
]

/** The code, the text that its error is reported at, and words of that error. */
// prettier-ignore
const marked = [
  [onRedux('queries: { comments: async () => [1] }'), 'comments:', '"comments"', notText],
  [onRedux('actions: { like: (id: number) => ({ type: "liked", id }) }'), 'like:', '"like"', notNumber],
  ['fixed(postsPort, { post: () => 1 })', 'post:', '"post"', notPost],
  ['fixed(postsPort, { comments: (id: number) => [String(id)] })', 'comments:', '"comments"', notNumber],
  ["override(fixed(postsPort), { comments: ['a'] })", 'comments:', '"comments"', "'string[]' is not assignable"],
  ['usePost(1)', '1)', "'number' is not assignable to parameter of type 'string'"],
  ['useComments(1)', '1)', 'is not assignable to parameter'],
]

const sources = [
  ...cases.map(([code]) => start + code),
  ...[...named, ...marked].map(([code]) => `${start}${readsStart}\n${code}`),
]
const errors = compile(
  Object.fromEntries(sources.map((source, at) => [`test/core/case-${at}.ts`, source])),
)
const errorOf = (code) => errors[sources.findIndex((source) => source.endsWith(code))]

it.each(cases.map((row, at) => [...row, errors[at]]))(
  'names the fault in %s',
  (_, pattern, error) => {
    expect(error).toMatch(pattern)
    expect(error).not.toContain("type 'never'")
  },
)

it.each(named)('names the member in %s', (code, ...words) => {
  for (const word of words) expect(errorOf(code)).toContain(word)
  expect(errorOf(code).match(/error TS/g)).toHaveLength(1)
})

it.each(marked)('reports at the member in %s', (code, place, ...words) => {
  expect(errorOf(code)).toContain(`,${code.indexOf(place) + 1}): error`)
  for (const word of words) expect(errorOf(code)).toContain(word)
  expect(errorOf(code).match(/error TS/g)).toHaveLength(1)
})

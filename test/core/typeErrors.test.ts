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
const errors = compile(
  Object.fromEntries(cases.map(([code], at) => [`test/core/case-${at}.ts`, start + code])),
)

it.each(cases.map((row, at) => [...row, errors[at]]))(
  'names the fault in %s',
  (_, pattern, error) => {
    expect(error).toMatch(pattern)
    expect(error).not.toContain("type 'never'")
  },
)

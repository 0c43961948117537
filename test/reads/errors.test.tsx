import { render } from '@testing-library/react'
import {
  action,
  createHooks,
  createScope,
  definePort,
  fixed,
  fromHook,
  fromStore,
  lookup,
  memory,
  PortProvider,
  querySource,
  skip,
  withHooks,
} from 'stateport'
import { fromJotai } from 'stateport/jotai'
import { fromRedux, rtkMutation, rtkQuery, selectorFactory } from 'stateport/redux'
import { tanstackQuery } from 'stateport/tanstack'
import { fromZustand } from 'stateport/zustand'
import { describe, expect, it } from 'vitest'
import { createStore } from 'zustand'
import { expectPortError } from '../support/helpers'
import { newReduxStore, patched, port, start, useAction, useFind, useLoad } from './support'

const slice = (root) => root
const onRedux = (options?) =>
  fromRedux(port, { store: newReduxStore(), slice, actions: { patch: patched }, ...options })
const onZustand = (options?) =>
  fromZustand(port, {
    store: createStore(() => start),
    slice,
    actions: () => ({ patch() {} }),
    ...options,
  })
const onStore = (reads?) =>
  fromStore(port, () => ({ ...createStore(() => start), actions: { patch() {} }, ...reads }))
const inMemory = (members?) => memory(port, () => ({ patch() {}, ...members }))
const instanceOf = (adapter) => createScope([adapter]).get(port)

function call(useValue, adapter = fixed(port)) {
  const Reader = () => void useValue()
  render(
    <PortProvider adapters={[adapter]}>
      <Reader />
    </PortProvider>,
  )
}
const useFirst = () => useFind('a')
const useLoaded = () => useLoad('a')

describe.each([
  ['fixed', () => fixed(port)],
  ['memory', inMemory],
  ['fromHook', () => fromHook(port, () => ({ ...start, patch() {} }))],
  ['fromRedux', onRedux],
  ['fromZustand', onZustand],
  ['fromStore', onStore],
])('%s', (name, adapterOf) => {
  it.each([
    ['lookup', useFirst, '"find"', '`lookups`'],
    ['query', useLoaded, '"load"', '`queries`'],
  ])('says how to supply a %s that it lacks', (kind, useValue, ...words) =>
    expectPortError(() => call(useValue, adapterOf()), `unimplemented-${kind}`, name, ...words),
  )
})

const request = { getState: () => ({ status: 'loading' }), subscribe: () => () => {}, refetch() {} }
const loadFrom = (load) => () => call(useLoaded, fixed(port, { load }))
const sourceWith = (parts) => querySource(() => ({ ...request, ...parts }))
const hooksOf = (name, shape, options?) => () => createHooks(definePort(name, shape, options))
const Nothing = () => null

// prettier-ignore
const misuses = [
  ['data for a query', loadFrom(['a']), 'invalid-query', 'Give it one named "load"'],
  ['data for a lookup', () => call(useFirst, fixed(port, { find: 'A' })), 'invalid-lookup', 'Give it one named "find"'],
  ['a factory with no store', () => call(useFirst, inMemory({ find: selectorFactory(slice) })), 'invalid-lookup', '"find"'],
  ['a source with no refetch', loadFrom(sourceWith({ refetch: undefined })), 'invalid-query', '"load"', 'Return `{ getState, subscribe, refetch }`'],
  ['a source with another status', loadFrom(sourceWith({ getState: () => ({ status: 'pending' }) })), 'invalid-query', '"load"', 'Use idle, loading'],
  ['a source that cannot be released', loadFrom(sourceWith({ subscribe() {} })), 'invalid-query', '"load"', 'Return a function'],
  ['querySource of an object', () => querySource(request), 'invalid-query', 'takes a function'],
  ['tanstackQuery with no client', () => tanstackQuery(slice), 'invalid-query', 'Write `tanstackQuery(client'],
  ['rtkQuery outside Redux', loadFrom(rtkQuery({ initiate() {} })), 'invalid-query', '`queries` of `fromRedux`'],
  ['rtkQuery of nothing', () => call(useLoaded, onRedux({ queries: { load: rtkQuery(undefined) } })), 'invalid-value', 'api.endpoints.name'],
  ['rtkMutation of nothing', () => instanceOf(onRedux({ actions: { patch: rtkMutation(() => {}) } })).actions.patch(), 'invalid-value', '`rtkMutation`'],
  ['selectorFactory of nothing', () => selectorFactory(undefined), 'invalid-lookup', '(id) => selector'],
  ['another isEqual', () => lookup({ isEqual: 'deep' }), 'invalid-option', "a function or 'shallow'"],
  ['skip for a lookup', () => call(function useSkipped() { useFind(skip) }), 'invalid-value', '"find"', "only to a query's hook"],
  ['skip as a later argument', () => call(function useSkipped() { useLoad('a', skip) }), 'invalid-value', '"load"', 'first argument'],
  ['reading a field', () => instanceOf(inMemory()).read('tick'), 'unknown-member', '"tick"', 'find, load'],
  ['loading a lookup', () => instanceOf(inMemory()).load({ find: slice }), 'unknown-member', '"find"'],
  ['invalidating a field', () => instanceOf(memory(port, ({ invalidate }) => ({ patch: invalidate }))).actions.patch('tick'), 'unknown-member', '"tick"'],
  ['useAction of a lookup', () => call(function useWrong() { useAction('find') }), 'unknown-member', 'Allowed here: patch'],
  ['a query among the lookups', () => onRedux({ lookups: { load: slice } }), 'unknown-member', '"load"'],
  ['a lookup among the queries', () => instanceOf(onStore({ queries: { find: slice } })), 'unknown-member', '"find"'],
  ['both select and slice', () => onRedux({ select: slice }), 'invalid-adapter', 'Remove one'],
  ['neither select nor slice', () => onZustand({ slice: undefined }), 'invalid-adapter', 'Add it, or `slice`'],
  ["a slice's name for slice", () => onRedux({ slice: 'shelf' }), 'invalid-adapter', '`slice`', '(root) =>'],
  ['no actions', () => onRedux({ actions: undefined }), 'invalid-adapter', '`actions`'],
  ['a missing creator', () => instanceOf(onRedux({ actions: {} })), 'missing-action', '"patch"'],
  ['an action for its creator', () => instanceOf(onRedux({ actions: { patch: patched({}) } })), 'missing-action', '"patch"'],
  ['an object of actions for Zustand', () => onZustand({ actions: { patch() {} } }), 'invalid-adapter', '`actions`', 'a function that returns'],
  ['reads on Jotai', () => fromJotai(port, {}), 'invalid-adapter', '"find"', '`fromStore`'],
  ['a field named actions', hooksOf('clash1', { actions: [] }), 'invalid-port', 'useActions', 'Rename "actions"'],
  ['a lookup named action', hooksOf('clash2', { action: lookup() }), 'invalid-port', 'useAction', 'Rename "action"'],
  ['names that differ by a capital', hooksOf('clash3', { url: '' }, { derive: () => ({ Url: '' }) }), 'invalid-port', 'useUrl', 'Rename "Url"'],
  ['withHooks of no function', () => withHooks({}), 'invalid-value', 'takes a function', 'Write `withHooks('],
  ['withHooks of no component', () => withHooks(slice)(undefined), 'invalid-value', 'no component'],
  ['hooks that give no props', () => { const Card = withHooks(() => {})(Nothing); render(<Card />) }, 'invalid-value', 'an object of props'],
]

it.each(misuses)('refuses %s, with the remedy', (_, misuse, code, ...words) =>
  expectPortError(misuse, code, ...words),
)

it.each([
  ['fixed', (load) => fixed(port, { load })],
  ['memory', (load) => inMemory({ load })],
])('on %s, throws what a source throws as it starts to load', (_, adapterOf) => {
  function subscribe() {
    throw new Error('no middleware')
  }
  expect(() => call(useLoaded, adapterOf(sourceWith({ subscribe })))).toThrow('no middleware')
})

it('gives an action no hook of its own, so its name cannot collide', () => {
  const hooks = createHooks(definePort('named', { Like: 0, like: action() }))
  expect(Object.keys(hooks).sort()).toEqual(['useAction', 'useActions', 'useLike'])
})

it('quotes no argument of a secret read', () => {
  const vault = definePort('vault', { open: lookup() }, { secret: ['open'] })
  const { read } = createScope([fixed(vault)]).get(vault)
  expect(read('open', 'hunter2').getState).toThrow(/^(?!.*hunter2).*"open"/)
})

// @vitest-environment node
import { fromHook } from 'stateport'
import {
  action,
  createScope,
  definePort,
  fixed,
  fromStore,
  memory,
  override,
  PortError,
} from 'stateport/core'
import { expect, it, vi } from 'vitest'
import { takeLogs } from '../support/console'
import { expectPortError } from '../support/helpers'
import { reduxTodos } from '../support/reduxTodos'
import { memoryTodos, todosPort } from '../support/todos'

const actions = { add() {}, setFilter() {} }
const otherPort = definePort('other', {})
const run = (...adapters) => createScope(adapters).get(todosPort)
const store = (getState) =>
  fromStore(todosPort, () => ({ getState, subscribe: () => () => {}, actions }))
const resolving = memory(otherPort, ({ resolve }) => (resolve(todosPort), {}))

it.each([
  ['a port that nobody provides', () => run(), 'missing-provider', '"todos"', 'List one'],
  [
    'a port resolved too early',
    () => run(resolving, memoryTodos()),
    'missing-provider',
    '"todos"',
    '"other"',
    'earlier',
  ],
  [
    'a missing action',
    () => run(memory(todosPort, () => ({ add() {} }))),
    'missing-action',
    '"todos"',
    '"setFilter"',
    'Add it',
  ],
  [
    'an extra action',
    () => run(memory(todosPort, () => ({ ...actions, x() {} }))),
    'unknown-member',
    '"x"',
  ],
  ['a missing field', () => run(store(() => ({ items: [] }))), 'missing-field', '"filter"'],
  ['no fields at all', () => run(store(() => undefined)), 'invalid-value', '"todos"'],
  [
    'an unknown field in load',
    () => run(memoryTodos()).load({ itmes: [] }),
    'unknown-member',
    '"todos"',
    '"itmes"',
    'items, filter',
  ],
  [
    'a derived field in load',
    () => run(memoryTodos()).load({ count: 1 }),
    'derived-field',
    '"count"',
  ],
  ['a derived field in fixed', () => fixed(todosPort, { count: 1 }), 'derived-field', '"count"'],
  ['a value for an action', () => override(memoryTodos(), { add: 1 }), 'invalid-value', '"add"'],
  [
    'a load with no loader',
    () => run(store(() => ({ items: [], filter: '' }))).load({}),
    'cannot-load',
    'fromStore',
    '`load`',
  ],
  [
    'a store with no subscribe',
    () => run(fromStore(todosPort, () => ({ getState() {} }))),
    'invalid-adapter',
    '`subscribe`',
  ],
  [
    'a hook in a scope',
    () => run(override(fromHook(todosPort, vi.fn(), { name: 'apollo' }), {})),
    'needs-react',
    'apollo',
  ],
  [
    'Redux in a scope, with no store',
    () => run(reduxTodos()),
    'needs-react',
    'fromRedux',
    '`store`',
  ],
  ['a factory that was not called', () => run(memoryTodos), 'invalid-adapter'],
  ['an adapter instead of a list', () => createScope(memoryTodos()), 'invalid-adapter', 'array'],
  ['something that is not a port', () => fixed(undefined), 'invalid-port'],
  [
    'a function in a shape',
    () => definePort('bad', { go() {} }),
    'invalid-port',
    '"go"',
    '`action`',
  ],
  ['an unknown secret', () => definePort('bad', {}, { secret: ['pin'] }), 'invalid-port', '"pin"'],
  [
    'a member that is also derived',
    () => definePort('bad', { a: 1 }, { derive: () => ({ a: 2 }) }),
    'invalid-port',
    '"a"',
  ],
])('names the cause of %s', (_, misuse, code, ...words) => {
  expectPortError(misuse, code, ...words)
})

it('warns when one name has two member sets, in development only', () => {
  definePort('twice', { a: 1, go: action })
  definePort('twice', { go: action, a: 2 })
  expect(takeLogs()).toEqual([])
  definePort('twice', { b: 1 })
  expect(takeLogs()).toEqual([expect.stringContaining('two ports named "twice"')])
  vi.stubEnv('NODE_ENV', 'production')
  definePort('twice', { c: 1 })
  vi.unstubAllEnvs()
})

it('warns once of an action that nobody implemented', () => {
  const { add } = run(fixed(todosPort)).actions
  add('a')
  add('b')
  expect(takeLogs()).toEqual([expect.stringContaining('"add" of the "todos" port')])
})

it('recognises its errors from another copy of the package', async () => {
  vi.resetModules()
  const copy = await import('stateport/core')
  expect(copy.PortError).not.toBe(PortError)
  expect(new copy.PortError('code', 'message')).toBeInstanceOf(PortError)
  expect(new Error('message')).not.toBeInstanceOf(PortError)
})

// @vitest-environment node
import { cartPort, memoryCart, persistCart } from 'stateport/cart/core'
import { createScope } from 'stateport/core'
import { memoryStorage } from 'stateport/persist'
import superjson from 'superjson'
import { describe, expect, it, vi } from 'vitest'
import { z } from 'zod'
import { deferred, nextTask } from '../support/helpers'
import { envelope, stateIn } from '../support/storages'
import { openFields, reported } from './support'

class Point {
  x = 1
}
const defaults = { value: null, name: '' }

describe('without a transformer', () => {
  it.each([
    [Infinity, null, 'value (Infinity)'],
    [{ ratio: NaN }, { ratio: null }, 'value.ratio (NaN)'],
    [[1, undefined], [1, null], 'value.1 (undefined)'],
    [[new Point()], [{ x: 1 }], 'value.0 (Point)'],
    [{ pattern: /a/ }, { pattern: {} }, 'value.pattern (RegExp)'],
    [{ run() {} }, {}, 'value.run (function)'],
  ])('%o is stored as JSON has it, and reported once by path', (value, json, path) => {
    const storage = memoryStorage()
    const tab = openFields(defaults, storage)
    tab.set({ value })
    tab.set({ name: 'Ada' })
    expect(stateIn(storage, 'k')).toEqual({ value: json, name: 'Ada' })
    expect(tab.errors).toMatchObject([reported('inexact-value', path)])
  })

  const ring = { list: [] }
  ring.list.push(ring)
  it.each([
    ['value (Set)', new Set([1])],
    ['value.0.index (Map)', [{ index: new Map() }]],
    ['value (bigint)', 1n],
    ['value (Date)', new Date(0)],
    ['value (Invalid Date)', new Date(NaN)],
    ['value.list.0 (a cycle)', ring],
    ['value (nested more than 1000', JSON.parse('['.repeat(1001) + ']'.repeat(1001))],
  ])('%s keeps its stored value, and the other fields are stored', (path, value) => {
    const storage = memoryStorage({ k: envelope({ value: 'before' }) })
    const [tab, other] = [openFields(defaults, storage), openFields(defaults, storage)]
    tab.set({ value })
    tab.set({ name: 'Ada' })
    expect(stateIn(storage, 'k')).toEqual({ value: 'before', name: 'Ada' })
    other.set({ name: 'Zoe' })
    expect([tab.getState().value === value, tab.getState().name]).toEqual([true, 'Zoe'])
    expect(tab.errors).toMatchObject([reported('storage-failed', path)])
    tab.set({ value: 'after' })
    expect(other.getState().value).toBe('after')
  })

  it('only the dates that the schema does not revive are reported', () => {
    const schema = z.object({ value: z.looseObject({ due: z.coerce.date() }).nullable() })
    const tab = openFields(defaults, memoryStorage(), { schema })
    tab.set({ value: { due: new Date(0), seen: new Date(0) } })
    expect(tab.errors).toMatchObject([{ code: 'inexact-value', cause: ['value.seen (Date)'] }])
  })
})

describe('with superjson', () => {
  const options = { transformer: superjson }

  it('everything that it knows comes back whole, in format 2', () => {
    const storage = memoryStorage()
    const value = [new Date(0), new Map([[1, new Set([2n])]]), Infinity, NaN, undefined, /a/g]
    const [tab, other] = [0, 1].map(() => openFields(defaults, storage, options))
    tab.set({ value, name: undefined })
    expect([other.getState(), tab.errors, other.errors]).toEqual([
      { value, name: undefined },
      [],
      [],
    ])
    expect(JSON.parse(storage.getItem('k')).stateport).toBe(2)
    tab.set({ value: /a/ })
    tab.set({ value: /b/ })
    expect(other.getState().value).toEqual(/b/)
  })

  it('format 1 opens, and stays until the next change', () => {
    const text = envelope({ value: ['a'], later: 1 })
    const storage = memoryStorage({ k: text })
    const tab = openFields(defaults, storage, options)
    expect([tab.getState().value, storage.getItem('k')]).toEqual([['a'], text])
    tab.set({ name: 'Ada' })
    expect(superjson.deserialize(stateIn(storage, 'k'))).toEqual({
      value: ['a'],
      name: 'Ada',
      later: 1,
    })
  })

  it('a tab that has none leaves the text alone', () => {
    const storage = memoryStorage()
    openFields(defaults, storage, options).set({ name: 'Ada' })
    const text = storage.getItem('k')
    const tab = openFields(defaults, storage)
    tab.set({ name: 'Zoe' })
    expect([storage.getItem('k'), tab.errors]).toMatchObject([
      text,
      [reported('newer-version', '`transformer`')],
    ])
  })

  it.each([
    ['inexact-value', 'value.at (Point)', { at: new Point() }],
    ['storage-failed', 'cannot store value', { constructor: 1 }],
  ])('what it cannot hold is reported as %s', (code, text, value) => {
    const storage = memoryStorage()
    const tab = openFields(defaults, storage, options)
    tab.set({ value, name: 'Ada' })
    expect(tab.errors).toMatchObject([reported(code, text)])
    expect(openFields(defaults, storage, options).getState().name).toBe('Ada')
  })
})

it('writes nothing through a transformer that does not give the fields back', () => {
  const text = envelope({ name: 'Ada' })
  const storage = memoryStorage({ k: text })
  const transformer = { serialize: async (fields) => fields, deserialize: async (data) => data }
  const tab = openFields(defaults, storage, { transformer })
  tab.set({ name: 'Zoe' })
  expect([storage.getItem('k'), tab.errors[0]]).toMatchObject([
    text,
    reported('storage-failed', '`transformer`'),
  ])
})

it.each([
  [undefined, '1970-01-01T00:00:00.000Z', [reported('inexact-value', 'lines.0.product.addedAt')]],
  [superjson, new Date(0), []],
])("stores a date on a cart's product, case %#", (transformer, addedAt, expected) => {
  const [storage, errors] = [memoryStorage(), []]
  const options = { storage, transformer, onError: (error) => errors.push(error) }
  const open = () => createScope([persistCart(memoryCart(), options)]).get(cartPort)
  const { actions } = open()
  actions.addItem({ id: 'tea', name: 'Tea', price: 450, addedAt: new Date(0) })
  actions.incrementItem('tea')
  expect(open().getState().lines[0].product.addedAt).toEqual(addedAt)
  expect(errors).toMatchObject(expected)
})

it.each([
  ['beside it', { name: 'A' }],
  ['inside it', { value: [{ text: 'b' }] }],
])('serialises the state once for a change %s', (_, change) => {
  const tab = openFields(defaults, memoryStorage({ k: envelope({ value: [{ text: 'a' }] }) }))
  const [stringify, parse] = [vi.spyOn(JSON, 'stringify'), vi.spyOn(JSON, 'parse')]
  tab.set(change)
  expect([stringify.mock.calls.length, parse.mock.calls.length]).toEqual([1, 0])
})

it('stores a change that is undone while its write is under way', async () => {
  const disk = memoryStorage({ k: envelope({ name: 'Ada' }) })
  const { promise, resolve } = deferred()
  const setItem = (key, text) => promise.then(() => disk.setItem(key, text))
  const tab = openFields(defaults, { getItem: disk.getItem, setItem })
  tab.set({ name: 'Zoe' })
  tab.set({ name: 'Ada' })
  resolve()
  await nextTask()
  expect(stateIn(disk, 'k').name).toBe('Ada')
})

import { act, cleanup } from '@testing-library/react'
import fc from 'fast-check'
import { createScope } from 'stateport'
import { renderHookWithPorts } from 'stateport/testing'
import { expect, it, vi } from 'vitest'
import { box, boxPort, load, memoryBox, ports, portsFrom } from './support'

/** Records the box as it takes each value after the first. */
function record(first, later = []) {
  const real = renderHookWithPorts(box.useValue, { adapters: [memoryBox(first)] })
  const finish = real.ports.record({ portsFrom })
  for (const value of later) act(() => real.ports.get(boxPort).actions.put(value))
  const text = finish()
  cleanup()
  return text
}

const open = (text) => createScope(load(text, ports)).get(boxPort)

it.each([
  '\'"`',
  '${globalThis.ran = true}',
  '</script><!-- </ScRiPt>',
  '\u2028\u2029\r\n\0\u202e\\',
  '\ud800 half a pair, and a whole one: 😀',
  '*/ globalThis.ran = true /*',
])('keeps %j as text, in a value, a key and a note', (text) => {
  vi.spyOn(console, 'info').mockImplementation(() => {})
  const value = {
    [text]: { text, lost: new URL('http://127.0.0.1') },
    keys: new Map([[text, text]]),
  }
  const module = record(value)
  expect(module).not.toMatch(/<\/script|<!--|[\u2028\u2029\r\0\u202e]/i)
  // As it comes back from a file.
  const saved = new TextDecoder().decode(new TextEncoder().encode(module))
  expect(open(saved).getState().value).toEqual({ ...value, [text]: { text } })
  expect(globalThis.ran).toBeUndefined()
})

it('keeps a key named __proto__, also through a change to a long record', () => {
  const long = (mark) =>
    Object.fromEntries([
      ...Array.from({ length: 30 }, (_, at) => [`k${at}`, at]),
      ['__proto__', { mark }],
    ])
  const instance = open(record(long(1), [long(2)]))
  expect(Object.entries(instance.getState().value)).toEqual(Object.entries(long(1)))
  instance.actions.put()
  expect(Object.entries(instance.getState().value)).toEqual(Object.entries(long(2)))
  expect(instance.getState().value.mark).toBeUndefined()
})

it('keeps an object that is in two places as one', () => {
  const item = { id: 1 }
  const { list, selected } = open(record({ list: [item, { id: 2 }], selected: item })).getState()
    .value
  expect(list.indexOf(selected)).toBe(0)
})

it('names what it cannot write, in the module and to the user', () => {
  const info = vi.spyOn(console, 'info').mockImplementation(() => {})
  class Money {}
  const value = {
    rows: [{ price: new Money(), name: 'mug' }],
    render() {},
    icon: <b />,
    self: {},
    deep: [],
  }
  value.self = value
  for (let depth = 0; depth < 20_000; depth++) value.deep = [value.deep]
  const text = record(value)
  for (const named of [
    'rows.*.price (Money)',
    'render (function)',
    'icon (React element)',
    'self (cycle)',
    '* (nested too deep)',
  ]) {
    expect(text).toContain(named)
    expect(info.mock.calls.join()).toContain(named)
  }
  expect(open(text).getState().value.rows).toEqual([{ name: 'mug' }])
})

const anyValue = fc.anything({
  withBigInt: true,
  withDate: true,
  withMap: true,
  withSet: true,
  withUnicodeString: true,
  key: fc.oneof(
    fc.string({ unit: 'binary', maxLength: 3 }),
    fc.constantFrom('__proto__', '1', 'constructor'),
  ),
  maxDepth: 3,
})

/** A value with the order of its keys made visible. */
function spelt(value) {
  if (typeof value !== 'object' || value === null || value instanceof Date) return value
  const entries = Symbol.iterator in value ? [...value] : Object.entries(value)
  return [Object.prototype.toString.call(value), ...entries.map(spelt)]
}

it('gives back any values, in order', () => {
  fc.assert(
    fc.property(fc.array(anyValue, { minLength: 1, maxLength: 4 }), ([first, ...later]) => {
      const instance = open(record(first, later))
      expect(spelt(instance.getState().value)).toEqual(spelt(first))
      for (const value of later) {
        instance.actions.put(value)
        expect(spelt(instance.getState().value)).toEqual(spelt(value))
      }
    }),
    { seed: 15, numRuns: 150 },
  )
})

it('gives back any edits of a long container, whichever step is taken first', () => {
  const containers = {
    list: (ids) => ids.map((id) => ({ id: id % 7 })),
    record: (ids) =>
      Object.fromEntries(
        ids.map((id, at) => [id % 2 ? id : `k${id}`, { inner: at === 3 ? ids : id }]),
      ),
    map: (ids) => new Map(ids.map((id) => [id, id % 3])),
    set: (ids) => new Set(ids),
  }
  const edit = fc.tuple(fc.nat(40), fc.nat(3), fc.array(fc.nat(99), { maxLength: 3 }))
  const steps = fc.array(fc.array(edit, { maxLength: 3 }), { minLength: 1, maxLength: 6 })
  fc.assert(
    fc.property(fc.constantFrom(...Object.values(containers)), steps, (make, steps) => {
      const ids = Array.from({ length: 40 }, (_, at) => at)
      const first = make([...ids])
      const later = steps.map((edits, step) => {
        for (const [at, count, added] of edits) ids.splice(at, count, ...added)
        return { step, held: make([...ids]) }
      })
      const instance = open(record({ held: first }, later))
      for (const value of later.toReversed()) {
        instance.actions.put(value)
        expect(spelt(instance.getState().value)).toEqual(spelt(value))
      }
    }),
    { seed: 15, numRuns: 60 },
  )
})

it('writes an unchanged entity or text once, however many steps it lasts', () => {
  const essay = 'A long text. '.repeat(1000)
  let rows = Array.from({ length: 2000 }, (_, id) => ({ id, title: `row ${id}.`, likes: 0 }))
  const first = { essay, rows }
  const later = Array.from({ length: 100 }, (_, at) => {
    // As from a server: every row is a new object.
    rows = rows.map((row) => ({ ...row, likes: row.id === at ? 1 : row.likes }))
    return { essay, rows }
  })
  const text = record(first, later)
  expect([text.split('row 1999.').length - 1, text.split(essay).length - 1]).toEqual([1, 1])
  expect(text.length).toBeLessThan(record(first).length * 2.5)
  const instance = open(text)
  instance.actions.put(later[99])
  expect(instance.getState().value).toEqual(later[99])
})

it.each([
  ['5,000 steps', Array.from({ length: 5002 }, (_, at) => at), 4999],
  ['500,000 values', [1, new Array(500_001).fill(0), 2], 1],
])('stops at %s, says so, and keeps what it has', (limit, later, last) => {
  const info = vi.spyOn(console, 'info').mockImplementation(() => {})
  const text = record(0, later)
  expect(text).toContain(`stopped at its limit of ${limit}`)
  expect(info.mock.calls.join()).toContain(limit)
  const instance = open(text)
  instance.actions.put(last)
  expect(instance.getState().value).toBe(last)
})

it('names a constant after the action that it first passed through', () => {
  const note = { text: 'x'.repeat(100) }
  const module = record(null, [note])
  expect(module).toContain('const put1 = ')
  expect(module).toContain('args: [put1]')
  expect(module).toContain('value: put1')
})

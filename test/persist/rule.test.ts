// @vitest-environment node
// The rule of storage: what is read back equals what was set, or `onError` named the path; and
// stored text that was not wholly taken in is never overwritten without a copy.
import fc from 'fast-check'
import { isDeepStrictEqual } from 'node:util'
import { fromZustandPersist } from 'stateport/persist'
import superjson from 'superjson'
import { expect, it } from 'vitest'
import { z } from 'zod'
import { nextTask } from '../support/helpers'
import { envelope } from '../support/storages'
import { openFields } from './support'

class Point {
  x = 1
}
const defaults = { any: null, list: [], settings: { theme: 'light' }, index: new Map() }
const names = Object.keys(defaults)

const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(fc.string(), fc.integer(), fc.boolean(), fc.constant(null)),
    fc.constantFrom(
      NaN,
      -Infinity,
      1n,
      new Date(0),
      new Date(NaN),
      /a/,
      new Point(),
      Symbol(),
      () => {},
    ),
    fc.array(fc.oneof(tie('value'), fc.constant(undefined)), { maxLength: 3 }),
    fc.dictionary(fc.constantFrom('a', 'b', 'constructor'), tie('value'), {
      noNullPrototype: true,
    }),
    tie('value').map((inner) => new Set([inner])),
    tie('value').map((inner) => new Map([['key', inner]])),
  ),
}))
const patch = fc.record(
  {
    any: fc.oneof(value, fc.constant(undefined)),
    list: fc.oneof(fc.array(value, { maxLength: 3 }), value),
    settings: fc.record({ theme: value }, { noNullPrototype: true }),
    index: value.map((inner) => new Map([[1, inner]])),
  },
  { requiredKeys: [] },
)
const options = fc.record(
  {
    transformer: fc.constant(superjson),
    schema: fc.constant(z.object({ list: z.array(z.any().refine((entry) => entry !== false)) })),
    fillDefaults: fc.constant(['settings']),
    delay: fc.constant(60_000),
    legacy: fc.constant([fromZustandPersist('k')]),
    upgrade: fc.constantFrom(
      (state) => state,
      async (state) => state,
      () => Promise.reject(new Error('offline')),
    ),
  },
  { requiredKeys: [] },
)

// Each holds "precious" in a place that some options cannot take in.
const current = { version: 1 }
const stored = fc.constantFrom(
  null,
  envelope({ any: 'precious' }, current),
  envelope({ any: 'precious' }),
  envelope({ any: 'precious' }, current).slice(0, -2),
  envelope({ list: 'precious' }, current),
  envelope({ index: { a: 'precious' } }, current),
  envelope({ later: 'precious' }, current),
  envelope({ any: 'precious' }, { version: 2 }),
  envelope({ json: { any: 'precious' } }, { ...current, stateport: 2 }),
  JSON.stringify({ state: { any: 'precious' }, version: 0 }),
)
const weather = fc.array(fc.constantFrom('fine', 'fine', 'fails', 'lands, then fails'), {
  maxLength: 8,
})

function unreliable(texts, faults, isAsync) {
  const attempt =
    (operation) =>
    (...args) => {
      const fault = faults.shift() ?? 'fine'
      const result = fault !== 'fails' && operation(...args)
      if (fault !== 'fine') throw new Error(fault)
      return result
    }
  const timed = (operation) => (isAsync ? async (...args) => operation(...args) : operation)
  return {
    getItem: timed(attempt((key) => texts.get(key))),
    setItem: timed(attempt((key, text) => void texts.set(key, text))),
  }
}

/** The paths at which two values differ, as deep as both are lists or both plain objects. */
function differences(a, b, path) {
  if (isDeepStrictEqual(a, b) || (a instanceof Date && b instanceof Date && Object.is(+a, +b)))
    return []
  const kinds = [a, b].map((part) => part && Object.getPrototypeOf(part))
  if (kinds[0] !== kinds[1] || ![Array.prototype, Object.prototype].includes(kinds[0]))
    return [path]
  const own = (whole, key) => (Object.hasOwn(whole, key) ? whole[key] : undefined)
  return Object.keys({ ...a, ...b }).flatMap((key) =>
    differences(own(a, key), own(b, key), `${path}.${key}`),
  )
}

it('holds for any value, option and failure', () =>
  fc.assert(
    fc.asyncProperty(
      fc.record({ stored, options, weather, isAsync: fc.boolean(), waits: fc.boolean() }),
      fc.array(patch, { minLength: 1, maxLength: 3 }),
      async ({ stored, options, weather, isAsync, waits }, patches) => {
        const texts = new Map(stored ? [['k', stored]] : [])
        const faults = [...weather]
        const open = () =>
          openFields(defaults, unreliable(texts, faults, isAsync), { ...options, version: 1 })

        const first = open()
        let wasShown = false
        for (const change of patches) {
          if (waits) await nextTask()
          wasShown ||= first.getState().any === 'precious'
          first.set(change)
        }
        await nextTask()
        faults.length = 0
        first.close()
        await nextTask()
        if (stored && !wasShown) expect([...texts.values()].join()).toContain('precious')

        const second = open()
        await nextTask()
        second.close()
        const errors = [...first.errors, ...second.errors]
        if (errors.some(({ code }) => code === 'newer-version')) {
          expect(texts.get('k')).toBe(stored)
          return
        }
        const named = errors
          .flatMap(({ cause }) => (Array.isArray(cause) ? cause : []))
          .map((text) => text.split(' ')[0])
        const isRefused = (field) =>
          errors.some(
            ({ code, cause }) =>
              code !== 'inexact-value' &&
              Array.isArray(cause) &&
              cause.some((text) => text.split(/[ .]/)[0] === field),
          )
        const set = Object.assign({}, ...patches)
        // A field that was set to what it showed already is no change, so a stored value may follow.
        const changed = names.filter(
          (field) => field in set && !isDeepStrictEqual(set[field], defaults[field]),
        )
        const unnamed = changed
          .filter((field) => !isRefused(field))
          .flatMap((field) => differences(set[field], second.getState()[field], field))
          .filter((path) => !named.some((name) => `${name}.`.startsWith(`${path}.`)))
        expect(unnamed).toEqual([])
      },
    ),
    { seed: 17, numRuns: 500 },
  ))

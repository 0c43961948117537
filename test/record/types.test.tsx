import { act } from '@testing-library/react'
import { readFileSync } from 'node:fs'
import { renderHookWithPorts } from 'stateport/testing'
import { expect, it, vi } from 'vitest'
import { compile } from '../support/compile'
import { box, boxPort, memoryBox } from './support'

const sample = readFileSync('test/fixtures/recording-1.ts', 'utf8')

const shape = `
  draft: '',
  list: [] as { id: string; text: string }[],
  note: lookup<(id: string) => { id: string; text: string } | undefined>(),
  replies: query<(id: string) => string[]>(),
  add: action<(text: string) => Promise<string>>(),`

/** A recording, with its ports written in the place of their import. */
const withPorts = (text, notes, value = 'unknown') =>
  text.replace(
    /^import { ports }.*$/m,
    `import { action, definePort, lookup, query } from 'stateport'
    export enum Status { Draft = 'draft' }
    const box = definePort('box', { value: undefined as unknown as ${value}, put: action<(value: ${value}) => void>(), run: action<(options: object) => unknown>() })
    const ports = { notes: definePort('notes', { ${notes} }), box }; void [lookup, query]`,
  )

it('compiles while it fits its ports, and not once it is stale', () => {
  const changes = {
    "'list' does not exist": ['list:', 'items:'],
    "'note' does not exist": ['note:', 'one:'],
    "'replies' does not exist": ['replies: query', 'replies: lookup'],
    '"add"': ['add:', 'append:'],
    "'title' is missing": ['text: string }[]', 'title: string }[]'],
    "'string' is not assignable to type 'number'": ['=> string[]', '=> number[]'],
    isPinned: ['text: string } |', 'isPinned: boolean } |'],
  }
  const stale = Object.values(changes).map(([old, now]) =>
    withPorts(sample, shape.replace(old, now)),
  )
  const files = [withPorts(sample, shape), ...stale].map((text, at) => [
    `test/recorded-${at}.ts`,
    text,
  ])
  const [fresh, ...errors] = compile(Object.fromEntries(files))
  expect(fresh).toBe('')
  expect(errors).toEqual(Object.keys(changes).map((words) => expect.stringContaining(words)))
})

it('compiles with enums, brands, extra keys, shared values, events and thousands of rows', () => {
  vi.spyOn(console, 'info').mockImplementation(() => {})
  const rows = Array.from({ length: 1200 }, (_, at) => ({
    id: `r${at}`,
    status: 'draft',
    kind: at % 2 ? 'a' : 'b',
    extra: at,
  }))
  const first = {
    rows,
    order: rows.toReversed(),
    byId: new Map([
      ['r0', rows[0]],
      ['r1', rows[1]],
    ]),
    kinds: new Set(['a']),
    token: 'x',
    none: new Map(),
  }
  const real = renderHookWithPorts(box.useValue, { adapters: [memoryBox(first)] })
  const finish = real.ports.record({ portsFrom: '@/ports' })
  act(() =>
    real.ports
      .get(boxPort)
      .actions.put({ ...first, rows: rows.slice(1), order: [] }, new Event('click')),
  )
  const row = "{ id: string & { brand: 'id' }; status: Status; kind: 'a' | 'b'; note?: string }"
  const type = `{ rows: ${row}[]; order: readonly ${row}[]; byId: Map<string, ${row}>; kinds: Set<'a' | 'b'>; token: 'x' | null; none: Map<string, Date> }`
  const text = finish()
  expect(
    compile({
      'test/typed.ts': withPorts(text, shape, type),
      'test/unknown.ts': withPorts(text, shape),
    }),
  ).toEqual(['', ''])
})

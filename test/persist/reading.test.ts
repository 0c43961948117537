// @vitest-environment node
import { memoryStorage } from 'stateport/persist'
import superjson from 'superjson'
import { describe, expect, it, vi } from 'vitest'
import { z } from 'zod'
import { deferred, expectPortError, nextTask } from '../support/helpers'
import { envelope, slowStorage, stateIn } from '../support/storages'
import { openFields, reported } from './support'

describe('upgrade', () => {
  const old = envelope({ list: 'a b' })
  const split = ({ list }) => ({ items: list.split(' ') })

  it.each([
    ['synchronous', split],
    ['async', async (state) => split(state)],
  ])('has its result loaded and written back when it is %s', async (_, upgrade) => {
    const storage = memoryStorage({ k: old })
    const tab = openFields({ items: [] }, storage, { version: 1, upgrade })
    await nextTask()
    expect([tab.getState().items, tab.errors]).toEqual([['a', 'b'], []])
    expect(JSON.parse(storage.getItem('k'))).toMatchObject({ version: 1, state: tab.getState() })
  })

  it('holds back a change until it has ended, and yields to a tab that wrote meanwhile', async () => {
    const disk = memoryStorage({ k: old })
    const { promise, resolve } = deferred()
    const options = { version: 1, upgrade: () => promise }
    const tab = openFields({ items: [], filter: '' }, { ...disk, subscribe: undefined }, options)
    tab.set({ filter: 'mine' })
    expect(disk.getItem('k')).toBe(old)
    disk.setItem('k', envelope({ items: ['theirs'] }, { version: 1 }))
    resolve({ items: ['a', 'b'] })
    await nextTask()
    expect(stateIn(disk, 'k')).toEqual({ items: ['theirs'], filter: 'mine' })
  })

  it.each([
    ['rejects', () => Promise.reject(new Error('offline'))],
    ['rejects with nothing', () => Promise.reject()],
    ['gives nothing', async () => {}],
    ['gives a Map', () => new Map([['items', ['a']]])],
  ])('leaves the text, and a copy, when it %s', async (_, upgrade) => {
    const storage = memoryStorage({ k: old })
    const tab = openFields({ items: [] }, storage, { version: 1, upgrade })
    await nextTask()
    expect([storage.getItem('k'), storage.getItem('k:unreadable')]).toEqual([old, old])
    expect(tab.errors).toMatchObject([{ code: 'unreadable' }])
  })

  it('has the text copied when its result cannot be stored', () => {
    const storage = memoryStorage({ k: old })
    const upgrade = ({ list }) => ({ tags: new Set(list.split(' ')) })
    const tab = openFields({ tags: new Set() }, storage, { version: 1, upgrade })
    expect([tab.getState().tags.size, storage.getItem('k:unreadable')]).toEqual([2, old])
  })
})

describe("a field's kind", () => {
  it.each([
    [['a'], null],
    [['a'], undefined],
    ['text', 1],
    [{ a: 1 }, ['a']],
  ])('may go from %j to %j in two tabs when the default is null', (first, second) => {
    const storage = memoryStorage()
    const [a, b] = [openFields({ picked: null }, storage), openFields({ picked: null }, storage)]
    a.set({ picked: first })
    a.set({ picked: second })
    expect([a.getState().picked, b.getState().picked, b.errors]).toEqual([second, second, []])
  })

  it.each([
    ['a Map', new Map(), { a: 1 }, {}],
    ['a Set', new Set(), {}, {}],
    ['a Date', new Date(0), { a: 1 }, {}],
    ['a Set in an object', { tags: new Set() }, { tags: {} }, {}],
    ['a Map that the schema passes over', new Map(), {}, { schema: z.object({}) }],
  ])('is wrong when a plain object is stored for %s', (_, value, plain, options) => {
    const storage = memoryStorage({ k: envelope({ value: plain, name: 'Ada' }) })
    const tab = openFields({ value, name: '' }, storage, options)
    expect(tab.getState()).toEqual({ value, name: 'Ada' })
    expect(tab.errors).toMatchObject([reported('unreadable', 'at value,')])
  })

  it('is kept by a default that JSON flattened, with no copy at each start', () => {
    const storage = memoryStorage({ k: envelope({ pattern: /a/, name: 'Ada' }) })
    const tab = openFields({ pattern: /a/, name: '' }, storage)
    expect([tab.getState(), tab.errors]).toEqual([{ pattern: /a/, name: 'Ada' }, []])
  })
})

describe('fillDefaults', () => {
  const defaults = { settings: { theme: 'light', alerts: { mail: true, sms: false }, tags: ['a'] } }
  const settingsFrom = (settings, options?) =>
    openFields(defaults, memoryStorage({ k: envelope({ settings }) }), options).getState().settings
  const fillDefaults = ['settings']

  it('gives missing keys their defaults at every depth, and leaves lists and null alone', () => {
    expect(settingsFrom({ theme: 'dark' })).toEqual({ theme: 'dark' })
    expect(settingsFrom({ theme: 'dark' }, { fillDefaults })).toEqual({
      ...defaults.settings,
      theme: 'dark',
    })
    expect(
      settingsFrom({ theme: null, alerts: { mail: false }, tags: [] }, { fillDefaults }),
    ).toEqual({
      theme: null,
      alerts: { mail: false, sms: false },
      tags: [],
    })
  })

  it('fills before the schema checks', () => {
    const schema = z.object({ settings: z.looseObject({ tags: z.array(z.string()) }) })
    expect(settingsFrom({ theme: 'dark' }, { fillDefaults, schema }).theme).toBe('dark')
  })

  it('treats a stored "__proto__" as data', () => {
    const settings = settingsFrom(JSON.parse('{"__proto__":{"admin":true}}'), { fillDefaults })
    expect([settings.admin, settings.theme]).toEqual([undefined, 'light'])
  })
})

describe('a schema that turns text into a date', () => {
  const date = z.iso.datetime().transform((text) => new Date(text))
  const schema = z.object({ due: date, seen: date, name: z.string() })
  const seen = new Date(5)

  it.each([
    ['missing', new Date(0), {}, []],
    ['bad', new Date(0), { due: 'soon' }, [reported('unreadable', 'at due,')]],
    ['missing, and null by default', null, {}, []],
    ['bad, and null by default', null, { due: 1 }, [reported('unreadable', 'at due,')]],
  ])('lets the good fields load when that one is %s', (_, due, stored, errors) => {
    const storage = memoryStorage({ k: envelope({ ...stored, seen, name: 'Ada' }) })
    const tab = openFields({ due, seen: null, name: '' }, storage, { schema })
    expect(tab.getState()).toEqual({ due, seen, name: 'Ada' })
    expect(tab.errors).toMatchObject(errors)
  })

  it('never has a date loaded as text, when it has no schema for each field', () => {
    const storage = memoryStorage({ k: envelope({ seen, name: 'Ada' }) })
    const whole = { '~standard': schema['~standard'] }
    const tab = openFields({ due: null, seen: null, name: '' }, storage, { schema: whole })
    expect(tab.getState()).toEqual({ due: null, seen: null, name: 'Ada' })
    expect(tab.errors).toMatchObject([reported('unreadable', 'at seen,')])
  })

  it('is not applied to the defaults when the key is removed', () => {
    const storage = memoryStorage({ k: envelope({ due: seen, seen, name: 'Ada' }) })
    const tab = openFields({ due: null, seen: null, name: '' }, storage, { schema })
    storage.removeItem('k')
    expect([tab.getState(), tab.errors]).toEqual([{ due: null, seen: null, name: '' }, []])
  })
})

describe('deeply nested text', () => {
  const nested = (depth, format = 1) =>
    envelope({ tree: 0 }, { stateport: format }).replace(
      '"tree":0',
      `"tree":${'['.repeat(depth)}${']'.repeat(depth)}`,
    )

  it('loads at 1000 levels, and is written again', () => {
    const storage = memoryStorage({ k: nested(1000) })
    const tab = openFields({ tree: [], name: '' }, storage)
    tab.set({ name: 'Ada' })
    expect([
      storage.getItem('k').split('[').length - 1,
      stateIn(storage, 'k').name,
      tab.errors,
    ]).toEqual([1000, 'Ada', []])
  })

  it.each([
    [1001, 1],
    [200_000, 1],
    [200_000, 2],
  ])(
    'is refused and kept at %i levels in format %i, before any code of the app sees it',
    (depth, format) => {
      const text = nested(depth, format)
      const storage = memoryStorage({ k: text })
      const transformer = { serialize: superjson.serialize, deserialize: vi.fn() }
      const tab = openFields({ tree: [] }, storage, { transformer })
      expect(tab.errors).toMatchObject([reported('unreadable', 'more than 1000 levels')])
      expect([storage.getItem('k:unreadable'), transformer.deserialize.mock.calls]).toEqual([
        text,
        [],
      ])
    },
  )
})

it('keeps a copy of a stored field that gives way to a change made while loading', async () => {
  const text = envelope({ items: ['stored'] })
  const { storage, disk, open } = slowStorage({ k: text })
  openFields({ items: [] }, storage).set({ items: ['mine'] })
  open()
  await nextTask()
  expect([stateIn(disk, 'k').items, disk.getItem('k:replaced')]).toEqual([['mine'], text])
})

it('reports an async merge, and keeps the text', () => {
  const text = envelope({ items: ['a'] })
  const storage = memoryStorage({ k: text })
  const tab = openFields({ items: [] }, storage, { merge: async (_, __, stored) => stored })
  expect(tab.errors).toMatchObject([reported('unreadable', '`merge` must not be async')])
  expect([storage.getItem('k'), storage.getItem('k:unreadable')]).toEqual([text, text])
})

it.each([
  [{ delay: -1 }, '`delay`'],
  [{ delay: '100' }, '`delay`'],
  [{ delay: Infinity }, '`delay`'],
  [{ transformer: JSON }, '`serialize`'],
  [{ fillDefaults: true }, '`fillDefaults`'],
  [{ fillDefaults: ['other'] }, '`fillDefaults`'],
])('refuses the option %o', (options, text) => {
  expectPortError(() => openFields({ items: [] }, memoryStorage(), options), 'invalid-option', text)
})

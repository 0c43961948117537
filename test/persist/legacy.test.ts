// @vitest-environment node
import { combineReducers, legacy_createStore } from '@reduxjs/toolkit'
import { persistReducer, persistStore } from 'redux-persist'
import {
  fromReduxPersist,
  fromZustandPersist,
  legacyReader,
  memoryStorage,
} from 'stateport/persist'
import { describe, expect, it } from 'vitest'
import { createJSONStorage, persist as zustandPersist } from 'zustand/middleware'
import { createStore } from 'zustand/vanilla'
import { expectPortError, nextTask } from '../support/helpers'
import { slowStorage, stateIn } from '../support/storages'
import { openFields, reported } from './support'

async function writtenByReduxPersist(slices) {
  const disk = memoryStorage()
  const storage = {
    getItem: async (key) => disk.getItem(key),
    setItem: async (key, text) => disk.setItem(key, text),
  }
  const reducers = Object.entries(slices).map(([name, state]) => [name, () => state])
  const reducer = persistReducer(
    { key: 'root', storage, timeout: 0 },
    combineReducers(Object.fromEntries(reducers)),
  )
  const persistor = await new Promise((resolve) => {
    const made = persistStore(legacy_createStore(reducer), null, () => resolve(made))
  })
  await persistor.flush()
  return disk.getItem('persist:root')
}

function writtenByZustand(state) {
  const disk = memoryStorage()
  const options = { name: 'k', version: 4, storage: createJSONStorage(() => disk) }
  createStore(zustandPersist(() => ({ add() {} }), options)).setState(state)
  return disk.getItem('k')
}

const root = await writtenByReduxPersist({
  todos: { items: ['Café "milk"'] },
  view: { theme: 'dark' },
  count: 3,
})
const zustand = writtenByZustand({ items: ['milk'], theme: 'dark' })

describe('fromReduxPersist', () => {
  const open = (storage, slice, defaults, storageKey = slice) =>
    openFields(defaults, storage, {
      storageKey,
      legacy: [fromReduxPersist('root', slice)],
    })

  it.each(['root', 'persist:root'])('imports a slice, given the key %s', (key) => {
    const storage = memoryStorage({ 'persist:root': root })
    const tab = openFields({ items: [] }, storage, { legacy: [fromReduxPersist(key, 'todos')] })
    expect([stateIn(storage, 'k'), tab.errors]).toEqual([{ items: ['Café "milk"'] }, []])
    expect(storage.getItem('persist:root')).toBe(root)
  })

  it('takes each slice for a field when none is named', () => {
    const storage = memoryStorage({ 'persist:root': root })
    const tab = openFields({ count: 0, view: {} }, storage, { legacy: [fromReduxPersist('root')] })
    expect(tab.getState()).toEqual({ count: 3, view: { theme: 'dark' } })
    expect(stateIn(storage, 'k')).not.toHaveProperty('_persist')
  })

  it.each(['synchronous', 'asynchronous'])(
    'serves two ports, and no second user, from %s storage',
    async (kind) => {
      const slow = slowStorage({ 'persist:root': root })
      const storage = kind === 'synchronous' ? slow.disk : slow.storage
      slow.open()
      const statesOf = async (user) => {
        const tabs = [
          open(storage, 'todos', { items: [] }, `todos:${user}`),
          open(storage, 'view', { theme: '' }, `view:${user}`),
        ]
        await nextTask()
        return tabs.map((tab) => tab.getState())
      }
      expect(await statesOf('ada')).toEqual([{ items: ['Café "milk"'] }, { theme: 'dark' }])
      expect(await statesOf('zoe')).toEqual([{ items: [] }, { theme: '' }])
    },
  )

  it('passes over a slice that is absent, and reports one that is no object', () => {
    const storage = memoryStorage({ 'persist:root': root })
    expect([open(storage, 'other', { items: [] }).errors, storage.getItem('other')]).toEqual([
      [],
      null,
    ])
    expect(open(storage, 'count', { items: [] }).errors).toMatchObject([
      reported('unreadable', '"persist:root"'),
    ])
  })

  it('refuses a slice that is nested too deeply', () => {
    const todos = `{"items":${'['.repeat(5000)}${']'.repeat(5000)}}`
    const storage = memoryStorage({
      'persist:root': JSON.stringify({ ...JSON.parse(root), todos }),
    })
    expect(open(storage, 'todos', { items: [] }).errors).toMatchObject([
      reported('unreadable', '1000 levels'),
    ])
  })
})

describe('fromZustandPersist', () => {
  const legacy = [fromZustandPersist('k')]

  it('imports from another key, which is left alone', () => {
    const storage = memoryStorage({ k: zustand })
    const tab = openFields({ items: [] }, storage, { legacy, storageKey: 'ours' })
    expect([tab.getState().items, storage.getItem('k')]).toEqual([['milk'], zustand])
  })

  it('imports from our own key, and keeps a copy that another port can import', () => {
    const storage = memoryStorage({ k: zustand })
    const tab = openFields({ items: [] }, storage, { legacy })
    expect([tab.getState().items, tab.errors, storage.getItem('k:imported')]).toEqual([
      ['milk'],
      [],
      zustand,
    ])
    tab.set({ items: [] })
    expect(openFields({ items: ['default'] }, storage, { legacy }).getState().items).toEqual([])
    const view = openFields({ theme: '' }, storage, { legacy, storageKey: 'view' })
    expect(view.getState().theme).toBe('dark')
  })

  it('leaves the text under our own key until there is room for the copy', () => {
    const disk = memoryStorage({ k: zustand })
    function setItem(key, text) {
      if (key !== 'k') throw new Error('Quota exceeded')
      disk.setItem(key, text)
    }
    const tab = openFields({ items: [] }, { ...disk, setItem }, { legacy })
    tab.set({ items: ['eggs'] })
    expect([disk.getItem('k'), tab.errors[0].code]).toEqual([zustand, 'storage-failed'])
  })

  it('keeps and reports damaged text under our own key', () => {
    const storage = memoryStorage({ k: zustand.slice(0, -5) })
    expect(openFields({ items: [] }, storage, { legacy }).errors).toMatchObject([
      { code: 'unreadable' },
    ])
    expect(storage.getItem('k:unreadable')).toBe(zustand.slice(0, -5))
  })
})

it('waits for an async reader', async () => {
  const storage = memoryStorage({ old: 'a b' })
  openFields({ items: [] }, storage, {
    legacy: [legacyReader(['old'], async (text) => ({ items: text.split(' ') }))],
  })
  await nextTask()
  expect(stateIn(storage, 'k').items).toEqual(['a', 'b'])
})

it.each([fromReduxPersist, fromZustandPersist])('%o needs a key', (reader) => {
  expectPortError(() => reader(), 'invalid-option', reader.name)
})

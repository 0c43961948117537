import { atom } from 'jotai'
import { Component, createRef } from 'react'
import {
  action,
  createProvider,
  createScope,
  definePort,
  fixed,
  fromHook,
  fromStore,
  memory,
  override,
  PortProvider,
  usePort,
  usePortActions,
  usePortEntry,
  withPort,
  type PortValue,
} from 'stateport'
import { authPort, jwtAuth } from 'stateport/auth'
import { fromRedux } from 'stateport/redux'
import { renderWithPorts } from 'stateport/testing'
import { fromJotai } from 'stateport/jotai'
import { migrate } from 'stateport/migrate'
import { fromZustand } from 'stateport/zustand'
import { expectTypeOf } from 'vitest'
import { create, createStore } from 'zustand'
import { persist } from 'zustand/middleware'
import { todoAdded, type RootState } from '../support/legacyStore'
import { reduxTodos } from '../support/reduxTodos'

interface Notes {
  items: readonly string[]
  mode: 'list' | 'grid'
  owner: string | null
  add(text: string): void
}
const shape = { items: [], mode: 'list', owner: null, add: action } as const
const port = definePort<Notes, { count: number }>('notes', shape, {
  derive: ({ items }) => ({ count: items.length }),
})
const fields = { items: ['a'], mode: 'grid' as const, owner: null }
const add = (text: string) => void text
const subscribe = () => () => {}

// Shapes
// @ts-expect-error a missing action
definePort<Notes>('notes', { items: [], mode: 'list', owner: null })
// @ts-expect-error a wrong default
definePort<Notes>('notes', { ...shape, mode: 'table' })
// @ts-expect-error an extra member
definePort<Notes>('notes', { ...shape, extra: 1 })
// @ts-expect-error a function where the marker belongs
definePort<Notes>('notes', { ...shape, add })
// @ts-expect-error derived fields with nothing to derive them
definePort<Notes, { count: number }>('notes', shape)
// @ts-expect-error an unknown secret
definePort<Notes>('notes', shape, { secret: ['password'] })

// @ts-expect-error derived fields with no type
definePort<Notes>('notes', shape, { derive: () => ({ count: 1 }) })

interface Loose {
  selected?: string
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- users' interfaces have them
  data: any
  onPick?: (id: string) => void
}
const loosePort = definePort<Loose>('loose', { selected: undefined, data: null, onPick: action })
fromRedux(loosePort, {
  select: (root: { board: Omit<Loose, 'onPick'> }) => root.board,
  actions: () => ({ onPick: (id) => expectTypeOf(id).toBeString() }),
})

// Credentials
interface LoginForm {
  email: string
  password: string
}
declare const form: LoginForm
const auth = jwtAuth({ api: { login: async ({ email }: LoginForm) => email } })
const { login } = createScope([auth]).get(authPort).actions
export const logins = [login(form), login({ email: 'a', remember: true })]

// memory
export const inMemory = memory(port, ({ set, get }) => ({
  add(text) {
    expectTypeOf(text).toEqualTypeOf<string>()
    set(({ items }) => ({ items: [...items, text], mode: 'grid' }))
    set({ owner: get().owner, mode: 'list' })
    // @ts-expect-error a wrong field type
    set({ items: [1] })
    // @ts-expect-error a derived field
    set({ count: 1 })
    // @ts-expect-error a derived field, from a function
    set(() => ({ items: [], count: 1 }))
  },
}))
// @ts-expect-error a missing action
memory(port, () => ({}))
// @ts-expect-error an extra action
memory(port, () => ({ add, remove: add }))
// @ts-expect-error a wrong argument
memory(port, () => ({ add: (text: number) => void text }))
// @ts-expect-error a derived field
memory(port, () => ({ add }), { initial: { count: 1 } })

// fixed and override
fixed(port, { items: ['milk'], mode: 'grid', add: (text) => expectTypeOf(text).toBeString() })
// @ts-expect-error a wrong field type
fixed(port, { items: 'milk' })
// @ts-expect-error a derived field
fixed(port, { count: 1 })
// @ts-expect-error a derived field
override(inMemory, { count: 1 })

// fromStore
fromStore(port, () => ({
  getState: () => ({ items: [], mode: 'grid', owner: null }),
  subscribe,
  actions: { add: (text) => expectTypeOf(text).toBeString() },
  load: ({ mode }) => expectTypeOf(mode).toEqualTypeOf<'list' | 'grid'>(),
}))
// @ts-expect-error a missing field
fromStore(port, () => ({ getState: () => ({ items: [] }), subscribe, actions: { add } }))
// @ts-expect-error a derived field
fromStore(port, () => ({ getState: () => ({ ...fields, count: 1 }), subscribe, actions: { add } }))

// fromHook
fromHook(port, () => ({ ...fields, add: (text) => expectTypeOf(text).toBeString() }))
// @ts-expect-error a missing action
fromHook(port, () => fields)
// @ts-expect-error a derived field
fromHook(port, () => ({ ...fields, add, count: 1 }))

// fromRedux
fromRedux(port, {
  select: (root: RootState) => ({ items: [root.todos.ui.query], mode: 'list', owner: null }),
  actions: ({ dispatch, getState }) => ({
    add: (text) => dispatch(todoAdded(text + getState().todos.clicks)),
  }),
})
// @ts-expect-error a missing action
fromRedux(port, { select: () => fields, actions: () => ({}) })
// @ts-expect-error a wrong field type
fromRedux(port, { select: () => ({ ...fields, owner: 1 }), actions: () => ({ add }) })
fromRedux(port, {
  // @ts-expect-error a derived field
  select: (root: RootState) => ({ ...fields, count: root.todos.clicks }),
  actions: () => ({ add }),
})

// fromZustand and fromJotai
const useNotes = create(persist(() => ({ notes: ['a'], push: add }), { name: 'notes' }))
fromZustand(port, {
  store: useNotes,
  select: ({ notes }) => ({ items: notes, mode: 'list', owner: null }),
  actions: (store) => ({ add: (text) => store.getState().push(text) }),
  load: ({ items }) => ({ notes: [...items] }),
})
fromZustand(port, {
  store: () => createStore(() => ({ notes: ['a'] })),
  select: ({ notes }) => ({ ...fields, items: notes }),
  // @ts-expect-error a missing action
  actions: () => ({}),
})
const atoms = { items: atom<string[]>([]), mode: atom('list' as const), owner: atom(() => null) }
fromJotai(port, {
  atoms,
  actions: ({ get, set }) => ({ add: (text) => set(atoms.items, [...get(atoms.items), text]) }),
})
// @ts-expect-error a wrong field type
fromJotai(port, { atoms: { ...atoms, owner: atom(1) }, actions: () => ({ add }) })

// migrate
migrate({ from: inMemory, to: fixed(port), stage: 'shadow', once: ['add'] })
// @ts-expect-error `once` is required
migrate({ from: inMemory, to: inMemory, stage: 'shadow' })
// @ts-expect-error not an action
migrate({ from: inMemory, to: inMemory, stage: 'shadow', once: ['items'] })
// @ts-expect-error another port
migrate({ from: inMemory, to: reduxTodos(), stage: 'shadow', once: [] })

// Reading
export function useEverything() {
  expectTypeOf(usePort(port).count).toBeNumber()
  expectTypeOf(usePort(port, ({ mode }) => mode)).toEqualTypeOf<'list' | 'grid'>()
  expectTypeOf(usePortEntry(port, 'items', 0)).toEqualTypeOf<string | undefined>()
  expectTypeOf<keyof ReturnType<typeof usePortActions<Notes>>>().toEqualTypeOf<'add'>()
  // @ts-expect-error not a collection
  usePortEntry(port, 'mode', 0)
}
// @ts-expect-error a derived field
createScope([inMemory]).get(port).load({ count: 1 })
const { ports } = renderWithPorts(null, { adapters: [inMemory, reduxTodos()] })
expectTypeOf(ports.calls(port)).toEqualTypeOf<{ action: 'add'; args: [text: string] }[]>()
// @ts-expect-error a wrong field type
ports.set(port, { mode: 'table' })

// Components
const NotesProvider = createProvider(port)
class List extends Component<{ notes: PortValue<Notes>; title: string }> {
  static size = 3
  scroll() {}
}
const Connected = withPort(port, 'notes')(List)
expectTypeOf(Connected.size).toBeNumber()
// @ts-expect-error the prop has another type
withPort(port, 'title')(List)
export const elements = [
  <PortProvider adapters={[inMemory, reduxTodos()]} />,
  <NotesProvider mode="grid" add={add} />,
  <Connected title="Notes" ref={createRef<List>()} />,
  // @ts-expect-error a derived field
  <NotesProvider count={1} />,
  // @ts-expect-error a missing prop
  <Connected />,
  // @ts-expect-error neither adapters nor a scope
  <PortProvider />,
]

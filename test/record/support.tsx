import { action, createHooks, definePort, lookup, memory, query } from 'stateport'
import { replay } from 'stateport/record'

/** Runs a recording's module, and gives its adapters. */
export function load(text: string, ports: object) {
  const body = text.replace(/^import .*$/gm, '').replace(/^export default /m, 'return ')
  return new Function('replay', 'ports', body)(replay, ports)
}

export const portsFrom = '@/ports'

export const notesPort = definePort(
  'notes',
  {
    draft: '',
    unread: 'never read',
    list: [] as { id: string; text: string }[],
    note: lookup<(id: string) => { id: string; text: string } | undefined>(),
    replies: query<(id: string) => string[]>(),
    type: action<(text: string) => void>(),
    add: action<(text: string) => Promise<string>>(),
    remove: action<(id: string) => void>(),
  },
  { derive: ({ list }) => ({ count: list.length }) },
)
export const notes = createHooks(notesPort)

export const memoryNotes = memory(
  notesPort,
  ({ get, set }) => ({
    note: (id) => get().list.find((note) => note.id === id),
    replies: async (id) => {
      if (id === 'gone') throw Object.assign(new Error('Not found'), { status: 404 })
      return [`reply to ${id}`]
    },
    type: (draft) => set({ draft }),
    async add(text) {
      await Promise.resolve()
      const id = `n${get().list.length + 1}`
      set(({ list }) => ({ list: [...list, { id, text }] }))
      return id
    },
    remove: (id) => set(({ list }) => ({ list: list.filter((note) => note.id !== id) })),
  }),
  { initial: { unread: 'a value that nobody read', list: [{ id: 'n1', text: 'milk' }] } },
)

/** A port that holds anything, and whose action does what it is told. */
export const boxPort = definePort('box', {
  value: undefined as unknown,
  put: action<(value: unknown) => void>(),
  run: action<(...args: unknown[]) => unknown>(),
})
export const box = createHooks(boxPort)

export const memoryBox = (value?, run = () => {}) =>
  memory(boxPort, ({ set }) => ({ put: (value) => set({ value }), run }), { initial: { value } })

export const ports = { notes: notesPort, box: boxPort }

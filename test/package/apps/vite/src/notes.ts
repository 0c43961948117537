import { action, createHooks, definePort, lookup, memory, query } from 'stateport'

export const notesPort = definePort('notes', {
  draft: '',
  repeated: lookup<(times: number) => string>(),
  saved: query<(folder: string) => string>(),
  type: action<(draft: string) => void>(),
  save: action<() => Promise<number>>(),
})
export const { useDraft, useRepeated, useSaved, useActions, useAction } = createHooks(notesPort)

export const memoryNotes = memory(notesPort, ({ get, set, invalidate }) => ({
  repeated: (times) => get().draft.repeat(times),
  saved: async (folder) => `${folder}/${get().draft}`,
  type: (draft) => set({ draft }),
  async save() {
    invalidate('saved')
    return get().draft.length
  },
}))

import { atom } from 'jotai'
import { fromJotai } from 'stateport/jotai'
import { todosPort } from './todos'

const itemsAtom = atom<readonly string[]>([])

export const jotaiTodos = fromJotai(todosPort, {
  atoms: { items: itemsAtom },
  actions: ({ get, set }) => ({ add: (text) => set(itemsAtom, [...get(itemsAtom), text]) }),
})

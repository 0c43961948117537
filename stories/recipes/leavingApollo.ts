import { memory, type Adapter } from 'stateport'
import { migrate, type Stage } from 'stateport/migrate'
import { apolloTodos } from './apollo'
import { todosPort } from './todos'

const restTodos = (url: string) =>
  memory(todosPort, ({ set, onMount }) => {
    const send = async (init?: RequestInit) => set({ items: await (await fetch(url, init)).json() })
    onMount(() => void send().catch(console.error))
    return { add: (text) => send({ method: 'POST', body: text }) }
  })

// Both sides write to one database, so `add` must run once.
export const leavingApollo = (stage: Stage, url: string): Adapter =>
  migrate({ from: apolloTodos, to: restTodos(url), stage, once: 'all' })

import { fromStore } from 'stateport'
import { assign, createActor, createMachine } from 'xstate'
import { todosPort } from './todos'

const machine = createMachine({
  types: {} as { context: { items: string[] }; events: { type: 'add'; text: string } },
  context: { items: [] },
  on: {
    add: { actions: assign({ items: ({ context, event }) => [...context.items, event.text] }) },
  },
})

export const xstateTodos = fromStore(todosPort, ({ onMount }) => {
  const actor = createActor(machine)
  // A stopped actor cannot start again, and StrictMode mounts twice, so it is never stopped.
  onMount(() => void actor.start())
  return {
    getState: () => actor.getSnapshot().context,
    subscribe: (listener) => actor.subscribe(listener),
    actions: { add: (text) => actor.send({ type: 'add', text }) },
  }
})

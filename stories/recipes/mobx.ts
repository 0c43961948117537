import { action, computed, observable, reaction, toJS } from 'mobx'
import { fromStore } from 'stateport'
import { todosPort } from './todos'

export const mobxTodos = fromStore(todosPort, () => {
  const items = observable<string>([])
  // Components need values that do not change in place. `computed` copies once for each change.
  const fields = computed(() => ({ items: toJS(items) }))
  return {
    getState: () => fields.get(),
    subscribe: (listener) => reaction(() => fields.get(), listener),
    actions: { add: action((text: string) => items.push(text)) },
    load: action((next) => items.replace([...next.items])),
  }
})

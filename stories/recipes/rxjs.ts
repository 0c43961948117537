import { BehaviorSubject } from 'rxjs'
import { fromStore } from 'stateport'
import { todosPort } from './todos'

export const rxjsTodos = fromStore(todosPort, () => {
  const items = new BehaviorSubject<readonly string[]>([])
  return {
    getState: () => ({ items: items.value }),
    subscribe: (listener) => items.subscribe(listener),
    actions: { add: (text) => items.next([...items.value, text]) },
    load: (next) => items.next(next.items),
  }
})

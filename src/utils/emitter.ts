export type Subscribe = (listener: () => void) => () => void

export interface Emitter<Event> {
  /** Tells every listener. If any throw, the first error is thrown once all have been told. */
  emit: (event: Event) => void
  on: (listener: (event: Event) => void) => () => void
}

/** `connect` runs when the first listener arrives, and its result when the last one leaves. */
export function createEmitter<Event = void>(
  connect?: () => (() => void) | undefined,
): Emitter<Event> {
  const subscriptions = new Set<{ listener: (event: Event) => void }>()
  let disconnect: (() => void) | undefined
  return {
    emit(event) {
      const errors: unknown[] = []
      for (const subscription of [...subscriptions]) {
        try {
          if (subscriptions.has(subscription)) subscription.listener(event)
        } catch (error) {
          errors.push(error)
        }
      }
      if (errors.length > 0) throw errors[0]
    },
    on(listener) {
      // An object of its own, so that one function subscribed twice counts twice.
      const subscription = { listener }
      if (subscriptions.size === 0) disconnect = connect?.()
      subscriptions.add(subscription)
      return () => {
        const wasSubscribed = subscriptions.delete(subscription)
        if (wasSubscribed && subscriptions.size === 0) disconnect?.()
      }
    },
  }
}

/** For a user's callback, whose error must not abort the action that made the change. */
export const logErrors =
  <Args extends unknown[]>(callback: (...args: Args) => unknown): ((...args: Args) => void) =>
  (...args) => {
    try {
      callback(...args)
    } catch (error) {
      console.error(error)
    }
  }

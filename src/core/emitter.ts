export interface Emitter<Event> {
  emit: (event: Event) => void
  on: (listener: (event: Event) => void) => () => void
}

/** `connect` runs when the first listener arrives, and its result when the last one leaves. */
export function createEmitter<Event = void>(
  connect?: () => (() => void) | undefined,
): Emitter<Event> {
  const entries = new Set<[(event: Event) => void]>()
  let disconnect: (() => void) | undefined
  return {
    emit(event) {
      for (const entry of [...entries]) {
        try {
          if (entries.has(entry)) entry[0](event)
        } catch (error) {
          // Rethrowing would abort the action that made the change, and skip other listeners.
          console.error(error)
        }
      }
    },
    on(listener) {
      // Boxed, so that one function subscribed twice counts twice.
      const entry: [typeof listener] = [listener]
      if (!entries.size) disconnect = connect?.()
      entries.add(entry)
      return () => {
        if (entries.delete(entry) && !entries.size) disconnect?.()
      }
    },
  }
}

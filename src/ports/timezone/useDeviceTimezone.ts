// A named import would fail on React 17 before the entry could say why.
import * as React from 'react'

// Asking Intl is slow, so the answer is kept while any component shows it.
let zone: string | undefined

const getZone = (): string => (zone ??= new Intl.DateTimeFormat().resolvedOptions().timeZone)

// No event announces a new zone. People change it in another window, or while travelling.
function subscribe(onChange: () => void): () => void {
  const target = globalThis as Partial<EventTarget>
  const onFocus = (): void => {
    zone = undefined
    onChange()
  }
  target.addEventListener?.('focus', onFocus)
  return () => {
    target.removeEventListener?.('focus', onFocus)
    zone = undefined
  }
}

/** The device's zone. It is `'UTC'` on a server and during hydration, so the two agree. */
export function useDeviceTimezone(): string {
  return React.useSyncExternalStore(subscribe, getZone, () => 'UTC')
}

// A named import would fail on React 17 before the entry could say why.
import * as React from 'react'
import { deviceZone } from './zones'

// Asking Intl is slow, so the answer is kept while any component shows it.
let zone: string | undefined

function getZone(): string {
  zone ??= deviceZone()
  return zone
}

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

/**
 * The device's zone, or `'UTC'` if it has none that `Intl` knows. It is `'UTC'` on a server and
 * during hydration too, so the two agree.
 */
export function useDeviceTimezone(): string {
  return React.useSyncExternalStore(subscribe, getZone, () => 'UTC')
}

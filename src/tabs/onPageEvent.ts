/** Listens on `window`, where there is one that has events. Returns a function that stops it. */
export function onPageEvent(
  types: readonly string[],
  listener: (event: Event) => void,
): () => void {
  // React Native has a `window` without events.
  const page = globalThis.window as Partial<Window> | undefined
  for (const type of types) page?.addEventListener?.(type, listener)
  return () => {
    for (const type of types) page?.removeEventListener?.(type, listener)
  }
}

/**
 * Listens on `window`, where there is one that has events. With `capture`, it also hears those of
 * the document and its elements that do not bubble. Returns a function that stops it.
 */
export function onPageEvent(
  types: readonly string[],
  listener: (event: Event) => void,
  capture = false,
): () => void {
  // React Native has a `window` without events.
  const page = globalThis.window as Partial<Window> | undefined
  for (const type of types) page?.addEventListener?.(type, listener, capture)
  return () => {
    for (const type of types) page?.removeEventListener?.(type, listener, capture)
  }
}

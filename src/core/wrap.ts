import type { Live, Source, Values } from './internals'

export function settle(instance: Live, done: () => void): void {
  if (instance.source.settle) instance.source.settle(done)
  else done()
}

/**
 * The source of a wrapper that passes everything to `inner`. `overlay` gives fields to show over
 * the inner ones; it must keep its identity while they are the same.
 */
export function wrap(
  inner: Live,
  overlay?: () => Values | false | '' | undefined,
): Omit<Source, 'actions'> {
  const cover = (fields: Values | undefined): Values | undefined =>
    fields && { ...fields, ...overlay?.() }
  let last: [below: Values, above: unknown, both: Values] | undefined
  return {
    getFields() {
      const below = inner.source.getFields()
      const above = overlay?.()
      if (last?.[0] !== below || last[1] !== above)
        last = [below, above, above ? cover(below)! : below]
      return last[2]
    },
    subscribe: inner.subscribe,
    // Only the patch goes down, so overlaid values never reach the inner store.
    load: inner.source.load && ((_, patch) => inner.load(patch)),
    getServerFields: () => cover(inner.source.getServerFields?.()),
    preview: (recipe) => cover(inner.source.preview?.(recipe.inner![0]!)),
    settle: inner.source.settle,
    getLoading: inner.source.getLoading,
  }
}

import type { Live, Source, Values } from './internals'
import { shallowEqual } from './values'

export function settle({ source }: Live, done: () => void): void {
  if (source.settle) source.settle(done)
  else done()
}

/**
 * The source of a wrapper that passes everything to `inner`. `overlay` gives fields to show over
 * the inner ones; it must keep its identity while they are the same.
 */
export function wrap(inner: Live, overlay?: () => Values | undefined): Source {
  const { source } = inner
  const cover = (fields: Values | undefined): Values | undefined =>
    fields && { ...fields, ...overlay?.() }
  let last: [below: Values, above: Values, both: Values] | undefined
  return {
    getFields() {
      const below = source.getFields()
      const above = overlay?.()
      if (!above) return below
      if (last?.[0] !== below || last[1] !== above) {
        const both = cover(below)!
        last = [below, above, last && shallowEqual(last[2], both) ? last[2] : both]
      }
      return last[2]
    },
    subscribe: inner.subscribe,
    actions: inner.actions,
    // Only the patch goes down, so overlaid values never reach the inner store.
    load: source.load && ((_, patch) => inner.load(patch)),
    getServerFields: () => cover(source.getServerFields?.()),
    preview: (recipe) => cover(recipe.inner && source.preview?.(recipe.inner[0]!)),
    settle: source.settle,
  }
}

import type { SourceContext } from '../core/internals'

/** Supplies the host's `expect` and `unrendered`, for a source whose changes show only on commit. */
export function awaitCalls(
  { host, onMount }: Pick<SourceContext, 'host' | 'onMount'>,
  settle: (done: () => void) => void,
): void {
  const unrendered = (host.unrendered ??= new Set())
  const releases = new Set<() => void>()
  let isMounted = false
  onMount(() => {
    isMounted = true
    return () => {
      // No commit will come now, and a write that is due must still be made.
      isMounted = false
      for (const release of releases) release()
    }
  })

  // Both sides of a migration may be hooks.
  const expectOther = host.expect
  host.expect = () => {
    expectOther?.()
    if (!isMounted) return
    const arrival = new Promise<void>((resolve) => {
      const release = (): void => {
        releases.delete(release)
        unrendered.delete(arrival)
        resolve()
      }
      releases.add(release)
      settle(release)
    })
    unrendered.add(arrival)
  }
}

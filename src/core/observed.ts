import { Environment } from './Environment'
import type { AdapterDefinition, Call, Observer, RunningInstance } from './source'

/** An empty environment, in which the observer is told of every mount and call. */
export function observed(given: Observer): Environment {
  const listed = new WeakSet<RunningInstance>()
  const observer: Observer = {
    ...given,
    watchValues: (instance, name, args) =>
      listed.has(instance) ? given.watchValues?.(instance, name, args) : undefined,
  }
  return new Environment({
    observer,
    decorate: (adapter) => reportingTo(given, listed, resolvingThrough(given, adapter)),
  })
}

/** Only a listed adapter reports, and none inside it: a call through a wrapper is one call. */
const reportingTo = (
  observer: Observer,
  listed: WeakSet<RunningInstance>,
  adapter: AdapterDefinition,
): AdapterDefinition => ({
  ...adapter,
  create(context) {
    const { instance, onMount } = context
    listed.add(instance)
    onMount(() => observer.onMount?.(instance))
    const source = adapter.create(context)
    const run = source.call.bind(source)
    source.call = (action, args) => {
      const call: Call = { action, args }
      observer.onCall?.(instance, call)
      const runWith = (passed: unknown[]): unknown => run(action, passed)
      call.result = observer.around ? observer.around(instance, call, runWith) : runWith(args)
      return call.result
    }
    return source
  },
})

function resolvingThrough(observer: Observer, adapter: AdapterDefinition): AdapterDefinition {
  const { onResolve } = observer
  if (!onResolve) return adapter
  return {
    ...adapter,
    inner: adapter.inner?.map((wrapped) => resolvingThrough(observer, wrapped)),
    create: (context) =>
      adapter.create({
        ...context,
        resolve: (port) => onResolve(context.resolve(port) as unknown as RunningInstance) as never,
      }),
  }
}

import { Environment } from './Environment'
import type { AdapterDefinition, Call, Observer, RunningInstance } from './source'

/** An empty environment, in which the observer is told of every mount and call. */
export const observed = (observer: Observer): Environment =>
  new Environment({
    observer,
    decorate: (adapter) => reportingTo(observer, resolvingThrough(observer, adapter)),
  })

/** Only a listed adapter reports, and none inside it: a call through a wrapper is one call. */
const reportingTo = (observer: Observer, adapter: AdapterDefinition): AdapterDefinition => ({
  ...adapter,
  create(context) {
    const { instance, onMount } = context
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

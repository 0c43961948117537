import { Environment } from './Environment'
import type { AdapterDefinition, Call, Observer } from './source'

/** An empty environment, in which the observer is told of every mount and call. */
export const observed = (observer: Observer): Environment =>
  new Environment({ observer, decorate: (adapter) => reportingTo(observer, adapter) })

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
      call.result = run(action, args)
      return call.result
    }
    return source
  },
})

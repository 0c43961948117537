import type { Call, Environment, Observer } from './internals'
import { fromKeys } from './values'

/** An empty environment, in which the observer is told of every mount and call. */
export const observed = (observer: Observer): Environment => ({
  instances: new Map(),
  standIns: new WeakMap(),
  observer,
  watch(instance, starts) {
    const { actions } = instance
    starts.unshift(() => observer.onMount?.(instance))
    instance.actions = fromKeys(Object.keys(actions), (action) => (...args) => {
      const call: Call = { action, args }
      observer.onCall?.(instance, call)
      return (call.result = actions[action]!(...args))
    })
  },
})

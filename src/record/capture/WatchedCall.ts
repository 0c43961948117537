import type { PortDefinition } from '../../core/source'
import { attempt } from '../../reads/Evaluator'
import { isObject, isThenable, type Values } from '../../utils/values'
import type { Ending, Settling } from '../format'
import { snapshotArgs } from './snapshotArgs'

/** A listener may be called for as long as the app runs. */
const MOST_INVOCATIONS = 100

export interface LastCall {
  port: PortDefinition
  action: string
  call: WatchedCall
}

/** One call of an action, and how it has ended so far. */
export class WatchedCall {
  onChange: (() => void) | undefined
  #result: Settling = { pending: true }
  readonly #more: Ending = {}
  #hasReturned = false
  /** Set while a promise has not been followed. */
  #follow: (() => void) | undefined

  get ending(): Ending {
    return { ...this.#result, ...this.#more }
  }

  /** Runs the action, and gives just what it gives. */
  run(action: () => unknown): unknown {
    const { value, hasThrown } = attempt(action)
    this.#hasReturned = true
    if (hasThrown) this.#result = { throws: value }
    else attempt(() => this.#watch(value))
    this.onChange?.()
    if (hasThrown) throw value
    return value
  }

  invoked(at: string[], args: unknown[]): void {
    const callbacks = this.#more.callbacks ?? []
    if (callbacks.length >= MOST_INVOCATIONS) return
    const later = this.#hasReturned ? { later: true } : {}
    this.#more.callbacks = [...callbacks, { at, args: snapshotArgs(args), ...later }]
    this.onChange?.()
  }

  /** Follows the promise even though the app has not. Its rejection then counts as handled. */
  follow(): void {
    this.#follow?.()
  }

  #watch(result: unknown): void {
    if (!isThenable(result)) this.#result = { returns: result }
    if (!isObject(result)) return
    const { unwrap, ...carried } = isThenable(result)
      ? (result as Values)
      : { unwrap: result.unwrap }
    delete carried.then
    if (Object.keys(carried).length > 0) this.#more.has = carried

    const settle = (settling: Settling): void => {
      this.#result = settling
    }
    if (typeof unwrap === 'function') {
      this.#settleWith(result, settle)
      this.#watchUnwrap(() => unwrap.call(result))
    } else if (isPromise(result)) {
      this.#follow = whenHandled(result, () => {
        this.#follow = undefined
        this.#settleWith(result, settle)
      })
    }
  }

  #watchUnwrap(unwrap: () => unknown): void {
    const { value, hasThrown } = attempt(unwrap)
    if (hasThrown) this.#more.unwrap = { throws: value }
    else this.#more.unwrap = isThenable(value) ? { pending: true } : { returns: value }
    this.#settleWith(value, (settling) => {
      this.#more.unwrap = settling
    })
  }

  #settleWith(promise: unknown, settle: (settling: Settling) => void): void {
    if (!isPromise(promise)) return
    const end = (settling: Settling): void => {
      settle(settling)
      this.onChange?.()
    }
    promise.then(
      (resolves) => end({ resolves }),
      (rejects) => end({ rejects }),
    )
  }
}

/** Another kind of thenable may start its work at each `then`, so it is never followed. */
const isPromise = (value: unknown): value is Promise<unknown> =>
  Object.prototype.toString.call(value) === '[object Promise]'

/**
 * Calls back as the app awaits a promise, or when the returned function is called. Following one
 * sooner would hide a rejection that the app forgot to handle. `await`, `then` and `Promise.all` all
 * begin by reading its `constructor`.
 */
function whenHandled(promise: Promise<unknown>, callback: () => void): (() => void) | undefined {
  function handle(): unknown {
    Reflect.deleteProperty(promise, 'constructor')
    callback()
    return promise.constructor
  }
  const isWaiting =
    !Object.hasOwn(promise, 'constructor') &&
    Reflect.defineProperty(promise, 'constructor', { get: handle, configurable: true })
  if (isWaiting) return handle
  callback()
  return undefined
}

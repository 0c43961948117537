import type { Answer } from '../core/source'
import { deepEqual } from '../utils/equality'
import type { CurrentAnswer, Evaluator } from './Evaluator'

export type IsEqual = (a: unknown, b: unknown) => boolean
type Selector = (...args: unknown[]) => unknown

/** What `selectorFactory` makes. */
interface Factory {
  makeSelector: (...args: unknown[]) => Selector
}

/** Takes the place of a result, so that an error too is made once for each change. */
class Thrown {
  constructor(readonly error: unknown) {}
}

const NONE = Symbol()

/**
 * Runs a lookup once for each change, however many read it. A list has one of these for each row and
 * runs them all at every change, so a run that finds nothing new allocates nothing.
 */
export class LookupEvaluator implements Evaluator {
  readonly #args: unknown[]
  readonly #isEqual: IsEqual
  #result: unknown = NONE
  /** Of the answer that the result came from. */
  #version = -1
  #given: object | undefined
  #wasUnwatched = false
  /** The selector that a factory made for these arguments. */
  #made: { factory: Factory; selector: Selector } | undefined
  /** The result for each function that came with a render. */
  #rendered: WeakMap<object, unknown> | undefined

  constructor(args: unknown[], isEqual: IsEqual) {
    this.#args = args
    this.#isEqual = isEqual
  }

  evaluate(answer: CurrentAnswer): unknown {
    if (answer.version !== this.#version) {
      this.#result = answer.followsRenders ? this.#runOnce(answer) : this.#run(answer)
      this.#version = answer.version
      this.#given = answer.given
    }
    this.#wasUnwatched = answer.isUnwatched === true
    return unwrap(this.#result)
  }

  preview(answer: Answer): unknown {
    return unwrap(this.#runOnce(answer))
  }

  // `fromStore` counts a change as one reader hands over to the next, and React then asks both.
  start(): void {
    this.#wasUnwatched = true
  }

  stop(): void {
    this.#wasUnwatched = true
  }

  /** The render and the commit must give the same object. */
  #runOnce(answer: Answer): unknown {
    const given = answer.given!
    this.#rendered ??= new WeakMap()
    if (!this.#rendered.has(given)) this.#rendered.set(given, this.#run(answer))
    return this.#rendered.get(given)
  }

  #run(answer: Answer): unknown {
    const last = this.#result
    let next: unknown
    try {
      next = this.#select(answer)
    } catch (error) {
      return new Thrown(error)
    }
    if (next === last || last === NONE || last instanceof Thrown) return next
    if (this.#isEqual(last, next)) return last
    // A function that was only written anew, or run in case, must not give a new identity: an
    // effect on the result that renders the provider would never end.
    const mayBeUnchanged = this.#given !== answer.given || this.#wasUnwatched
    return mayBeUnchanged && deepEqual(last, next) ? last : next
  }

  #select({ given, input, store }: Answer): unknown {
    const args = this.#args
    if (typeof given !== 'function') return this.#make(given as Factory)(input)
    const selector = given as Selector
    // A call that spreads its arguments takes several times as long, and most have one.
    if (args.length === 1) return store ? selector(input, args[0]) : selector(args[0])
    return store ? selector(input, ...args) : selector(...args)
  }

  #make(factory: Factory): Selector {
    if (this.#made?.factory !== factory) {
      this.#made = { factory, selector: factory.makeSelector(...this.#args) }
    }
    return this.#made.selector
  }
}

function unwrap(result: unknown): unknown {
  if (result instanceof Thrown) throw result.error
  return result
}

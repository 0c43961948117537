import type { Answer } from '../core/source'
import { deepEqual } from '../utils/equality'
import { attempt, unwrap, type Evaluator, type Outcome } from './Evaluator'

export type IsEqual = (a: unknown, b: unknown) => boolean
type Selector = (...args: unknown[]) => unknown

/** What `selectorFactory` makes. */
interface Factory {
  makeSelector: (...args: unknown[]) => Selector
}

/** Runs a lookup once for each change, however many read it. */
export class LookupEvaluator implements Evaluator {
  readonly #args: unknown[]
  readonly #isEqual: IsEqual
  /** The answer that `outcome` came from. */
  #answer: Answer | undefined
  #outcome: Outcome | undefined
  /** The selector that a factory made for these arguments. */
  #made: { factory: Factory; selector: Selector } | undefined
  /** The outcome for each function that came with a render. */
  #rendered: WeakMap<object, Outcome> | undefined

  constructor(args: unknown[], isEqual: IsEqual) {
    this.#args = args
    this.#isEqual = isEqual
  }

  evaluate(answer: Answer): unknown {
    const last = this.#answer
    const isCurrent =
      last !== undefined &&
      last.input === answer.input &&
      last.given === answer.given &&
      last.revision === answer.revision
    if (!isCurrent) {
      this.#outcome = answer.followsRenders ? this.#runOnce(answer) : this.#run(answer)
      this.#answer = answer
    }
    return unwrap(this.#outcome!)
  }

  preview(answer: Answer): unknown {
    return unwrap(this.#runOnce(answer))
  }

  /** The render and the commit must give the same object. */
  #runOnce(answer: Answer): Outcome {
    this.#rendered ??= new WeakMap()
    const outcome = this.#rendered.get(answer.given!) ?? this.#run(answer)
    this.#rendered.set(answer.given!, outcome)
    return outcome
  }

  #run(answer: Answer): Outcome {
    const last = this.#outcome
    const next = attempt(() => this.#select(answer))
    if (!last || last.hasThrown || next.hasThrown) return next
    if (this.#isEqual(last.value, next.value)) return last
    // A function that was only written anew, or run in case, must not give a new identity: an
    // effect on the result that renders the provider would never end.
    const mayBeUnchanged = this.#answer?.given !== answer.given || this.#answer?.isUnwatched
    return mayBeUnchanged && deepEqual(last.value, next.value) ? last : next
  }

  #select({ given, input, store }: Answer): unknown {
    if (!store) return (given as Selector)(...this.#args)
    if (typeof given === 'function') return (given as Selector)(input, ...this.#args)
    const factory = given as Factory
    if (this.#made?.factory !== factory) {
      this.#made = { factory, selector: factory.makeSelector(...this.#args) }
    }
    return this.#made.selector(input, ...this.#args)
  }
}

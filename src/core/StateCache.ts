import { anyDiffer, deepEqual, shallowEqual } from '../utils/equality'
import { pick, type Values } from '../utils/values'
import type { PortDefinition } from './source'

/**
 * Turns what a source gives into state with stable identities. Every adapter's fields pass through
 * here, which is why a component cannot tell one adapter from another.
 */
export class StateCache {
  readonly #port: PortDefinition
  /** What the source last gave. */
  #given: Values | undefined
  #fields: Values | undefined
  #state: Values | undefined
  /** The fields that `state` was derived from. */
  #derivedFrom: Values | undefined

  constructor(port: PortDefinition) {
    this.#port = port
  }

  takeFields(given: Values): Values {
    if (given !== this.#given) {
      this.#fields = this.#keepEqual(given)
      this.#given = given
    }
    return this.#fields!
  }

  takeState(given: Values): Values {
    const fields = this.takeFields(given)
    if (fields !== this.#derivedFrom) {
      this.#state = this.#derive(fields)
      this.#derivedFrom = fields
    }
    return this.#state!
  }

  /** What `takeState` would give. It changes nothing. */
  stateOf(given: Values): Values {
    return this.#derive(this.#keepEqual(given))
  }

  /** Makes a result of `stateOf` current, so that what was shown keeps its identities. */
  adopt(state: Values): void {
    if (state === this.#state) return
    this.#state = state
    this.#fields = pick(state, this.#port.fields)
    this.#derivedFrom = this.#fields
    this.#given = undefined
  }

  /** A field that was rebuilt with equal content keeps its old identity. */
  #keepEqual(next: Values): Values {
    const last = this.#fields
    if (!last) return next
    let kept = next
    let isChanged = false
    for (const name of this.#port.fields) {
      if (Object.is(last[name], next[name])) continue
      const isUntouched = this.#given && Object.is(this.#given[name], next[name])
      if (isUntouched || deepEqual(last[name], next[name])) kept = { ...kept, [name]: last[name] }
      else isChanged = true
    }
    return isChanged ? kept : last
  }

  /** A derived field that is shallowly equal keeps its old identity. */
  #derive(fields: Values): Values {
    const last = this.#state
    if (last && !anyDiffer(this.#port.fields, last, fields)) return last
    if (!this.#port.derive) return fields
    const derived = { ...this.#port.derive(fields) }
    for (const name in derived) {
      if (last && shallowEqual(last[name], derived[name])) derived[name] = last[name]
    }
    return { ...fields, ...derived }
  }
}

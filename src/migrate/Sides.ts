import type { PortDefinition } from '../core/source'
import { differences, type Difference } from '../inspect/differences'
import { pick, type Values } from '../utils/values'
import type { Side } from './Side'
import { readsNew } from './stages'
import type { Settings, Stage } from './types'
import { compare } from './values/compare'
import { Twins } from './values/Twins'

/** The state that every part of a migration shares: its two sides, and the stage in force. */
export class Sides {
  /** It trails the `stage` option until the side to be read holds the state. */
  stage: Stage
  twins = new Twins()
  /** Whether both hold an instance that an action may change, and that could not be cloned. */
  sharesInstance = false

  constructor(
    readonly from: Side,
    readonly to: Side,
    readonly getSettings: () => Settings,
  ) {
    this.stage = getSettings().stage === 'new' ? 'new' : 'old'
  }

  get port(): PortDefinition {
    return this.from.instance.port
  }

  get timeout(): number {
    // A longer delay overflows a timer, which then fires at once.
    return Math.min(this.getSettings().timeout ?? 10_000, 2 ** 31 - 1)
  }

  /** The side being read. */
  get first(): Side {
    return readsNew(this.stage) ? this.to : this.from
  }

  get second(): Side {
    return readsNew(this.stage) ? this.from : this.to
  }

  get areSettled(): boolean {
    return this.from.isSettled && this.to.isSettled
  }

  get isMirror(): boolean {
    return this.getSettings().live === 'mirror'
  }

  /** Whether actions run on both sides, but for those in `once`. */
  get repeats(): boolean {
    return this.stage === 'shadow' || (this.stage === 'live' && !this.isMirror)
  }

  isOnce(action: string): boolean {
    const { once } = this.getSettings()
    return once === 'all' || once.includes(action)
  }

  /** The fields in which the sides differ at all, and whether any was too deep to tell. */
  unequal(): { names: string[]; isTooDeep: boolean } {
    const [a, b] = [this.from.fields, this.to.fields]
    const verdicts = this.port.fields.map((name) => compare(a[name], b[name], this.twins))
    return {
      names: this.port.fields.filter((_, at) => verdicts[at] !== 'equal'),
      isTooDeep: verdicts.includes('too-deep'),
    }
  }

  /** Whether the sides differ outside the `ignore` paths. */
  differ(): boolean {
    return this.differences(this.unequal().names).length > 0
  }

  /** Where two sets of fields differ, outside the `ignore` paths. */
  differences(
    names: readonly string[],
    from: Values = this.from.fields,
    to: Values = this.to.fields,
  ): Difference[] {
    if (names.length === 0) return []
    return differences(pick(from, names), pick(to, names), this.getSettings().ignore, {
      areKnownEqual: (a, b) => this.twins.of(a) === b,
      onTooDeep: () => {},
    })
  }
}

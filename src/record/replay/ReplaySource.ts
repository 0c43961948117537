import { kindOf } from '../../core/members'
import type { QueryState } from '../../core/readTypes'
import type { Answer, PortDefinition, Source, SourceContext } from '../../core/source'
import { unimplemented } from '../../core/unimplemented'
import { querySource } from '../../reads/querySource'
import type { Subscribe } from '../../utils/emitter'
import { fromKeys, type Values } from '../../utils/values'
import type { Given } from '../format'
import { endAs } from './endAs'
import { notRecorded } from './notRecorded'
import type { Player } from './Player'
import type { Track } from './Script'
import { unfold } from './unfold'

/** No member has this name. A source answers it with its player, and wrappers pass that on. */
export const PLAYER = ''

/** One port of a replay. */
export class ReplaySource implements Source {
  readonly subscribe: Subscribe
  readonly #port: PortDefinition
  readonly #player: Player
  readonly #tracks: Record<string, Track>
  readonly #functions: Record<string, object>
  readonly #callMissing: Source['call']
  readonly #notify: () => void
  #fields: Values
  /** What the recording last said of each field. One that was loaded stays until that changes. */
  readonly #said = new Map<string, Given>()

  /** `key` is the port's name in the recording. */
  constructor(
    port: PortDefinition,
    key: string,
    player: Player,
    { observer, notify }: SourceContext,
  ) {
    this.#port = port
    this.#player = player
    this.#tracks = fromKeys(Object.keys(port.shape), (name) => player.script.track(key, name))
    this.#functions = fromKeys(port.reads, (name) => this.#functionFor(name))
    this.#callMissing = unimplemented(port, observer)
    this.#notify = notify
    this.#fields = port.defaults
    this.subscribe = player.subscribe
  }

  getFields(): Values {
    for (const name of this.#port.fields) {
      const given = this.#tracks[name]!.timelines[0]?.at(this.#player.position)
      if (!given || given === this.#said.get(name)) continue
      this.#said.set(name, given)
      this.#fields = { ...this.#fields, [name]: unfold(given.value) }
    }
    return this.#fields
  }

  call(action: string, args: unknown[]): unknown {
    const ending = this.#player.take(this.#tracks[action]!, args)
    return ending ? endAs(ending, args) : this.#callMissing(action, args)
  }

  answer(name: string): Answer {
    if (name === PLAYER) return { given: this.#player }
    return { given: this.#functions[name], input: this.#player.position }
  }

  readonly load = (_: Values, fields: Values): void => {
    this.#fields = fields
    this.#notify()
  }

  #functionFor(name: string): object {
    if (kindOf(this.#port.shape[name]) === 'lookup') {
      return (...args: unknown[]) => unfold(this.#given(name, args).value)
    }
    return querySource((...args: unknown[]) => ({
      getState: () => toState(this.#given(name, args)),
      subscribe: this.subscribe,
      refetch: () => {},
    }))
  }

  #given(name: string, args: unknown[]): Given {
    const track = this.#tracks[name]!
    const given = track.find(args)?.at(this.#player.position)
    if (!given) throw notRecorded(this.#port, name, args, track)
    if ('throws' in given) throw unfold(given.throws)
    return given
  }
}

function toState(given: Given): QueryState {
  if (given.loading) return { status: 'loading' }
  const status = 'error' in given ? 'error' : 'success'
  return { status, data: unfold(given.data), error: unfold(given.error) }
}

import type { Arbitrary } from 'fast-check'
import type { ArgsOf } from '../core/readTypes'
import type { ActionName, Port, ReadName, State } from '../core/types'
import type { Backend } from '../react/backend'

/** For each action to try, a fast-check arbitrary of its arguments. */
export type ArgumentsOf<Members> = unknown extends Members
  ? Record<string, Arbitrary<readonly unknown[]>>
  : {
      [Name in ActionName<Members>]?: Members[Name] extends (...args: infer Args) => unknown
        ? Arbitrary<Readonly<Args>>
        : never
    }

export interface CompareOptions<Members = unknown, Derived = unknown> {
  /** The backend that is known to be right, usually production. */
  reference: Backend
  candidate: Backend
  actions: ArgumentsOf<NoInfer<Members>>
  /** Giving it also types the other options. Default: the port of the reference's last adapter. */
  port?: Port<Members, Derived>
  /** Paths that may differ, such as `updatedAt` or `lines.*.id`. Default: none. */
  ignore?: readonly string[]
  /** Actions whose results must be equal too. Default: none. */
  results?: readonly (unknown extends Members ? string : ActionName<NoInfer<Members>>)[]
  /** Waited for on both sides before each comparison, such as the end of loading. Default: none. */
  ready?: (
    state: unknown extends Members ? Record<string, unknown> : State<Members, Derived>,
  ) => unknown
  /** Repeats an earlier run. Default: random. */
  seed?: number
  /** How many sequences to try. Default: 100. */
  runs?: number
  /** The most calls in one sequence. Default: 20. */
  maxCalls?: number
}

/** For each lookup or query to compare, a fast-check arbitrary of its arguments. */
export type ReadArgumentsOf<Members> = unknown extends Members
  ? Record<string, Arbitrary<readonly unknown[]>>
  : { [Name in ReadName<Members>]?: Arbitrary<Readonly<ArgsOf<Members[Name]>>> }

/** `CompareOptions`, with lookups and queries. It needs an entry in `actions` or in `reads`. */
export interface ComparePortOptions<Members = unknown, Derived = unknown> extends Omit<
  CompareOptions<Members, Derived>,
  'actions'
> {
  /** Default: none, so only the reads at the start are compared. */
  actions?: ArgumentsOf<NoInfer<Members>>
  /** Read throughout each sequence, and compared at its start and after every call. Default: none. */
  reads?: ReadArgumentsOf<NoInfer<Members>>
}

import type {
  ArgsOf,
  FunctionFor,
  LookupName,
  QueryAnswers,
  QueryName,
  ResultOf,
} from '../core/readTypes'
import type { ActionName, FieldName, Fields } from '../core/types'
import type { SelectorFactory } from './selectorFactory'

type SelectorFor<Name, Root, Args extends readonly unknown[], Result> =
  FunctionFor<Name, [root: Root, ...args: Args], Result> | SelectorFactory<Root, Args, Result>

/**
 * TypeScript infers nothing through a mapped type, but does through either branch of a conditional
 * one. This finds the root's type in the selectors, and then requires nothing.
 */
type InferRoot<Root> = [Root] extends [never]
  ? Record<string, SelectorFor<string, Root, never[], unknown>>
  : unknown

/** The options that `fromRedux` and `fromZustand` share. */
export interface SelectingOptions<Members, Root, Known> {
  /** In place of `select`: other keys are ignored, and a missing field takes its default. */
  slice?: (root: Root) => Partial<Fields<Members>> | undefined
  /** For each lookup, a selector that takes the state and then the arguments. */
  lookups?: {
    [Name in LookupName<Known>]: SelectorFor<
      Name,
      NoInfer<Root>,
      ArgsOf<Known[Name]>,
      ResultOf<Known[Name]>
    >
  } & InferRoot<Root>
  /** For each query, a source or a plain function. */
  queries?: QueryAnswers<Known>
}

type Unless<Names, Option> = [Names] extends [never] ? unknown : Option

/** Requires each option that the port has members for. */
export type NeededOptions<Known> = Unless<
  FieldName<Known>,
  { select: unknown } | { slice: unknown }
> &
  Unless<ActionName<Known>, { actions: unknown }> &
  Unless<LookupName<Known>, { lookups: unknown }> &
  Unless<QueryName<Known>, { queries: unknown }>

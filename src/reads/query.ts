import { KIND } from '../core/members'
import type { AnyFunction, Query } from '../core/types'
import { createReads } from './InstanceReads'
import { QueryEvaluator } from './QueryEvaluator'
import type { ReadDefinition } from './ReadTable'

export interface QueryOptions {
  /**
   * A component keeps its last data across new arguments, a skip and a failure, as with RTK Query's
   * hook. Default: `false`.
   */
  keepPrevious?: boolean | undefined
}

/** Marks a read that loads, and can fail, in the shape given to `definePort`. */
export function query<Signature extends AnyFunction, Failure = unknown>({
  keepPrevious,
}: QueryOptions = {}): Query<Signature, Failure> {
  const definition: ReadDefinition = {
    accepts: ({ given }) => 'open' in Object(given),
    createEvaluator: (args, label) => new QueryEvaluator(label, args),
    keepPrevious,
  }
  return { ...definition, [KIND]: 'query', createReads } as never
}

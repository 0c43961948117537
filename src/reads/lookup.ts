import { KIND } from '../core/members'
import { PortError } from '../core/PortError'
import type { AnyFunction, Lookup } from '../core/types'
import { shallowEqual } from '../utils/equality'
import { createReads } from './InstanceReads'
import { LookupEvaluator, type IsEqual } from './LookupEvaluator'
import type { ReadDefinition } from './ReadTable'

export interface LookupOptions<Result> {
  /** An equal result keeps the last one's identity, and wakes nobody. Default: `Object.is`. */
  isEqual?: ((a: Result, b: Result) => boolean) | 'shallow' | undefined
}

/** Marks a read with arguments, which the adapter answers, in the shape given to `definePort`. */
export function lookup<Signature extends AnyFunction>({
  isEqual = Object.is,
}: LookupOptions<ReturnType<Signature>> = {}): Lookup<Signature> {
  const compare = (isEqual === 'shallow' ? shallowEqual : isEqual) as IsEqual
  if (typeof compare !== 'function') {
    throw new PortError('invalid-option', "a lookup's `isEqual` must be a function or 'shallow'.")
  }
  const definition: ReadDefinition = {
    accepts: ({ given, store }) => !!store && 'makeSelector' in Object(given),
    createEvaluator: (args) => new LookupEvaluator(args, compare),
  }
  return { ...definition, [KIND]: 'lookup', createReads } as never
}

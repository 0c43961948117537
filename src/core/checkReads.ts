import { checkKnown } from './checks'
import { kindOf } from './members'
import type { PortDefinition } from './source'

/** The options in which a store's adapter answers lookups and queries. */
export interface ReadOptions {
  lookups?: object | undefined
  queries?: object | undefined
}

/** Checks that each name is a read of the right kind. One that is missing fails when it is read. */
export function checkReads(port: PortDefinition, { lookups, queries }: ReadOptions): void {
  const named = (kind: string): string[] =>
    port.reads.filter((name) => kindOf(port.shape[name]) === kind)
  checkKnown(port, lookups ?? {}, named('lookup'))
  checkKnown(port, queries ?? {}, named('query'))
}

export const givenFor = ({ lookups, queries }: ReadOptions, name: string): object | undefined =>
  (lookups as Record<string, object> | undefined)?.[name] ??
  (queries as Record<string, object> | undefined)?.[name]

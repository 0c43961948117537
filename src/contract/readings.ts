import { kindOf } from '../core/members'
import { PortError } from '../core/PortError'
import type { QueryResult, Readable } from '../core/readTypes'
import type { PortDefinition } from '../core/source'
import { HIDDEN, visibleArgs } from '../core/visibleArgs'
import { describeCall, hideIn } from '../inspect/describe'
import { differences, type Difference } from '../inspect/differences'
import { secretsIn } from '../inspect/secrets'

/** A lookup or query, and the arguments to read it with. */
export interface ReadCall {
  name: string
  args: unknown[]
}

export interface OpenRead extends ReadCall {
  readable: Readable<unknown>
}

/** What a lookup or query gave at one moment. */
export interface Reading extends ReadCall {
  /** A lookup's result, or a query's data. */
  value?: unknown
  isFetching?: boolean
  fault?: { kind: 'error thrown' | 'failure'; error: unknown }
}

export function takeReading(port: PortDefinition, { name, args, readable }: OpenRead): Reading {
  try {
    const value = readable.getState()
    if (kindOf(port.shape[name]) === 'lookup') return { name, args, value }
    const { data, error, isError, isFetching } = value as QueryResult
    const reading = { name, args, value: data, isFetching }
    return isError ? { ...reading, fault: { kind: 'failure', error } } : reading
  } catch (error) {
    return { name, args, fault: { kind: 'error thrown', error } }
  }
}

/** The texts in the arguments and values of those that are secret. */
export const secretsInReadings = (port: PortDefinition, readings: readonly Reading[]): string[] =>
  secretsIn(
    port,
    readings.map(({ name, value }) => ({ [name]: value })),
    readings.map(({ name, args }) => ({ action: name, args })),
  )

/** A read as it would be written, with secrets hidden. */
export const describeRead = (
  port: PortDefinition,
  { name, args }: ReadCall,
  secrets: readonly string[],
): string => describeCall(name, visibleArgs(port, { action: name, args }), secrets)

/** Where two readings of one read differ. Each path is what follows the read's name. */
export function compareReadings(
  a: Reading,
  b: Reading,
  ignore: readonly string[] | undefined,
): Difference[] {
  // Two sides that lack a read would agree on it, and prove nothing.
  if (isUnimplemented(a) && isUnimplemented(b)) throw a.fault!.error
  if (a.fault?.kind !== b.fault?.kind) {
    const { kind } = (a.fault ?? b.fault)!
    const errorOf = ({ fault }: Reading): unknown =>
      fault?.kind === kind ? (fault.error ?? kind) : undefined
    return [{ path: ` (${kind})`, from: errorOf(a), to: errorOf(b) }]
  }
  if (a.fault) return []
  const found = differences({ [a.name]: a.value }, { [a.name]: b.value }, ignore)
  return found.map((difference) => ({ ...difference, path: difference.path.slice(a.name.length) }))
}

/** One of those differences, as it may be shown. */
export function labelDifference(
  port: PortDefinition,
  read: ReadCall,
  difference: Difference,
  secrets: readonly string[],
): Difference {
  const label = describeRead(port, read, secrets)
  if (port.secret.includes(read.name)) return { path: label, from: HIDDEN, to: HIDDEN }
  return { ...difference, path: label + hideIn(difference.path, secrets) }
}

const isUnimplemented = ({ fault }: Reading): boolean =>
  fault?.error instanceof PortError && /^unimplemented-(lookup|query)$/.test(fault.error.code)

import type { PortError } from '../core/PortError'
import type { AdapterOptions, FieldName, Fields } from '../core/types'
import type { PersistStorage } from './storage'

export type SchemaIssue = {
  readonly message: string
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined
}
export type SchemaResult =
  | { readonly value: unknown; readonly issues?: undefined }
  | { readonly issues: readonly SchemaIssue[] }

/** A Standard Schema, as Zod, Valibot and ArkType make them. */
export interface StandardSchema {
  readonly '~standard': {
    readonly validate: (value: unknown) => SchemaResult | Promise<SchemaResult>
  }
}

/** Reads what another library stored. Made by `legacyReader`. */
export interface LegacyReader {
  readonly '~import': unknown
}

/** Turns fields into JSON data and back, synchronously. superjson is one. */
export interface Transformer {
  serialize(fields: unknown): unknown
  /** Takes what `serialize` gave, after it has been through JSON. */
  deserialize(data: unknown): unknown
}

export interface StorageOptions<Stored> extends AdapterOptions {
  /** When it changes, the persisted fields are reset before the new key is read. */
  storageKey: string
  /** Default: `localStorage`. */
  storage?: PersistStorage | undefined
  /** Raise it when the stored fields change shape. Default: 0. */
  version?: number
  /** Brings state from an older `version` up to date, and may be async. Default: such state is unreadable. */
  upgrade?: (state: Record<string, unknown>, fromVersion: number) => object
  /** Checks the stored fields. Default: each must be of the same kind as the port's default. */
  schema?: StandardSchema
  /** Stores what JSON cannot hold, such as dates and maps, in format 2. Default: none. */
  transformer?: Transformer | undefined
  /** Milliseconds to gather changes for, before they are written as one. Default: 0. */
  delay?: number | undefined
  /** Joins concurrent changes. Default: field by field, and local changes win. */
  merge?: (base: Stored, local: Stored, stored: Stored) => Stored
  /** The fields after the key changes or is removed. Default: the port's defaults. */
  reset?: (current: Stored) => Stored
  /** State saved longer ago than this many milliseconds is ignored on mount. Default: never. */
  maxAge?: number
  /** Readers of other libraries' keys, tried when ours is absent or holds their text. Default: none. */
  legacy?: readonly LegacyReader[]
  /** Follow what other tabs write. Default: `true`. */
  syncTabs?: boolean
  /** Default: `console.error`. */
  onError?: (error: PortError) => void
}

export type FlagName<Members> = {
  [Name in FieldName<Members>]: Members[Name] extends boolean ? Name : never
}[FieldName<Members>]

export interface PersistOptions<
  Members,
  Name extends FieldName<Members> = FieldName<Members>,
> extends StorageOptions<Pick<Fields<Members>, NoInfer<Name>>> {
  /** The fields to store. They must survive JSON, or the `transformer`. */
  fields: readonly Name[]
  /** Fields whose stored object gets the keys that it lacks from the port's default. Default: none. */
  fillDefaults?: readonly NoInfer<Name>[] | undefined
  /** A boolean field to hold true until the first read ends. Default: none. */
  loading?: FlagName<Members>
}

export type Settings = StorageOptions<Record<string, unknown>> & {
  fields: readonly string[]
  fillDefaults?: readonly string[]
  loading?: string
}

// The types that make a stale recording fail to compile.
import type { ArgsOf, LookupName, QueryName, ResultOf } from '../core/readTypes'
import type { Actions, AnyFunction, FieldName, MembersOf } from '../core/types'
import type { PortsByName } from './portsByName'

/** The empty tuple has a literal typed as a tuple. As an array, one of thousands is too complex. */
type List<Item> = readonly Item[] | readonly []

type AnyData =
  | { readonly [key: string]: AnyData }
  | readonly AnyData[]
  | readonly []
  | NonNullable<unknown>
  | null
  | undefined

/**
 * A type as plain data can meet it. Real objects often have more keys than their type, and a literal
 * is neither an enum's member nor branded.
 */
type Data<Value> = unknown extends Value
  ? AnyData
  : Value extends string
    ? Unbranded<Value> | `stand-in-${number}`
    : Value extends number
      ? Value extends object
        ? number
        : Value
      : Value extends AnyFunction
        ? never
        : Value extends Date
          ? Date
          : Value extends ReadonlyMap<infer Key, infer Entry>
            ? ReadonlyMap<Data<Key>, Data<Entry>>
            : Value extends ReadonlySet<infer Entry>
              ? ReadonlySet<Data<Entry>>
              : Value extends readonly (infer Item)[]
                ? number extends Value['length']
                  ? List<Data<Item>>
                  : Parts<Value>
                : Value extends object
                  ? Parts<Value> & { readonly [key: string]: unknown }
                  : Value

type Unbranded<Text extends string> = Text extends object ? string : `${Text}`

type Parts<Value> = { readonly [Key in keyof Value]: Data<Value[Key]> }

/** A component may pass more than is declared, such as an event. */
type Arguments<Args> = Args extends readonly unknown[]
  ? number extends Args['length']
    ? List<AnyData>
    : readonly [...{ [At in keyof Args]: Data<Args[At]> }, ...unknown[]]
  : never

/** An action that is declared to return nothing may return anything. */
type Result<Value> = [Value] extends [void] ? AnyData : Data<Value>

interface Settling<Value> {
  returns?: Result<Value>
  throws?: unknown
  resolves?: Result<Awaited<Value>>
  rejects?: unknown
  pending?: true
}

interface Ending<Value> extends Settling<Value> {
  unwrap?: Settling<Value extends { unwrap: () => infer Unwrapped } ? Unwrapped : unknown>
  has?: object
  callbacks?: List<{ at: readonly string[]; args: List<AnyData>; later?: true }>
}

type EndingOf<Action> = Ending<Action extends (...args: never[]) => infer Value ? Value : never>

type LookupEntry<Member> = { args: Arguments<ArgsOf<Member>> } & (
  { value: Data<ResultOf<Member>> } | { throws: unknown }
)

type QueryEntry<Member> = { args: Arguments<ArgsOf<Member>> } & (
  | { data: Result<Awaited<ResultOf<Member>>>; error?: unknown }
  | { error: unknown }
  | { throws: unknown }
  | { loading: true }
)

/** An object type with no keys would take any key. */
type Closed<Entries> = Entries & { '~none'?: never }

interface PortState<Members> {
  fields?: Closed<{ [Name in FieldName<Members>]?: Data<Members[Name]> }>
  lookups?: Closed<{ [Name in LookupName<Members>]?: List<LookupEntry<Members[Name]>> }>
  queries?: Closed<{ [Name in QueryName<Members>]?: List<QueryEntry<Members[Name]>> }>
  actions?: Closed<{ [Name in keyof Actions<Members>]?: EndingOf<Actions<Members>[Name]> }>
}

type RecordedState<Ports extends PortsByName> = Closed<{
  [Key in keyof Ports]?: PortState<MembersOf<Ports[Key]>>
}>

type StepOf<Key, Functions, State> = {
  [Name in keyof Functions]: EndingOf<Functions[Name]> & {
    port: Key
    action: Name
    args: Arguments<Functions[Name] extends (...args: infer Args) => unknown ? Args : never>
    state?: State
  }
}[keyof Functions]

type Step<Ports extends PortsByName> = {
  [Key in keyof Ports]: StepOf<Key, Actions<MembersOf<Ports[Key]>>, RecordedState<Ports>>
}[keyof Ports]

/** What `replay` takes. The recorder writes it, and it may be edited by hand. */
export interface Recording<Ports extends PortsByName = PortsByName> {
  format: 1
  /** What was read before the first step, and how each action had last ended. */
  start: RecordedState<Ports>
  /** Each call, how it ended, and what changed after it. */
  steps: List<Step<Ports>>
}

/** Removes entries at a position of the earlier value, and inserts those of a value of its kind. */
export interface RecordedSplice {
  at: number
  remove?: number
  insert?: AnyData
}

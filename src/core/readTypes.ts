// The public types of lookups and queries.
import type { AdapterContext, AnyFunction, Instance, Port, Query, ReadName } from './types'

export type LookupName<Members> = ReadName<Members, 'lookup'>
export type QueryName<Members> = ReadName<Members, 'query'>

/** The function that a lookup or query was declared with. */
export type SignatureOf<Member> = Member extends { readonly '~signature': infer Signature }
  ? Signature
  : never
export type ArgsOf<Member> =
  SignatureOf<Member> extends (...args: infer Args) => unknown ? Args : never
export type ResultOf<Member> =
  SignatureOf<Member> extends (...args: never[]) => infer Result ? Result : never

/** What a query library says of one request. */
export interface QueryState<Data = unknown, Failure = unknown> {
  status: 'idle' | 'loading' | 'success' | 'error'
  data?: Data | undefined
  error?: Failure | undefined
  /** Whether a request is in flight. Default: while `status` is `'loading'`. */
  isFetching?: boolean | undefined
}

interface QueryCase<Status, Data, Failure, IsSuccess, IsError> {
  readonly status: Status
  /** With `keepPrevious`, it may belong to earlier arguments. */
  readonly data: Data
  readonly error: Failure
  /** A request is in flight, and there is no data to show. */
  readonly isLoading: Status extends 'loading' ? boolean : false
  readonly isFetching: boolean
  readonly isSuccess: IsSuccess
  readonly isError: IsError
}

/** What reading a query gives. */
export type QueryResult<Data = unknown, Failure = unknown> = {
  /** The data for the current arguments. */
  readonly currentData: Data | undefined
  /** Loads again. It resolves when that has ended, and never rejects. */
  readonly refetch: () => Promise<void>
} & (
  | QueryCase<'idle', undefined, undefined, false, false>
  // Skipped, with data that `keepPrevious` kept.
  | QueryCase<'idle', Data, undefined, true, false>
  // A retry keeps the last error, and any data, until it ends.
  | QueryCase<'loading', Data | undefined, Failure | undefined, false, false>
  | QueryCase<'success', Data, undefined, true, false>
  | QueryCase<'error', Data | undefined, Failure, false, true>
)

/** A query that a library answers. Made by `querySource`, `rtkQuery` or `tanstackQuery`. */
export interface QuerySource<Args extends readonly unknown[], Data> {
  /** Carries the types. It has no value at run time. */
  readonly '~answers': (...args: Args) => Data
}

/** A function for one member. `Name` is here only so that a compile error shows it. */
// eslint-disable-next-line @typescript-eslint/no-unused-vars
export type FunctionFor<Name, Args extends readonly unknown[], Result> = (...args: Args) => Result

type QueryAnswer<Name, Member> =
  | FunctionFor<Name, ArgsOf<Member>, ResultOf<Member> | PromiseLike<Awaited<ResultOf<Member>>>>
  | QuerySource<ArgsOf<Member>, Awaited<ResultOf<Member>>>

export type LookupAnswers<Members> = {
  [Name in LookupName<Members>]: FunctionFor<Name, ArgsOf<Members[Name]>, ResultOf<Members[Name]>>
}
export type QueryAnswers<Members> = {
  [Name in QueryName<Members>]: QueryAnswer<Name, Members[Name]>
}
export type Answers<Members> = LookupAnswers<Members> & QueryAnswers<Members>

/** Fields and actions alone. */
export type WithoutReads<Members> = Omit<Members, ReadName<Members>>

/** Any of a port's members, with a function for each lookup and query. */
export type Fake<Members> =
  // For an interface that is generic, and so has no names to map.
  Partial<Members> | Partial<WithoutReads<Members> & Answers<Members>>

/** Accepts only a port that is known to have a lookup or query. */
export type PortWithReads<Members, Derived> = Port<Members, Derived> &
  ([ReadName<Members>] extends [never] ? never : unknown)

/** What reading a lookup or query gives. */
export type ReadValue<Member> =
  Member extends Query<AnyFunction, infer Failure>
    ? QueryResult<Awaited<ResultOf<Member>>, Failure>
    : ResultOf<Member>

/** A lookup or query, for some arguments. */
export interface Readable<Value> {
  /** It throws what a lookup throws. */
  readonly getState: () => Value
  /** A query loads from its first subscriber, and is released when its last one leaves. */
  readonly subscribe: (listener: () => void) => () => void
}

/** An instance, with its lookups and queries. */
export interface ReadableInstance<Members = unknown, Derived = unknown> extends Instance<
  Members,
  Derived
> {
  readonly read: <Name extends ReadName<Members>>(
    name: Name,
    ...args: ArgsOf<Members[Name]>
  ) => Readable<ReadValue<Members[Name]>>
}

export type GetInstance = <Members, Derived>(
  port: Port<Members, Derived>,
) => ReadableInstance<Members, Derived>

/** `AdapterContext`, whose instances have `read`. */
export interface ReadingContext extends AdapterContext {
  resolve: GetInstance
}

export type AnyFunction = (...args: never[]) => unknown

/** An action in a shape. Made by `action<Signature>()`. */
export interface Action<Signature extends AnyFunction> {
  readonly '~action': Signature
}

/** A member that is read with arguments. Made by `lookup<Signature>()`. */
export interface Lookup<Signature extends AnyFunction> {
  readonly '~read': 'lookup'
  readonly '~signature': Signature
}

/** A member that loads, and can fail. Made by `query<Signature, Failure>()`. */
export interface Query<Signature extends AnyFunction, Failure = unknown> {
  readonly '~read': 'query'
  readonly '~signature': Signature
  readonly '~failure': Failure
}

/** The names of an interface's lookups or queries, or of both. */
export type ReadName<Members, Kind = 'lookup' | 'query'> = {
  [Name in keyof Members]-?: unknown extends Members[Name]
    ? never
    : [Members[Name]] extends [never]
      ? never
      : Members[Name] extends { readonly '~read': Kind }
        ? Name
        : never
}[keyof Members]

/** The names of an interface's functions. A member typed `any` is a field. */
export type ActionName<Members> = {
  [Name in keyof Members]-?: unknown extends Members[Name]
    ? never
    : Required<Members>[Name] extends AnyFunction
      ? Name
      : never
}[keyof Members]

/** The names of an interface's stored data. */
export type FieldName<Members> = Exclude<keyof Members, ActionName<Members> | ReadName<Members>>

/** The stored data of an interface. */
export type Fields<Members> = Pick<Members, FieldName<Members>>

/** The functions of an interface. */
export type Actions<Members> = Required<Pick<Members, ActionName<Members>>>

/** Fields and derived fields together. */
export type State<Members, Derived = unknown> = Readonly<Fields<Members> & Derived>

/**
 * Refuses members of `Given` that `Expected` lacks. TypeScript checks for extra properties in
 * arguments but not in what a callback returns, and adapters are written as callbacks.
 */
export type Exact<Given, Expected> = NoInfer<Expected> & {
  [Name in keyof Given]: Name extends keyof Expected ? unknown : never
}

/** An interface that components depend on. Made by `definePort`. */
export interface Port<Members = unknown, Derived = unknown> {
  /** The port's identity: two ports with one name are the same port. */
  readonly name: string
  /** Carries the types. It has no value at run time. */
  readonly '~types': { members: Members; derived: Derived }
}

/** A port's interface. */
export type MembersOf<Given extends Port> = Given['~types']['members']

/** A stateless way to implement a port. Each provider or scope makes its own instance. */
export interface Adapter<Members = unknown, Derived = unknown> {
  readonly port: Port<Members, Derived>
  readonly name: string
  readonly key?: string | number | undefined
}

/** An instance lives while its port, `name` and `key` stay the same. */
export interface AdapterOptions {
  /** Shown in errors and panels. Default: the name of the function that made the adapter. */
  name?: string | undefined
  /** Change it to start a fresh instance. Default: none. */
  key?: string | number | undefined
}

/** A running adapter. */
export interface Instance<Members = unknown, Derived = unknown> {
  /** Fields and derived fields. The object keeps its identity until a field changes. */
  readonly getState: () => State<Members, Derived>
  /** Calls the listener after each change, until the returned function is called. */
  readonly subscribe: (listener: () => void) => () => void
  /** Each keeps one identity for the life of the instance. */
  readonly actions: Readonly<Actions<Members>>
  /** Replaces the given fields from outside. Throws if the adapter has no `load`. */
  readonly load: (patch: Partial<Fields<Members>>) => void
}

/** What every adapter's set-up function receives. */
export interface AdapterContext {
  /** The instance of a port provided earlier in the list or further up the tree. */
  resolve: <Members, Derived>(port: Port<Members, Derived>) => Instance<Members, Derived>
  /**
   * Registers timers and subscriptions; call it during set-up. `start` runs again after its
   * clean-up under StrictMode and when a hidden `<Activity>` is shown.
   */
  onMount: (start: () => void | (() => void)) => void
}

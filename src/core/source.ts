// The seam between the core and everything that is built on it. An adapter describes a source, the
// core runs a source as an instance, and a wrapper is an adapter whose source uses other instances.
// These are the untyped shapes behind the public `Port`, `Adapter` and `Instance`.
import type { Subscribe } from '../utils/emitter'
import type { Functions, Values } from '../utils/values'
import type { Readable } from './readTypes'
import type { AdapterContext, AdapterOptions } from './types'

export interface PortDefinition {
  name: string
  defaults: Values
  fields: string[]
  actions: string[]
  derived: string[]
  /** The lookups and queries. */
  reads: string[]
  /** As given to `definePort`. */
  shape: Values
  /** Brought by the markers of lookups and queries, when there are any. */
  createReads?: ((instance: RunningInstance, observer: Observer | undefined) => Reads) | undefined
  /** The name and every member. It differs when a hot reload adds or removes one. */
  signature: string
  secret: readonly string[]
  optional?: boolean | undefined
  check?: ((fields: Values) => void) | undefined
  derive?: ((fields: Values) => Values) | undefined
}

/** An instance lives while `port`, `name`, `key`, `store` and those of `inner` stay the same. */
export interface AdapterDefinition<Props = unknown> extends AdapterOptions {
  port: PortDefinition
  name: string
  /** The outside store, if any. */
  store?: object | undefined
  /** A change shows only once React has committed it. */
  showsLate?: boolean
  /** Its store may change what it is loaded with, in place. */
  mayMutate?: boolean
  /** The adapters that a wrapper wraps. */
  inner?: AdapterDefinition[] | undefined
  /** Settings that may change while the instance lives. */
  props?: Props
  /** Runs once for each instance. It must have no side effects: those belong in `onMount`. */
  create(context: SourceContext<Props>): Source<Props>
}

/** An adapter as errors name it. */
export type NamedAdapter = Pick<AdapterDefinition, 'port' | 'name'>

export interface SourceContext<Props = unknown> extends AdapterContext {
  /** An instance of each adapter in `inner`. The source starts and stops them. */
  inner: RunningInstance[]
  /** The adapter's current props. */
  getProps: () => Props
  /** The instance itself. It can be used once `create` has returned. */
  instance: RunningInstance
  /** Tells of a change to the fields that `subscribe` does not tell of. */
  notify: () => void
  /** The test, story or scope that is watching, if any. */
  observer: Observer | undefined
}

/** Where the state is. The instance adds derived fields, stable identities and checks. */
export interface Source<Props = unknown> {
  /** Exactly the port's fields. After a change it must be a new object. It may always be one. */
  getFields: () => Values
  call: (action: string, args: unknown[]) => unknown
  /** It may call the listener when nothing has changed. Default: only `notify` tells of changes. */
  subscribe?: Subscribe | undefined
  /** Takes a checked patch, and all the fields with it applied. Default: loading is refused. */
  load?: ((patch: Values, fields: Values) => void) | undefined
  /** The fields in the server's HTML, when they are not the current ones. */
  getServerFields?: (() => Values | undefined) | undefined
  /** The fields that an update to this adapter would give, when they depend on it. Pure. */
  preview?(adapter: AdapterDefinition<Props>): Values | undefined
  /** How it answers a lookup or query now, or would after an update to `next`. Pure. */
  answer?(name: string, next?: AdapterDefinition<Props>): Answer | undefined
  /** Called after each update, when `getProps` gives the new props. */
  update?: (() => void) | undefined
  /** Whether stored fields are still on their way. It tells of a change when they arrive. */
  isRestoring?: (() => boolean) | undefined
  /** Calls back once the changes made so far show in `getFields`. Default: they show at once. */
  settle?: ((done: () => void) => void) | undefined
}

/** How a source answers a lookup or query. Sharing, caching and loading are done for it. */
export interface Answer {
  /** The user's function, selector factory or query source. */
  given: object | undefined
  /** A lookup runs again when this is another value. */
  input?: unknown
  /** When this is another value, a lookup runs again and a query refetches. */
  revision?: unknown
  /** With a store, `input` is its state, and a lookup takes that before its arguments. */
  store?: AnswerStore | undefined
  /** `given` comes with a render, and is pure. It reaches components in the same commit. */
  followsRenders?: boolean
  /** `input` stands still for now, because nothing is subscribed to tell of changes. */
  isUnwatched?: boolean
  /** Called when some arguments gain their first reader. The result is called after their last. */
  onRead?: (args: unknown[]) => () => void
}

export interface AnswerStore {
  getState: () => unknown
  getServerState?: (() => unknown) | undefined
  subscribe: Subscribe
  dispatch?: (action: never) => unknown
}

/** The lookups and queries of an instance. They are implemented in `src/reads`. */
export interface Reads {
  read(name: string, args: unknown[]): Readable<unknown>
  /** The answers that follow renders, for an update to this adapter. It keeps its identity. */
  preview(adapter: AdapterDefinition): Record<string, Answer> | undefined
  /** Keeps the state that the server rendered. */
  readServerState(): void
}

/** The public `Instance`, and what wrappers, providers and tools need besides. */
export interface RunningInstance {
  readonly adapter: AdapterDefinition
  readonly port: PortDefinition
  readonly source: Source
  readonly actions: Functions
  readonly reads: Reads | undefined
  readonly read: (name: string, ...args: unknown[]) => Readable<unknown>
  /** The object keeps its identity until a field changes, and so does a field with equal content. */
  readonly getFields: () => Values
  /** The same, with the derived fields. */
  readonly getState: () => Values
  /** For users: it tells only of changes to the state, and logs a listener's error. */
  readonly subscribe: Subscribe
  /** For the library: it passes on every notice, and a listener's error reaches the caller. */
  readonly onChange: Subscribe
  readonly load: (patch: Values) => void
  /** The fields that loading a patch would give. Throws on one that `load` would refuse. */
  readonly checkLoad: (patch: unknown) => Values
  readonly settle: (done: () => void) => void
  /** The state that these fields would give, reusing what is unchanged. Pure. */
  readonly stateOf: (fields: Values) => Values
  /** Takes a newer description of the same adapter, and the state that was previewed for it. */
  readonly update: (adapter: AdapterDefinition, previewed?: Values) => void
  /** Runs what `onMount` registered, unless the instance is started already. */
  readonly start: () => void
  readonly stop: () => void
}

export interface Call {
  action: string
  args: unknown[]
  /** Set once the action has returned. */
  result?: unknown
}

/** A lookup or query that is being read. Watching it does not keep it alive. */
export interface WatchedRead {
  readonly args: unknown[]
  /** It may throw. */
  readonly getState: () => unknown
  /** The observer may set this, to hear of each change. */
  onChange?: (() => void) | undefined
}

/** How a tool watches instances. It sees none that is inside a wrapper. */
export interface Observer {
  /** An action that nobody implemented throws instead of warning. */
  strict?: boolean
  onCall?: (instance: RunningInstance, call: Call) => void
  onMount?: (instance: RunningInstance) => (() => void) | undefined
  /** Called when a lookup or query gains its first reader. The result is called after its last. */
  onRead?: (instance: RunningInstance, name: string, read: WatchedRead) => (() => void) | undefined
  /** Called for each lookup or query that is worked out, subscribed to or not. The result gets every value. */
  watchValues?: (
    instance: RunningInstance,
    name: string,
    args: unknown[],
  ) => ((value: unknown, hasThrown: boolean) => void) | undefined
  /** Makes each call, through `run`, and returns its result. */
  around?: (instance: RunningInstance, call: Call, run: (args: unknown[]) => unknown) => unknown
  /** Gives what an adapter gets when it resolves an instance. */
  onResolve?: (instance: RunningInstance) => RunningInstance
  /** Answers a lookup or query in place of the adapter. It must give the same `given` each time. */
  answer?: (port: PortDefinition, name: string) => Answer | undefined
  /** Something that a source wants shown. */
  onReport?: (report: object) => void
  /** How a call fared in a migration. */
  onOutcome?: (outcome: object) => void
}

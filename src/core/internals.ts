// The untyped shapes behind the public `Port`, `Adapter` and `Instance`. None is exported.
import type { Emitter } from './emitter'
import type { AdapterContext, AdapterOptions } from './types'

export type Values = Record<string, unknown>
export type Functions = Record<string, (...args: unknown[]) => unknown>
type Subscribe = (listener: () => void) => () => void

export interface PortInfo {
  name: string
  defaults: Values
  fields: string[]
  actions: string[]
  derived: string[]
  /** The name and every member. It differs when a hot reload adds or removes one. */
  signature: string
  secret: readonly string[]
  optional?: boolean | undefined
  check?: ((fields: Values) => void) | undefined
  derive?: ((fields: Values) => Values) | undefined
}

export interface Recipe<Props = unknown> extends AdapterOptions {
  port: PortInfo
  name: string
  /** The outside store, if any. A different one starts a fresh instance. */
  store?: object | undefined
  /** The adapters that a wrapper wraps. */
  inner?: Recipe[] | undefined
  /** The fields that this wrapper stores. */
  persisted?: readonly string[]
  /** The part that follows re-renders without starting a fresh instance. */
  props?: Props
  /** A hook that the provider calls on each render to complete the recipe. */
  use?: (() => Partial<Recipe<Props>>) | undefined
  create(context: SourceContext<Props>): Source<Props>
}

export interface SourceContext<Props = unknown> extends AdapterContext {
  /** The instances that a wrapper wraps. It starts and stops them. */
  inner: Live[]
  host: Host
  /** The instance's listeners, for a change that the source's `subscribe` does not tell of. */
  changes: Emitter<void>
  /** The props of the last committed render. */
  props: () => Props
  /** Derives the current state. Throws what the port's `derive` throws. */
  getState: () => Values
}

/** What a recipe makes. `createInstance` adds derived fields, stable actions and checks. */
export interface Source<Props = unknown> {
  /** Exactly the port's fields, in an object that keeps its identity until there is a change. */
  getFields: () => Values
  /** It calls `getState` at every change, so readers may take `shown` without asking. */
  isEager?: boolean
  /** May notify when nothing changed. */
  subscribe?: Subscribe
  /** Read at every call, so it may be replaced. */
  actions: Functions
  load?: ((fields: Values, patch: Values) => void) | undefined
  getServerFields?: () => Values | undefined
  /** The fields that a render of this recipe shows, when they come from React. Pure. */
  preview?(recipe: Recipe<Props>): Values | undefined
  /** Called after every commit, once `props()` is current. */
  update?: () => void
  /** Calls back once the changes made so far show in `getFields`. Default: at once. */
  settle?: ((done: () => void) => void) | undefined
  /** Fields that were loaded and do not show in `getFields` yet. */
  getLoading?: (() => Values | undefined) | undefined
}

export interface Live {
  recipe: Recipe
  source: Source
  getState: () => Values
  /** What `getState` last gave. */
  shown: Values | undefined
  subscribe: Subscribe
  actions: Functions
  load: (patch: Values) => void
  /** Adds derived fields, reusing what is unchanged from the current state. Pure. */
  project: (fields: Values) => Values
  /** Takes a committed render's recipe, and the state that it showed. */
  update: (recipe: Recipe, shown?: Values) => void
  /** `start` and `stop` do nothing when the instance already is started or stopped. */
  start: () => void
  stop: () => void
  host: Host
}

export interface Call {
  action: string
  args: unknown[]
  /** Set once the action has returned. */
  result?: unknown
}

/** How scopes, tests and Storybook watch the instances below them. */
export interface Observer {
  /** An action that nobody implemented throws instead of warning. */
  strict?: boolean
  onCall?: (instance: Live, call: Call) => void
  onMount?: (instance: Live) => (() => void) | undefined
  onReport?: (report: object) => void
}

/** The ports that are visible from one place in a list or tree. */
export interface Environment {
  instances: ReadonlyMap<string, Live>
  /** Instances that stand in for optional ports that nobody provides. They hold no state. */
  standIns: WeakMap<PortInfo, Live>
  observer?: Observer
  /** Lets the observer see a new instance, and add to what it runs when it starts. */
  watch?: (instance: Live, starts: (() => unknown)[]) => void
}

/** Where an instance runs. A wrapper shares it with the instances inside. */
export interface Host {
  environment: Environment
  /** What the instance resolved. It is stale once one of these is replaced. */
  resolved: Map<string, Live | undefined>
  /** Renders the provider again, for when `preview` changes without React knowing. */
  rerender?: (unique: object) => void
  /** Present over a hook. Adds to `unrendered` a promise for when the last call's change shows. */
  expect?: () => void
  unrendered?: Set<Promise<void>>
  /** Whether anything was found in storage. */
  hasFound?: boolean
}

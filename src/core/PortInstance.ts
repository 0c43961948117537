import { createEmitter, logErrors, type Subscribe } from '../utils/emitter'
import { fromKeys, type Functions, type Values } from '../utils/values'
import { cannotLoad, checkKnown, checkName } from './checks'
import type {
  AdapterDefinition,
  Observer,
  PortDefinition,
  Reads,
  RunningInstance,
  Source,
} from './source'
import { StateCache } from './StateCache'
import type { AdapterContext, Port } from './types'

/** What an instance needs from the provider or scope that runs it. */
export interface Owner {
  readonly observer: Observer | undefined
  resolve(port: Port, asker: PortDefinition): RunningInstance
  /** Called when a source tells of a change through `notify`. */
  onNotify?: (() => void) | undefined
}

/**
 * Runs an adapter. Nothing outside is touched until `start` or `subscribe`. The methods are arrows,
 * because users take them off the instance.
 */
export class PortInstance implements RunningInstance {
  adapter: AdapterDefinition
  readonly source: Source
  readonly actions: Functions
  readonly reads: Reads | undefined
  readonly #inner: PortInstance[]
  readonly #changes = createEmitter(() => this.source.subscribe?.(this.#announce))
  readonly #starts: (() => unknown)[] = []
  /** Undefined while the instance is stopped. */
  #cleanUps: (() => void)[] | undefined
  #cache: StateCache

  constructor(adapter: AdapterDefinition, owner: Owner) {
    this.adapter = adapter
    this.#cache = new StateCache(adapter.port)
    this.#inner = (adapter.inner ?? []).map((wrapped) => new PortInstance(wrapped, owner))
    this.actions = fromKeys(
      adapter.port.actions,
      (action) =>
        (...args) =>
          this.source.call(action, args),
    )
    this.source = adapter.create({
      inner: this.#inner,
      observer: owner.observer,
      getProps: () => this.adapter.props,
      instance: this,
      resolve: ((port: Port) => owner.resolve(port, this.port)) as AdapterContext['resolve'],
      onMount: (start) => this.#starts.push(start),
      notify: () => {
        this.#announce()
        owner.onNotify?.()
      },
    })
    this.reads = adapter.port.createReads?.(this, owner.observer)
    // A source that cannot be read fails here, and not in the first component that tries.
    this.getState()
  }

  get port(): PortDefinition {
    return this.adapter.port
  }

  // State is pulled, never pushed, so a reader is current even before the store has notified.
  readonly getFields = (): Values => this.#cache.takeFields(this.source.getFields())

  readonly getState = (): Values => this.#cache.takeState(this.source.getFields())

  readonly stateOf = (fields: Values): Values => this.#cache.stateOf(fields)

  readonly onChange: Subscribe = this.#changes.on

  readonly subscribe: Subscribe = (listener) => {
    let seen = this.#tryGetState()
    const tellIfChanged = logErrors(() => {
      const state = this.#tryGetState()
      if (state === seen) return
      seen = state
      listener()
    })
    const unsubscribe = this.onChange(tellIfChanged)
    // Some stores load their state at the moment that they gain a subscriber.
    tellIfChanged()
    return unsubscribe
  }

  readonly read: RunningInstance['read'] = (name, ...args) => {
    checkName(this.port, name, this.port.reads)
    return this.reads!.read(name, args)
  }

  readonly checkLoad = (patch: unknown): Values => {
    const fields = { ...this.getFields(), ...checkKnown(this.port, patch, this.port.fields) }
    if (!this.source.load) throw cannotLoad(this.adapter)
    this.port.check?.(fields)
    // Fields that `derive` throws on must not reach the store either.
    this.stateOf(fields)
    return fields
  }

  readonly load = (patch: Values): void => {
    const fields = this.checkLoad(patch)
    this.source.load!(patch, fields)
  }

  readonly settle = (done: () => void): void => {
    if (this.source.settle) this.source.settle(done)
    else done()
  }

  readonly update = (adapter: AdapterDefinition, previewed?: Values): void => {
    // A hot reload may have changed `derive`.
    if (adapter.port !== this.port) this.#cache = new StateCache(adapter.port)
    else if (previewed) this.#cache.adopt(previewed)
    this.adapter = adapter
    this.#inner.forEach((wrapped, at) => wrapped.update(adapter.inner![at]!))
    this.source.update?.()
    this.#announce()
  }

  readonly start = (): void => {
    if (this.#cleanUps) return
    const cleanUps: (() => void)[] = []
    this.#cleanUps = cleanUps
    for (const start of this.#starts) {
      const cleanUp = start()
      if (typeof cleanUp === 'function') cleanUps.push(logErrors(cleanUp as () => void))
    }
  }

  readonly stop = (): void => {
    const cleanUps = this.#cleanUps ?? []
    this.#cleanUps = undefined
    for (const cleanUp of cleanUps) cleanUp()
  }

  readonly #announce = (): void => this.#changes.emit()

  /** Undefined while the source throws. Whoever reads the state next meets the error. */
  #tryGetState(): Values | undefined {
    try {
      return this.getState()
    } catch {
      return undefined
    }
  }
}

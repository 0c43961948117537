import { portDefinition } from './definePort'
import { PortError } from './PortError'
import { PortInstance, type Owner } from './PortInstance'
import type { AdapterDefinition, Observer, PortDefinition, RunningInstance } from './source'
import type { Port } from './types'
import { unimplemented } from './unimplemented'

/** The instances that are visible from one place in a list or tree. It never changes. */
export class Environment {
  /** For optional ports that nobody provides. They hold no state, so they can be shared. */
  readonly #standIns: WeakMap<PortDefinition, RunningInstance>

  constructor(
    readonly observer?: Observer,
    readonly instances: ReadonlyMap<string, RunningInstance> = new Map(),
    standIns = new WeakMap<PortDefinition, RunningInstance>(),
  ) {
    this.#standIns = standIns
  }

  /** What is visible below an instance. */
  with(instance: RunningInstance): Environment {
    const instances = new Map(this.instances).set(instance.port.name, instance)
    return new Environment(this.observer, instances, this.#standIns)
  }

  /** The instance that provides a port, or a stand-in for an optional one. */
  find(port: PortDefinition, asker?: PortDefinition): RunningInstance {
    const found = this.instances.get(port.name) ?? this.#standIns.get(port)
    if (found) return found
    if (!port.optional) throw missingProvider(port, asker)
    const { instance } = new Placement(defaultsOf(port), this)
    this.#standIns.set(port, instance)
    return instance
  }
}

/** An instance in an environment, and the other instances that it has come to depend on there. */
export class Placement implements Owner {
  readonly instance: RunningInstance
  readonly observer: Observer | undefined
  onNotify: (() => void) | undefined
  readonly #resolved = new Map<string, RunningInstance | undefined>()

  constructor(
    adapter: AdapterDefinition,
    public environment: Environment,
  ) {
    this.observer = environment.observer
    this.instance = new PortInstance(adapter, this)
  }

  resolve(port: Port, asker: PortDefinition): RunningInstance {
    const wanted = portDefinition(port)
    this.#resolved.set(wanted.name, this.environment.instances.get(wanted.name))
    return this.environment.find(wanted, asker)
  }

  /** False once an instance that this one resolved has been replaced. */
  fits(environment: Environment): boolean {
    return [...this.#resolved].every(([name, found]) => found === environment.instances.get(name))
  }
}

const defaultsOf = (port: PortDefinition): AdapterDefinition => ({
  port,
  name: 'defaults',
  create: ({ observer }) => ({
    getFields: () => port.defaults,
    call: unimplemented(port, observer),
  }),
})

function missingProvider(port: PortDefinition, asker: PortDefinition | undefined): PortError {
  const remedy = asker
    ? `The "${asker.name}" port resolves it, so list its adapter earlier.`
    : 'Wrap this tree in `<PortProvider adapters={[...]}>` and list an adapter for it.'
  return new PortError('missing-provider', `no adapter provides the "${port.name}" port. ${remedy}`)
}

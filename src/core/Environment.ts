import { portDefinition } from './definePort'
import { PortError } from './PortError'
import { PortInstance, type Owner } from './PortInstance'
import type { AdapterDefinition, Observer, PortDefinition, RunningInstance } from './source'
import type { Port } from './types'
import { unimplemented } from './unimplemented'

/** What every environment of one app, test or scope shares. */
export interface Root {
  observer?: Observer
  /** Changes an adapter before its instance is made. */
  decorate?: (adapter: AdapterDefinition) => AdapterDefinition
  /** For optional ports that nobody provides. They hold no state, so they can be shared. */
  standIns?: WeakMap<PortDefinition, RunningInstance>
}

/** The instances that are visible from one place in a list or tree. It never changes. */
export class Environment {
  constructor(
    readonly root: Root = {},
    readonly instances: ReadonlyMap<string, RunningInstance> = new Map(),
  ) {}

  /** What is visible below an instance. */
  with(instance: RunningInstance): Environment {
    return new Environment(this.root, new Map(this.instances).set(instance.port.name, instance))
  }

  /** The instance that provides a port, or a stand-in for an optional one. */
  find(port: PortDefinition, asker?: PortDefinition): RunningInstance {
    const found = this.instances.get(port.name) ?? this.root.standIns?.get(port)
    if (found) return found
    if (!port.optional) throw missingProvider(port, asker)
    const { instance } = new Placement(defaultsOf(port), this)
    this.root.standIns ??= new WeakMap()
    this.root.standIns.set(port, instance)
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
    const { observer, decorate } = environment.root
    this.observer = observer
    this.instance = new PortInstance(decorate?.(adapter) ?? adapter, this)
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

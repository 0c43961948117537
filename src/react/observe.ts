import { createElement, useContext, type ComponentType, type ReactNode } from 'react'
import { portDefinition } from '../core/definePort'
import type { Environment } from '../core/Environment'
import { observed } from '../core/observed'
import type { GetInstance } from '../core/readTypes'
import type { Observer, RunningInstance } from '../core/source'
import type { ActionName, Adapter, Fields, Instance, Port } from '../core/types'
import type { Values } from '../utils/values'
import { EnvironmentContext, RootContext } from './contexts'
import { PortProvider } from './PortProvider'
import { useCommitEffect } from './useCommitEffect'

/** A component that supplies what adapters need from React, such as react-redux's `<Provider>`. */
export type Wrapper = ComponentType<{ children: ReactNode }>

/** One call of one of a port's actions. */
export type PortCall<Members> = {
  [Name in ActionName<Members>]: {
    action: Name
    args: Members[Name] extends (...args: infer Args) => unknown ? Args : never
  }
}[ActionName<Members>]

/** The running instances, as a test or a play function reaches them. */
export interface Ports {
  get: <Members, Derived>(port: Port<Members, Derived>) => Instance<Members, Derived>
  /** Loads some fields. */
  set: <Members>(port: Port<Members>, patch: Partial<Fields<NoInfer<Members>>>) => void
  /** The port's calls so far, oldest first. */
  calls: <Members>(port: Port<Members>) => PortCall<Members>[]
}

/** `Ports`, whose instances have `read`. */
export interface RunningPorts extends Ports {
  get: GetInstance
}

interface RootProps {
  adapters: readonly Adapter[]
  wrapper?: Wrapper | undefined
  children?: ReactNode
}

export interface Observed {
  /** Provides the adapters inside the wrapper, and watches every provider in the tree. */
  Root: (props: RootProps) => ReactNode
  ports: RunningPorts
  /** The instance that the root's children see, or else the first that they provide themselves. */
  find: (portName: string) => RunningInstance | undefined
}

/** What the test renderers, the contract runner and Storybook have in common. */
export function observe(observer: Observer): Observed {
  const mounted = new Set<RunningInstance>()
  const calls: { port: string; action: string; args: unknown[] }[] = []
  const root = observed({
    ...observer,
    onCall(instance, call) {
      calls.push({ port: instance.port.name, action: call.action, args: call.args })
      observer.onCall?.(instance, call)
    },
    onMount(instance) {
      mounted.add(instance)
      const stop = observer.onMount?.(instance)
      return () => {
        mounted.delete(instance)
        stop?.()
      }
    },
  })
  let visible = root

  function see(environment: Environment): void {
    visible = environment
  }

  function Probe(): null {
    const environment = useContext(EnvironmentContext)
    useCommitEffect(() => see(environment), [environment])
    return null
  }

  function Root({ adapters, wrapper, children }: RootProps): ReactNode {
    const provided = createElement(PortProvider, { adapters }, createElement(Probe), children)
    const wrapped = wrapper ? createElement(wrapper, null, provided) : provided
    return createElement(
      RootContext.Provider,
      { value: root },
      createElement(EnvironmentContext.Provider, { value: root }, wrapped),
    )
  }

  const find: Observed['find'] = (name) =>
    visible.instances.get(name) ?? [...mounted].find(({ port }) => port.name === name)
  const get = (port: Port): RunningInstance =>
    find(portDefinition(port).name) ?? visible.find(portDefinition(port))

  return {
    Root,
    find,
    ports: {
      get: (port) => get(port) as never,
      set: (port, patch) => get(port).load(patch as Values),
      calls(port) {
        const own = calls.filter((call) => call.port === portDefinition(port).name)
        // An empty list for a port that nobody provides would let a wrong test pass.
        if (!own.length) get(port)
        return own.map(({ action, args }) => ({ action, args })) as never
      },
    },
  }
}

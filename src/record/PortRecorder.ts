'use client'

import {
  createElement,
  useContext,
  useEffect,
  useMemo,
  useRef,
  useState,
  type ReactNode,
} from 'react'
import { Environment } from '../core/Environment'
import { observed } from '../core/observed'
import { EnvironmentContext } from '../react/contexts'
import { PortProvider } from '../react/PortProvider'
import { checkOptions, Journal } from './capture/Journal'
import { mountControl } from './control/mountControl'
import type { RecordOptions } from './options'
import { definitionsOf, type PortsByName } from './portsByName'
import { provideAgain } from './provideAgain'

export interface PortRecorderProps extends RecordOptions {
  /** The ports to record, as `portsFrom` exports them. */
  ports: PortsByName
  children?: ReactNode
}

/** Shows a control that records what the tree below reads and calls. It goes inside the providers. */
export function PortRecorder({ ports, portsFrom, redact, children }: PortRecorderProps): ReactNode {
  checkOptions({ portsFrom, redact })
  const above = useContext(EnvironmentContext)
  const [{ journal, names, root }] = useState(() => {
    const names = new Map([...definitionsOf(ports)].map(([key, port]) => [port.name, key]))
    const journal = new Journal({ names, isDedicated: true })
    const { strict = false, answer, onReport } = above.root.observer ?? {}
    const inherited = { strict, ...(answer && { answer }), ...(onReport && { onReport }) }
    return { journal, names, root: observed(journal.alongside(inherited)).root }
  })

  // The running instances have no observer, so the tree below gets ones that pass through to them.
  const { environment, adapters } = useMemo(
    () => ({
      environment: new Environment(root, above.instances),
      adapters: [...above.instances.values()]
        .filter(({ port }) => names.has(port.name))
        .map(provideAgain),
    }),
    [above, names, root],
  )

  // A port that is not recorded may hold a token that one which is recorded quotes.
  useEffect(() => {
    const stops = [...above.instances.values()].map((instance) => journal.secrets.watch(instance))
    return () => stops.forEach((stop) => stop())
  }, [above, journal])

  const options = useRef({ portsFrom, redact })
  useEffect(() => {
    options.current = { portsFrom, redact }
  })
  useEffect(() => {
    if (typeof document === 'undefined') return undefined
    return mountControl(() => journal.record(options.current))
  }, [journal])

  return createElement(
    EnvironmentContext.Provider,
    { value: environment },
    createElement(PortProvider, { adapters }, children),
  )
}

import type { Adapter, Fields, Port } from '../core/types'
import type { Backend } from '../react/backend'
import type { RunningPorts } from '../react/observe'

export type FieldsOf<Given> =
  Given extends Port<infer Members>
    ? unknown extends Members
      ? Record<string, unknown>
      : Fields<Members>
    : never

/** `parameters.ports`. Name your ports in `Known`, as `{ cart: typeof cartPort }`, to check their fields. */
export interface PortsParameters<Known extends Record<string, Port> = Record<string, Port>> {
  /** The toolbar picks one, the first by default. It is called afresh for every story. */
  backends?: Record<string, Backend>
  /** Laid over the chosen backend. */
  adapters?: readonly Adapter[]
  /** Fields by port name, loaded before the story's first render. */
  state?: { [Name in keyof Known]?: Partial<FieldsOf<Known[Name]>> }
  /** Binds an arg, and so its Control, to a field named as `port.field`, both ways. */
  args?: Record<
    string,
    {
      [Name in keyof Known & string]: `${Name}.${keyof FieldsOf<Known[Name]> & string}`
    }[keyof Known & string]
  >
  /** Renders the story with no backend and no adapters. Default: `false`. */
  disable?: boolean
}

declare module 'storybook/internal/csf' {
  interface Parameters {
    ports?: PortsParameters
  }
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- a merged interface repeats its parameters
  interface StoryContext<TRenderer, TArgs> {
    /** The story's running instances. */
    ports: RunningPorts
  }
}

import type { QueryName } from '../core/readTypes'
import type { Adapter, Fields, Port } from '../core/types'
import type { Backend } from '../react/backend'
import type { RecordingPorts } from '../record/recordingPorts'
import type { RecordOptions } from '../record/options'
import type { ForcedStatus } from './protocol'

export type FieldsOf<Given> =
  Given extends Port<infer Members>
    ? unknown extends Members
      ? Record<string, unknown>
      : Fields<Members>
    : never

type QueriesOf<Given> =
  Given extends Port<infer Members>
    ? unknown extends Members
      ? string
      : QueryName<Members> & string
    : never

type QueryPath<Known> = {
  [Name in keyof Known & string]: `${Name}.${QueriesOf<Known[Name]>}`
}[keyof Known & string]

/** An object type with no keys would take any object. */
type StatusByPath<Path extends string> = [Path] extends [never]
  ? never
  : { [Key in Path]?: ForcedStatus | undefined }

/** `parameters.ports`. Name your ports in `Known`, as `{ cart: typeof cartPort }`, to check their members. */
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
  /**
   * Holds every query, or those named as `port.query`, loading or failed, and makes no request for
   * them. The `portsQueries` global wins over it. Default: the adapters answer.
   */
  queries?: ForcedStatus | StatusByPath<QueryPath<Known>> | undefined
  /** The module that a recording from the panel imports `ports` from. Default: `'@/ports'`. */
  portsFrom?: string
  /** Your own rules for what a recording from the panel hides. Default: the built-in rules alone. */
  redact?: RecordOptions['redact']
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
    ports: RecordingPorts
  }
}

// A recording as the recorder and the player handle it. `Recording` is the same, typed by the ports.
// It is a stored format: what a release has written, every later one must replay.
import type { Values } from '../utils/values'

export const FORMAT = 1

/** How a call, or its `unwrap()`, ended. It has one of these. */
export interface Settling {
  returns?: unknown
  throws?: unknown
  resolves?: unknown
  rejects?: unknown
  pending?: boolean
}

/** One call of a function that was among an action's arguments. */
export interface Invocation {
  /** The keys that lead to the function from the list of arguments. */
  at: string[]
  args: unknown[]
  /** It came after the action had returned. */
  later?: boolean
}

export interface Ending extends Settling {
  unwrap?: Settling
  /** What else a returned promise carried, such as `abort`. */
  has?: Values
  callbacks?: Invocation[]
}

/** What a lookup or query gave. */
export interface Given {
  value?: unknown
  throws?: unknown
  data?: unknown
  error?: unknown
  loading?: boolean
}

export interface ReadEntry extends Given {
  args: unknown[]
}

export interface PortState {
  fields?: Values
  lookups?: Record<string, ReadEntry[]>
  queries?: Record<string, ReadEntry[]>
  /** How each action last ended. Only the start has these. */
  actions?: Record<string, Ending>
}

export interface Step extends Ending {
  port: string
  action: string
  args: unknown[]
  /** What differs from the state before. */
  state?: Record<string, PortState>
}

export interface RecordingData {
  format: number
  start: Record<string, PortState>
  steps: Step[]
}

import type { RunningInstance } from '../core/source'

/** Mounted adapters, with or without React. */
export interface Mounted {
  find: (portName: string) => RunningInstance | undefined
  /** Runs a change, and commits at once what it did to React's state. */
  flush: <Result>(change: () => Result) => Result
  stop: () => void
}

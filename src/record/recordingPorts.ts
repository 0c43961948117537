import type { RunningPorts } from '../react/observe'
import type { Journal } from './capture/Journal'
import type { RecordOptions } from './options'

/** `Ports`, as the test renderers and Storybook give it. */
export interface RecordingPorts extends RunningPorts {
  /** Starts a recording from what has been read so far. The result ends it, and gives the module's text. */
  record: (options: RecordOptions) => () => string
}

export const withRecord = (ports: RunningPorts, journal: Journal): RecordingPorts => ({
  ...ports,
  record(options) {
    const take = journal.record(options)
    return () => {
      const { text, unwritten, stopped } = take.finish()
      // Not a warning, which fails many a test suite: an event passed to an action is enough for one.
      if (unwritten.length > 0) console.info(`stateport: could not record ${unwritten.join(', ')}.`)
      if (stopped) console.info(`stateport: ${stopped}`)
      return text
    }
  },
})

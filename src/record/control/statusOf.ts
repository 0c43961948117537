import type { RecorderState } from './Recorder'
import { countOf } from './summarize'

/** One line for a live region. */
export function statusOf(state: RecorderState): string {
  switch (state.phase) {
    case 'idle':
    case 'failed':
      return ''
    case 'saving':
      return 'Saving…'
    case 'recording':
      return `Recording: ${countOf(state.stepCount, 'step')}`
    case 'finished':
      return `${state.summary.stopped ? 'Stopped at' : 'Recorded'} ${state.summary.amount}`
  }
}

import { addons } from 'storybook/preview-api'
import { hideIn } from '../inspect/describe'
import type { Take } from '../record/capture/Take'
import { Recorder } from '../record/control/Recorder'
import type { RecordOptions } from '../record/options'
import type { PortsParameters } from './parameters'
import {
  RECORDING_EVENT,
  type RecorderAction,
  type RecorderView,
  type RecordingMessage,
} from './protocol'
import type { Secrets } from './Secrets'

const DEFAULT_PORTS_FROM = '@/ports'

/** How a story records: its journal, and its parameters. */
export interface StoryRecording extends Pick<PortsParameters, 'portsFrom' | 'redact'> {
  record: (options: RecordOptions) => Take
}

// Counted across stories, so that the manager never takes one recording's text for another's.
let lastId = 0

/** The preview's half of the panel's Save and Record. */
export class PanelRecorder {
  readonly #recorder: Recorder
  readonly #secrets: Secrets
  readonly #note: string | undefined
  #id = 0

  constructor(
    { record, portsFrom, redact }: StoryRecording,
    secrets: Secrets,
    onChange: () => void,
  ) {
    this.#secrets = secrets
    this.#note = portsFrom
      ? undefined
      : `It imports its ports from '${DEFAULT_PORTS_FROM}', the default. Set parameters.ports.portsFrom to change that.`
    this.#recorder = new Recorder(() => {
      this.#id = ++lastId
      return record({ portsFrom: portsFrom || DEFAULT_PORTS_FROM, redact })
    }, onChange)
  }

  obey(action: RecorderAction): void {
    if (action === 'sendText') this.#sendText()
    else this.#recorder[action]()
  }

  view(): RecorderView {
    return { id: this.#id, state: this.#visibleState(), note: this.#note }
  }

  #sendText(): void {
    const { text } = this.#recorder
    if (text === undefined) return
    const message: RecordingMessage = { id: this.#id, text }
    addons.getChannel().emit(RECORDING_EVENT, JSON.stringify(message))
  }

  /** A path is made of keys, and a key may be a secret that the panel knows of. */
  #visibleState(): RecorderView['state'] {
    const { state } = this.#recorder
    const hide = (text: string): string => hideIn(text, this.#secrets.list)
    if (state.phase === 'failed') return { ...state, message: hide(state.message) }
    if (state.phase !== 'finished') return state
    const lists = state.summary.lists.map(({ title, lines }) => ({ title, lines: lines.map(hide) }))
    return { ...state, summary: { ...state.summary, lists } }
  }
}

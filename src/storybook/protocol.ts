// What the preview and the manager say to each other. Messages travel as JSON text, because
// Storybook's channel would turn some strings into dates or functions.

import type { RecorderState } from '../record/control/Recorder'
import type { OutcomeCounts } from '../migrate/createTally'

export const ADDON = 'stateport'
export const BACKEND_GLOBAL = 'portsBackend'
export const QUERIES_GLOBAL = 'portsQueries'
export const VIEW_EVENT = 'stateport/view'
export const COMMAND_EVENT = 'stateport/command'
export const RECORDING_EVENT = 'stateport/recording'

export const FORCED_STATUSES = ['loading', 'error'] as const
export type ForcedStatus = (typeof FORCED_STATUSES)[number]

export interface FieldView {
  name: string
  /** A short description of the value. */
  text: string
  /** The value to edit, or else why it cannot be edited. */
  json?: string
  note?: string
}

export interface ReadView {
  /** The name and the arguments. */
  call: string
  /** A short description of the value or the error. Empty while there is neither. */
  text: string
  status: 'lookup' | 'threw' | 'idle' | 'loading' | 'refetching' | 'success' | 'error'
}

/** The reads of one lookup or query. */
export interface ReadGroupView {
  name: string
  rows: ReadView[]
  /** How many more there are. */
  unlisted: number
}

export interface PortView {
  id: number
  name: string
  adapter: string
  fields: FieldView[]
  reads: ReadGroupView[]
}

export interface OutcomeView {
  port: string
  action: string
  counts: OutcomeCounts
}

export interface EntryView {
  id: number
  port: string
  label: string
  /** One line for each difference. */
  lines: string[]
  isReport?: boolean
  canRestore?: boolean
}

export interface RecorderView {
  /** Differs for each recording. */
  id: number
  state: RecorderState
  /** Said beside a finished recording. */
  note: string | undefined
}

/** The answer to `sendText`. */
export interface RecordingMessage {
  id: number
  text: string
}

export type RecorderAction = 'save' | 'record' | 'stop' | 'discard' | 'sendText'

/** All that the panel shows. It holds only bounded text, and no secret. */
export interface View {
  storyId: string
  backends: string[]
  backend: string | undefined
  hasQueries: boolean
  ports: PortView[]
  history: EntryView[]
  outcomes: OutcomeView[]
  recorder: RecorderView
  /** The entry whose state the story shows, and the one that a step back goes to. */
  current: number
  previous: number | undefined
  /** The answer to the last command, such as why an edit was refused. */
  notice?: { text: string; isError?: boolean; toCopy?: string } | undefined
}

export type Command =
  | { type: 'hello' | 'reset' | 'copy' }
  | { type: 'edit'; port: number; field: string; json: string }
  | { type: 'restore'; entry: number }
  | { type: 'recorder'; action: RecorderAction }

import { addons } from 'storybook/preview-api'
import { describe } from '../inspect/describe'
import type { Observer, PortDefinition, RunningInstance } from '../core/source'
import { createTally } from '../migrate/createTally'
import type { CallOutcome, MigrationReport } from '../migrate/types'
import { ActiveReads } from './ActiveReads'
import { nameOf, parseEdit, toParameters, viewFields } from './fields'
import { queriesOf } from './ForcedQueries'
import { History } from './history'
import { PanelRecorder, type StoryRecording } from './PanelRecorder'
import { COMMAND_EVENT, VIEW_EVENT, type Command, type View } from './protocol'
import { Secrets } from './Secrets'

/** The preview's half of the panel. */
export interface Inspector {
  observer: Observer
  /** Tells of a port while it renders, since a story that throws never mounts its ports. */
  meet: (port: PortDefinition) => void
  /** Takes the present state as the story's initial one. */
  begin: () => void
  /** Answers the manager, until the returned function is called. */
  connect: (onReset: () => void) => () => void
  showError: (error: unknown) => void
  /** Set from an edit until the story has rendered it. */
  undoEdit?: (() => void) | undefined
}

// However fast the state changes, the panel is told at most this often.
const INTERVAL = 50

export function createInspector(
  story: Pick<View, 'storyId' | 'backends' | 'backend'>,
  recording: StoryRecording,
): Inspector {
  const channel = addons.getChannel()
  const secrets = new Secrets()
  const history = new History(secrets, schedule)
  const reads = new ActiveReads(secrets, schedule)
  const recorder = new PanelRecorder(recording, secrets, schedule)
  const tally = createTally()
  const ids = new Map<RunningInstance, number>()
  let notice: View['notice']
  let timer: ReturnType<typeof setTimeout> | undefined
  let isConnected = false
  let hasQueries = false

  function schedule(): void {
    if (isConnected) timer ??= setTimeout(send, INTERVAL)
  }

  function send(): void {
    clearTimeout(timer)
    timer = undefined
    const view: View = {
      ...story,
      hasQueries,
      ports: [...history.fields.keys()].map((instance) => ({
        id: ids.get(instance)!,
        name: instance.port.name,
        adapter: nameOf(instance.adapter),
        fields: viewFields(instance, secrets.list),
        reads: reads.view(instance),
      })),
      history: history.view(),
      outcomes: Object.entries(tally.summary()).flatMap(([port, actions]) =>
        Object.entries(actions).map(([action, counts]) => ({ port, action, counts })),
      ),
      recorder: recorder.view(),
      current: history.current,
      previous: history.previous,
      notice,
    }
    channel.emit(VIEW_EVENT, JSON.stringify(view))
    if (notice?.toCopy) notice = { text: notice.text }
  }

  function edit(id: number, field: string, json: string): void {
    const instance = [...history.fields.keys()].find((candidate) => ids.get(candidate) === id)
    if (!instance) return
    const patch = parseEdit(instance, field, json)
    instance.checkLoad(patch)
    const before = history.current
    const [, close] = history.begin(instance, () => `edited ${field}`)
    inspector.undoEdit = () => void history.restore(before)
    setTimeout(() => (inspector.undoEdit = undefined), INTERVAL)
    try {
      instance.load(patch)
    } finally {
      close()
    }
  }

  function obey(command: Command): View['notice'] {
    if (command.type === 'edit') edit(command.port, command.field, command.json)
    if (command.type === 'recorder') recorder.obey(command.action)
    if (command.type === 'restore') {
      const stuck = history.restore(command.entry)
      if (stuck.length)
        return { text: `Not restored, for lack of a load: ${stuck.join(', ')}.`, isError: true }
    }
    if (command.type === 'copy') {
      const { code, leftOut } = toParameters([...history.fields.keys()], secrets.list)
      return {
        text: `Copied.${leftOut.length ? ` Left out: ${leftOut.join(', ')}.` : ''}`,
        toCopy: code,
      }
    }
    return command.type === 'hello' ? notice : undefined
  }

  const inspector: Inspector = {
    observer: {
      onMount(instance) {
        if (!ids.has(instance)) ids.set(instance, ids.size)
        return history.watch(instance)
      },
      onCall: (instance, call) => history.called(instance, call),
      onRead: (instance, name, read) => reads.watch(instance, name, read),
      onReport: (report) => history.reported(report as MigrationReport),
      onOutcome(outcome) {
        tally.onOutcome(outcome as CallOutcome)
        schedule()
      },
    },
    meet(port) {
      if (hasQueries || queriesOf(port).length === 0) return
      hasQueries = true
      // The toolbar's switch is the way to see a story whose query nobody implemented.
      queueMicrotask(send)
    },
    begin: () => history.start(),
    showError(error) {
      const text = describe(error, secrets.list).replace(/^PortError: stateport: /, '')
      notice = { text: `Nothing changed: ${text}`, isError: true }
      schedule()
    },
    connect(onReset) {
      function onCommand(text: string): void {
        const command = JSON.parse(text) as Command
        if (command.type === 'reset') return onReset()
        try {
          notice = obey(command)
          schedule()
        } catch (error) {
          inspector.showError(error)
        }
      }
      isConnected = true
      schedule()
      channel.on(COMMAND_EVENT, onCommand)
      return () => {
        isConnected = false
        timer = void clearTimeout(timer)
        channel.off(COMMAND_EVENT, onCommand)
        recorder.obey('discard')
      }
    },
  }
  return inspector
}

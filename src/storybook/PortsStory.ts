import {
  createElement,
  useEffect,
  useLayoutEffect,
  useReducer,
  useState,
  type ReactNode,
} from 'react'
import { RESET_STORY_ARGS, UPDATE_STORY_ARGS } from 'storybook/internal/core-events'
import type { StoryContext } from 'storybook/internal/csf'
import { addons } from 'storybook/preview-api'
import type { Observer, RunningInstance } from '../core/source'
import { PortError } from '../core/PortError'
import { setUpBackend } from '../react/backend'
import { observe, type Observed } from '../react/observe'
import { Journal } from '../record/capture/Journal'
import { withRecord } from '../record/recordingPorts'
import { bindArg, type ArgBinding } from './bindArgs'
import { EditBoundary } from './EditBoundary'
import { ForcedQueries } from './ForcedQueries'
import { createInspector, type Inspector } from './inspector'
import type { StoryRecording } from './PanelRecorder'
import type { PortsParameters } from './parameters'
import { BACKEND_GLOBAL, QUERIES_GLOBAL } from './protocol'
import { running } from './running'

interface StoryProps {
  context: StoryContext
  children?: ReactNode
}

interface QueriesSetting {
  setting: unknown
  /** Where it was written, as errors name it. */
  origin: string
}

interface RunProps extends StoryProps {
  given: PortsParameters
  backend: string | undefined
  queries: QueriesSetting
  onReset: () => void
}

/** Picks the backend. A new story, backend or setting for queries starts afresh, as a reset does. */
export function PortsStory({ context, children }: StoryProps): ReactNode {
  const [resets, reset] = useReducer((count: number) => count + 1, 0)
  const given = context.parameters.ports?.disable ? {} : (context.parameters.ports ?? {})
  const names = Object.keys(given.backends ?? {})
  const backend = names.find((name) => name === context.globals[BACKEND_GLOBAL]) ?? names[0]
  // A story that pins a misspelt backend would otherwise pass its tests on another one.
  const pinned: unknown = context.storyGlobals?.[BACKEND_GLOBAL]
  if (pinned && names.length && pinned !== backend) {
    throw new PortError(
      'invalid-backend',
      `there is no backend "${String(pinned)}". Use ${names.join(', ')}.`,
    )
  }
  const queries = queriesSettingOf(context)
  const key = JSON.stringify([context.id, backend, queries.setting, resets])
  return createElement(Run, { key, context, given, backend, queries, onReset: reset }, children)
}

/** `disable` does not turn it off, because a story may render its own provider. */
function queriesSettingOf({ globals, parameters }: StoryContext): QueriesSetting {
  const chosen: unknown = globals[QUERIES_GLOBAL]
  if (chosen) return { setting: chosen, origin: `the \`${QUERIES_GLOBAL}\` global` }
  return { setting: parameters.ports?.queries, origin: '`parameters.ports.queries`' }
}

function Run(props: RunProps): ReactNode {
  const { context, given, backend, queries, children } = props
  const [{ setUp, observed, inspector, forced, journal }] = useState(() => {
    const journal = new Journal()
    const hasPanel = context.viewMode === 'story' && !context.parameters.__isPortableStory
    const backends = Object.keys(given.backends ?? {})
    const recording: StoryRecording = {
      record: (options) => journal.record(options),
      // `disable` leaves these, because a story may render its own provider.
      portsFrom: context.parameters.ports?.portsFrom,
      redact: context.parameters.ports?.redact,
    }
    const inspector = hasPanel
      ? createInspector({ storyId: context.id, backends, backend }, recording)
      : undefined
    const forced = new ForcedQueries(queries.setting, queries.origin)
    const answer: Observer['answer'] = (port, name) => {
      inspector?.meet(port)
      return forced.answer(port, name)
    }
    return {
      inspector,
      forced,
      journal,
      observed: observe(journal.alongside({ ...inspector?.observer, answer })),
      setUp: backend ? setUpBackend(given.backends![backend]!) : { adapters: [] },
    }
  })
  return createElement(
    observed.Root,
    { wrapper: setUp.wrapper, adapters: [...setUp.adapters, ...(given.adapters ?? [])] },
    createElement(
      Gate,
      { ...props, observed, inspector, forced, journal },
      createElement(EditBoundary, { inspector }, children),
    ),
  )
}

interface GateProps extends RunProps {
  observed: Observed
  inspector: Inspector | undefined
  forced: ForcedQueries
  journal: Journal
}

/** Holds the story back until its state is loaded, then keeps its args and its panel in step. */
function Gate(props: GateProps): ReactNode {
  const { context, given, observed, inspector, forced, journal, onReset, children } = props
  const { id: storyId, args } = context
  const [start] = useState(() => starter(given, observed, args))
  const [bindings, setBindings] = useState<ArgBinding[]>()

  useLayoutEffect(() => {
    const ports = withRecord(observed.ports, journal)
    running.set(storyId, ports)
    start((ready) => {
      inspector?.begin()
      setBindings(ready)
    })
    return () => void (running.get(storyId) === ports && running.delete(storyId))
  }, [start, observed, inspector, journal, storyId])

  useLayoutEffect(() => {
    for (const binding of bindings ?? []) {
      try {
        binding.receive(args)
      } catch (error) {
        // A Control passes through bad values while it is typed in.
        if (inspector) inspector.showError(error)
        else console.warn(error)
      }
    }
  }, [bindings, args, inspector])

  // The story's own providers have mounted only once it has rendered.
  useLayoutEffect(() => {
    if (bindings) forced.checkNames((name) => observed.find(name)?.port)
  }, [bindings, forced, observed])

  // On a docs page one story may be shown twice, so there a field does not change the args.
  const argNames = Object.keys(given.args ?? {}).join()
  useEffect(() => {
    if (!bindings || !inspector) return
    const channel = addons.getChannel()
    const stops = [
      inspector.connect(() => {
        if (argNames) channel.emit(RESET_STORY_ARGS, { storyId, argNames: argNames.split(',') })
        onReset()
      }),
      ...bindings.map(({ publish }) =>
        publish((updatedArgs) => channel.emit(UPDATE_STORY_ARGS, { storyId, updatedArgs })),
      ),
    ]
    return () => stops.forEach((stop) => stop())
  }, [bindings, inspector, storyId, argNames, onReset])

  return bindings ? children : null
}

/** Loads the story's state and args, once, and calls back when every adapter shows them. */
function starter(
  { state = {}, args: paths = {} }: PortsParameters,
  observed: Observed,
  args: StoryContext['args'],
): (onReady: (bindings: ArgBinding[]) => void) => void {
  const loaded = new Set<RunningInstance>()
  const find = (name: string): RunningInstance => {
    const instance = observed.find(name)
    if (!instance) {
      throw new PortError(
        'missing-provider',
        `the story's parameters name the "${name}" port, which no adapter provides. ` +
          'Add one to the backend, or to `parameters.ports.adapters`.',
      )
    }
    loaded.add(instance)
    return instance
  }
  const afterAll = ([first, ...rest]: RunningInstance[], done: () => void): void =>
    first ? first.settle(() => afterAll(rest, done)) : done()
  let hasStarted = false

  return (onReady) => {
    if (hasStarted) return
    hasStarted = true
    for (const [name, patch] of Object.entries(state)) if (patch) find(name).load(patch)
    afterAll([...loaded], () => {
      const bindings = Object.entries(paths).map(([arg, path]) => bindArg(arg, path, find))
      for (const { receive } of bindings) receive(args)
      afterAll([...loaded], () => onReady(bindings))
    })
  }
}

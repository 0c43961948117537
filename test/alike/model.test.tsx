// The same components go through the same changes on every adapter, and on react-redux as the control.
import { act, render } from '@testing-library/react'
import fc from 'fast-check'
import { Activity, Component, createContext, memo, use, useEffect, useMemo, useState } from 'react'
import { connect, Provider, shallowEqual, useDispatch, useSelector } from 'react-redux'
import {
  createHooks,
  skip,
  usePort,
  usePortActions,
  usePortEntry,
  withHooks,
  withPort,
} from 'stateport'
import { expect, it } from 'vitest'
import { Boundary } from '../support/Boundary'
import {
  backends,
  loadLabel,
  newStore,
  patched,
  port,
  readingBackends,
  readingPort,
  selectors,
  start,
} from './adapters'

const toLabels = (names) => names.map((label) => ({ label }))
const checkCount = selectors.checked

class Watcher extends Component {
  componentDidUpdate({ state }) {
    const { state: now, log } = this.props
    if (state.board !== now.board) log('class', state.board, now.board)
  }
  render = () => `[${this.props.state.count}]`
}

const selectLabels = ({ names }) => toLabels(names)
const onPorts = {
  useField: (name) => usePort(port)[name],
  useLabels: () => usePort(port, selectLabels),
  useChecked: () => usePort(port, (state) => checkCount(state)),
  useName: (at) => usePortEntry(port, 'names', at),
  usePatch: () => usePortActions(port).patch,
  Watcher: withPort(port, 'state')(Watcher),
}

const onReactRedux = {
  useField: (name) => useSelector((root) => (name === 'size' ? root.names.length : root[name])),
  useLabels() {
    const names = useSelector((root) => root.names)
    return useMemo(() => toLabels(names), [names])
  },
  useChecked: () => useSelector(checkCount),
  useName: (at) => useSelector((root) => root.names[at]),
  usePatch() {
    const dispatch = useDispatch()
    return (fields) => void dispatch(patched(fields))
  },
  Watcher: connect((state) => ({ state }))(Watcher),
}

/** It logs every update, so a needless render shows. */
class Card extends Component {
  componentDidUpdate() {
    this.props.log('card', this.props.name, this.props.board)
  }
  render = () => `(${this.props.name} ${this.props.at})`
}

/** The same kit from named hooks. A port with no lookups picks from its fields. */
function named(hooks) {
  const { useCount, useNames, useBoard, useSize, useActions } = hooks
  const fieldHooks = { count: useCount, names: useNames, board: useBoard, size: useSize }
  const { useName = (at) => useNames()[at], useChecked = () => checkCount({ count: useCount() }) } =
    hooks
  return {
    // A hook for another field has the same hooks inside it, so one may take another's place.
    useField: (name) => fieldHooks[name](),
    useLabels() {
      const names = useNames()
      return useMemo(() => toLabels(names), [names])
    },
    useName,
    useChecked,
    usePatch: () => useActions().patch,
    Watcher: withHooks(function useProps({ at }) {
      return { name: useName(at), board: useBoard() }
    })(Card),
  }
}
const onNamedControl = {
  ...onReactRedux,
  Watcher: connect(({ names, board }, { at }) => ({ name: names[at], board }))(Card),
}

const readHooks = createHooks(readingPort)
const onReads = {
  ...named(readHooks),
  useMatching: readHooks.useMatching,
  useLabel(at) {
    const { status, data, error } = readHooks.useLabel(at ?? skip)
    return `${status} ${data ?? error}`
  },
}
const onReadsControl = {
  ...onNamedControl,
  useMatching: (filter) => useSelector((root) => selectors.matching(root, filter), shallowEqual),
  useLabel(at) {
    try {
      return at === undefined ? 'idle undefined' : `success ${loadLabel(at)}`
    } catch (error) {
      return `error ${error}`
    }
  },
}

/** The control's reducer does by hand what a port promises: equal content keeps its identity. */
function keepingEqual(state = start, { payload = {} }) {
  const isChange = ([name, value]) => JSON.stringify(state[name]) !== JSON.stringify(value)
  const changes = Object.entries(payload).filter(isChange)
  return changes.length ? { ...state, ...Object.fromEntries(changes) } : state
}
function Control({ children }) {
  const [store] = useState(() => newStore(keepingEqual))
  return <Provider store={store}>{children}</Provider>
}

const Kit = createContext(null)

const Reader = memo(function Reader({ hook, arg }) {
  const { log, [hook]: useValue } = use(Kit)
  const value = useValue(arg)
  useEffect(() => log(hook, value), [log, hook, value])
  return `${JSON.stringify(value)};`
})

function Patcher({ onPatch }) {
  const { usePatch } = use(Kit)
  const patch = usePatch()
  useEffect(() => onPatch(patch))
  return null
}

/** What was shown, which effects ran on which objects, and what was thrown, after each step. */
function play(Backend, hooks, steps) {
  const events = []
  const identities = new Map()
  function log(reader, ...values) {
    // An object is known by the order in which that reader first met it.
    const met = identities.get(reader) ?? []
    identities.set(reader, met)
    for (const value of values) if (!met.includes(value)) met.push(value)
    events.push(
      `${reader} ${values.map((value) => `${met.indexOf(value)}:${JSON.stringify(value)}`)}`,
    )
  }
  const kit = { ...hooks, log }
  let patch
  let view = { field: 'board', at: 0, renders: 0, mounts: 0, mode: 'visible' }
  const tree = ({ field, at, renders, mounts, mode }) => (
    <Kit value={kit}>
      <Backend>
        <Patcher onPatch={(latest) => void (patch = latest)} />
        {/* It never remounts: the next reader would share its result, which useSelector cannot. */}
        {kit.useMatching && <Reader hook="useMatching" arg={{ text: 'a' }} />}
        <div key={mounts}>
          <Reader hook="useField" arg={field} renders={renders} />
          <Reader hook="useLabels" renders={renders} />
          <Reader hook="useName" arg={at} />
          <kit.Watcher log={log} at={at} />
          {kit.useLabel && <Reader hook="useLabel" arg={field === 'size' ? undefined : at} />}
          <Boundary>
            <Reader hook="useChecked" />
          </Boundary>
          <Activity mode={mode}>
            <Shown kit={kit} />
          </Activity>
        </div>
      </Backend>
    </Kit>
  )
  const { container, rerender, unmount } = render(tree(view), {
    onCaughtError: (error) => events.push(String(error)),
  })
  const trace = steps.map(({ fields, props }) => {
    act(() => {
      if (fields) patch(structuredClone(fields))
      if (props) rerender(tree((view = { ...view, ...props })))
    })
    const hidden = view.mode === 'hidden' ? container.querySelector('i')?.textContent : undefined
    const shown = container.textContent.slice(0, hidden ? -hidden.length : undefined)
    return { shown, events: events.splice(0).sort() }
  })
  unmount()
  return trace
}

const Shown = memo(function Shown({ kit: { useField, useName, useLabel = () => '' } }) {
  return <i>{`${useField('count')} ${useName(0)} ${useLabel(0)}`}</i>
})

const small = fc.integer({ min: 0, max: 1 })
const some = (shape) => fc.record(shape, { requiredKeys: [], noNullPrototype: true })
const fields = some({
  count: fc.integer({ min: 0, max: 3 }),
  names: fc.array(fc.constantFrom('a', 'b'), { maxLength: 2 }),
  board: fc.constantFrom({ todo: 0, done: 0 }, { done: 0, todo: 0 }, { todo: [1], done: 0 }),
})
const props = some({
  field: fc.constantFrom('board', 'names', 'size'),
  at: small,
  renders: fc.nat(),
  mounts: small,
  mode: fc.constantFrom('visible', 'hidden'),
})
const step = fc.oneof(fc.record({ fields }), fc.record({ props }), fc.record({ fields, props }))
const journeys = fc.array(step, { minLength: 1, maxLength: 12, size: 'max' })

function expectAlike(Backend, hooks, control, numRuns) {
  const property = fc.property(journeys, (steps) => {
    expect(play(Backend, hooks, steps)).toEqual(play(Control, control, steps))
  })
  fc.assert(property, { seed: 11, numRuns })
}

it.each(Object.keys(backends))('reads on %s as on useSelector and connect', (name) =>
  expectAlike(backends[name], onPorts, onReactRedux, 40),
)

it.each(Object.keys(backends))('has named hooks and withHooks on %s that do the same', (name) =>
  expectAlike(backends[name], named(createHooks(port)), onNamedControl, 15),
)

it.each(Object.keys(readingBackends))('has lookups and queries on %s that do the same', (name) =>
  expectAlike(readingBackends[name], onReads, onReadsControl, 30),
)

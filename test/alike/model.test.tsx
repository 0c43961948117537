// The same components go through the same changes on every adapter, and on react-redux as the control.
import { configureStore } from '@reduxjs/toolkit'
import { act, render } from '@testing-library/react'
import fc from 'fast-check'
import { Activity, Component, createContext, memo, use, useEffect, useMemo, useState } from 'react'
import { connect, Provider, useDispatch, useSelector } from 'react-redux'
import { usePort, usePortActions, usePortEntry, withPort } from 'stateport'
import { expect, it } from 'vitest'
import { Boundary } from '../support/Boundary'
import { backends, patched, port, start } from './adapters'

const toLabels = (names) => names.map((label) => ({ label }))
function checkCount({ count }) {
  if (count === 3) throw new Error('three')
  return count
}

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

/** The control's reducer does by hand what a port promises: equal content keeps its identity. */
function keepingEqual(state = start, { payload = {} }) {
  const isChange = ([name, value]) => JSON.stringify(state[name]) !== JSON.stringify(value)
  const changes = Object.entries(payload).filter(isChange)
  return changes.length ? { ...state, ...Object.fromEntries(changes) } : state
}
function Control({ children }) {
  const [store] = useState(() => configureStore({ reducer: keepingEqual }))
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
        <div key={mounts}>
          <Reader hook="useField" arg={field} renders={renders} />
          <Reader hook="useLabels" renders={renders} />
          <Reader hook="useName" arg={at} />
          <kit.Watcher log={log} />
          <Boundary>
            <Reader hook="useChecked" />
          </Boundary>
          <Activity mode={mode}>
            <Shown hook={kit.useField} />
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

const Shown = memo(function Shown({ hook: useField }) {
  return <i>{useField('count')}</i>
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

it.each(Object.keys(backends))('reads on %s as on useSelector and connect', (name) => {
  const property = fc.property(journeys, (steps) => {
    expect(play(backends[name], onPorts, steps)).toEqual(play(Control, onReactRedux, steps))
  })
  fc.assert(property, { seed: 11, numRuns: 40 })
})

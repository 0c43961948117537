// The contenders that use named hooks and lookups. Their ports are made when they are first used, and
// the package is imported whole, so that `--against` can bundle a commit that has neither.
import * as stateport from 'stateport'
import { fromRedux } from 'stateport/redux'
import {
  makeReduxStore,
  onPorts,
  patchActions,
  reduxActions,
  selectCold,
  selectHot,
} from './contenders.js'

const { action, createHooks, definePort, lookup, memory } = { ...stateport }
const actions = { setHot: action, setRow: action }

function once(make) {
  let made
  return () => (made ??= make())
}

function withHooks(name, shape) {
  const port = definePort(name, { ...shape, row: lookup(), ...actions })
  const { useHot, useCold, useRow } = createHooks(port)
  // A consumer passes its place to every hook, which only the row's takes.
  return { port, hooks: { useHot: () => useHot(), useCold: () => useCold(), useRow } }
}

const ofFields = once(() => withHooks('fields', { hot: 0, cold: 0, rows: [] }))
const ofLookups = once(() => withHooks('lookups', { hot: lookup(), cold: lookup() }))

export const contenders = {
  'named hooks on memory'(initial) {
    const { port, hooks } = ofFields()
    const setUp = ({ get, set }) => ({ ...patchActions(set), row: (at) => get().rows[at] })
    return onPorts(memory(port, setUp, { initial }), null, hooks)
  },
  'lookups on Redux'(initial) {
    const { port, hooks } = ofLookups()
    const lookups = { hot: selectHot, cold: selectCold, row: (state, at) => state.rows[at] }
    return onPorts(
      fromRedux(port, { lookups, actions: reduxActions }),
      makeReduxStore(initial),
      hooks,
    )
  },
}

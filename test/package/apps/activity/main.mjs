import 'global-jsdom/register'
import { act, Activity, createElement as h, memo } from 'react'
import { createRoot } from 'react-dom/client'
import {
  createHooks,
  createScope,
  definePort,
  lookup,
  memory,
  PortProvider,
  query,
  querySource,
  usePort,
  usePortEntry,
} from 'stateport'

globalThis.IS_REACT_ACT_ENVIRONMENT = true
const port = definePort('counts', { rows: [0], row: lookup(), loaded: query() })
const { useRows, useRow, useLoaded } = createHooks(port)
const scope = createScope([
  memory(port, ({ get, subscribe }) => ({
    row: (at) => get().rows[at],
    loaded: querySource((at) => ({
      getState: () => ({ status: 'success', data: get().rows[at] }),
      subscribe,
      refetch() {},
    })),
  })),
])

const hooks = [
  () => usePort(port).rows[0],
  () => usePort(port, ({ rows }) => rows[0]),
  () => usePortEntry(port, 'rows', 0),
  () => useRows()[0],
  () => useRow(0),
  () => useLoaded(0).data,
]
const Reader = memo(function Reader({ useValue }) {
  return useValue()
})

const container = document.createElement('div')
const root = createRoot(container)
function show(mode, renders = 1) {
  const readers = hooks.map((useValue, key) => h(Reader, { key, useValue, renders }))
  return act(() => root.render(h(PortProvider, { scope }, h(Activity, { mode }, readers))))
}

await show('visible', 0)
// React checks the snapshot on showing only if the reader's last render had changed it.
await show('visible')
await show('hidden')
await act(() => scope.get(port).load({ rows: [1] }))
await show('visible')
console.log(container.textContent)

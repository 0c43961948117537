// Runs in Chromium. Every measurement ends by checking what the page shows.
import { createElement as h, memo } from 'react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { contenders as withFields } from './contenders.js'
import { contenders as withLookups } from './lookups.js'
import { loadCart } from './cart.js'

const contenders = { ...withFields, ...withLookups }
const GROUP = 50
const range = (from, to, step) =>
  Array.from({ length: Math.ceil((to - from) / step) }, (_, at) => from + at * step)

const Consumer = memo(function Consumer({ useValue, at }) {
  return h('i', null, useValue(at))
})
const Group = memo(function Group({ hookFor, from, to }) {
  const step = to - from > GROUP ? GROUP : 1
  const children = range(from, to, step).map((at) =>
    step === 1
      ? h(Consumer, { key: at, at, useValue: hookFor(at) })
      : h(Group, { key: at, hookFor, from: at, to: Math.min(at + step, to) }),
  )
  return h('div', null, children)
})

// Hidden, so that layout is not what is measured.
const container = Object.assign(document.getElementById('root'), { hidden: true })
let root

function mount(name, work, size) {
  const { Provider, actions, useHot, useCold, useRow } = contenders[name]({
    hot: 0,
    cold: 0,
    rows: Array(size).fill(0),
  })
  const hookFor =
    { one: () => useCold, inside: (at) => (at ? useCold : useHot), row: () => useRow }[work] ??
    (() => useHot)
  const badge = work === 'one' && h(Consumer, { at: 0, useValue: useHot })
  root = createRoot(container)
  const start = performance.now()
  flushSync(() => root.render(h(Provider, null, badge, h(Group, { hookFor, from: 0, to: size }))))
  return { actions, time: performance.now() - start }
}

function check(name, expected) {
  const shown = [...container.querySelectorAll('i')].map((cell) => cell.textContent)
  if (shown.join() !== expected.join()) throw new Error(`${name} shows the wrong values.`)
}

const unmount = () => void (root = root.unmount())
const idle = () => new Promise((resolve) => setTimeout(resolve))

// One mount is too short to meet its fair share of garbage collection.
const MOUNTS = 10

function timeMounts(name, size) {
  let total = 0
  window.gc()
  for (let count = 0; count < MOUNTS; count++) {
    total += mount(name, 'all', size).time
    check(name, Array(size).fill(0))
    unmount()
  }
  return total / MOUNTS
}

async function timeUpdates(name, work, size) {
  const { actions } = mount(name, work, size)
  const expected = Array(work === 'one' ? size + 1 : size).fill(0)
  // The garbage of mounting would otherwise be collected during the updates.
  window.gc()
  await idle()
  const start = performance.now()
  let count = 0
  while (count < 3 || performance.now() - start < 60) {
    const value = ++count
    const at = work === 'row' ? (value * 7919) % size : 0
    flushSync(() => (work === 'row' ? actions.setRow(at, value) : actions.setHot(value)))
    expected[at] = value
  }
  const time = (performance.now() - start) / count
  check(name, work === 'all' ? expected.fill(count) : expected)
  unmount()
  return time
}

/** Milliseconds for one mount, or for one update that is flushed by itself. */
window.time = ({ name, work, size }) =>
  work === 'mount' ? timeMounts(name, size) : timeUpdates(name, work, size)

/** Milliseconds to make a store, mount one consumer on it and unmount, as a test or story does. */
window.setUp = (name) => {
  const start = performance.now()
  for (let count = 0; count < 200; count++) {
    mount(name, 'all', 1)
    check(name, [0])
    unmount()
  }
  return (performance.now() - start) / 200
}

window.hold = ({ name, work, size }) => void mount(name, work, size)
window.release = unmount
window.loadCart = loadCart

/** Mounts and unmounts consumers under one provider that stays, then whole providers. */
window.churn = async ({ name, times }) => {
  const { Provider, useHot, useRow } = contenders[name]({
    hot: 0,
    cold: 0,
    rows: Array(GROUP).fill(0),
  })
  const hookFor = (at) => (at % 2 ? useHot : useRow)
  root ??= createRoot(container)
  for (let count = 0; count < times * 2; count++) {
    const key = count < times ? 'kept' : count
    flushSync(() =>
      root.render(h(Provider, { key }, h(Group, { key: count, hookFor, from: 0, to: GROUP }))),
    )
  }
  await idle()
}

let nextArgument = 0

/** Mounts and unmounts readers of this many arguments, each new, under one provider that stays. */
window.churnArguments = async ({ name, count }) => {
  const { Provider, useRow } = contenders[name]({ hot: 0, cold: 0, rows: [] })
  const hookFor = () => useRow
  root = createRoot(container)
  window.goOn = async (count) => {
    for (const end = nextArgument + count; nextArgument < end; nextArgument += GROUP) {
      const group = h(Group, { hookFor, from: nextArgument, to: nextArgument + GROUP })
      flushSync(() => root.render(h(Provider, null, group)))
    }
    await idle()
  }
  await window.goOn(count)
}

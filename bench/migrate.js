// npm run bench:migrate
// What a migration adds to the edit of one entity, outside React.
import { configureStore, createSlice } from '@reduxjs/toolkit'
import { cpus } from 'node:os'
import { action, createScope, definePort } from 'stateport/core'
import { migrate } from 'stateport/migrate'
import { fromRedux } from 'stateport/redux'
import { fromZustand } from 'stateport/zustand'
import { createStore } from 'zustand/vanilla'

const SIZES = [1000, 10_000, 100_000]
const JUDGED_SIZE = 10_000
const WARM_UP = 10
const ROUNDS = 31

const entityAt = (at) => ({ id: `e${at}`, title: `Entity ${at}`, likes: 0, tags: ['a', 'b'] })
const shapes = {
  list: {
    make: (size) => Array.from({ length: size }, (_, at) => entityAt(at)),
    keyOf: (at) => at,
    edit: (list, at, likes) => list.with(at, { ...list[at], likes }),
  },
  table: {
    make: (size) => Object.fromEntries(shapes.list.make(size).map((entity) => [entity.id, entity])),
    keyOf: (at) => `e${at}`,
    edit: (table, id, likes) => ({ ...table, [id]: { ...table[id], likes } }),
  },
}
const stages = {
  old: { stage: 'old' },
  shadow: { stage: 'shadow' },
  mirror: { stage: 'live', live: 'mirror' },
}
const port = definePort('entities', { entities: [], like: action })

function setUp({ make, keyOf, edit }, size, options) {
  const { reducer, actions } = createSlice({
    name: 'entities',
    initialState: { entities: make(size) },
    reducers: {
      liked(state, { payload: [key, likes] }) {
        state.entities[key].likes = likes
      },
      loaded: (_, { payload }) => payload,
    },
  })
  // The checks of development mode would hide everything else.
  const redux = configureStore({ reducer, middleware: () => [] })
  const zustand = createStore(() => ({ entities: [] }))
  const from = fromRedux(port, {
    store: redux,
    slice: (root) => root,
    actions: { like: actions.liked },
    load: actions.loaded,
  })
  const to = fromZustand(port, {
    store: zustand,
    slice: (state) => state,
    actions: ({ setState }) => ({
      like: ([key, likes]) =>
        setState(({ entities }) => ({ entities: edit(entities, key, likes) })),
    }),
    load: (fields) => fields,
  })
  function onReport(report) {
    if (report.kind !== 'outside-write') throw new Error(`Unexpected ${report.kind}.`)
  }
  const scope = createScope([migrate({ from, to, once: [], onReport, ...options })])
  const instance = scope.get(port)
  instance.subscribe(instance.getState)
  const works = {
    call: instance.actions.like,
    'outside write': (change) => redux.dispatch(actions.liked(change)),
  }

  function time(work, round) {
    const key = keyOf((round * 7919) % size)
    const start = performance.now()
    works[work]([key, round])
    const elapsed = performance.now() - start
    const sides = options.stage === 'old' ? [redux] : [redux, zustand]
    if (![instance, ...sides].every((side) => side.getState().entities[key].likes === round)) {
      throw new Error('The edit did not arrive.')
    }
    return elapsed
  }
  return { time, dispose: scope.dispose }
}

const median = (times) => times.toSorted((a, b) => a - b)[Math.floor(times.length / 2)]

/** The stages take turns, so that noise falls on all alike. */
function measure(shape, work, size) {
  const runs = Object.values(stages).map((options) => ({
    ...setUp(shape, size, options),
    times: [],
  }))
  for (let round = 1; round <= WARM_UP + ROUNDS; round++) {
    for (const run of runs) run.times.push(run.time(work, round))
  }
  for (const { dispose } of runs) dispose()
  return runs.map(({ times }) => median(times.slice(WARM_UP)))
}

console.log(`Node ${process.versions.node} on ${cpus().length} cores of ${cpus()[0].model}\n`)
console.log(
  `| Edit | Entities | ${Object.keys(stages).join(' | ')} |\n| --- | --- | --- | --- | --- |`,
)
const misses = []
for (const [name, shape] of Object.entries(shapes)) {
  for (const work of ['call', 'outside write']) {
    const label = `${name}, ${work}`
    const rows = SIZES.map((size) => measure(shape, work, size))
    rows.forEach((times, at) => {
      console.log(
        `| ${label} | ${SIZES[at]} | ${times.map((ms) => `${ms.toFixed(2)} ms`).join(' | ')} |`,
      )
    })
    const [old, ...migrating] = rows[SIZES.indexOf(JUDGED_SIZE)]
    if (migrating.some((ms) => ms > 3 * old + 1))
      misses.push(`${label}: over 3 times old, plus 1 ms`)
    const [oldGrowth, ...growths] = rows.at(-1).map((ms, at) => ms / rows[0][at])
    const mostGrowth = Math.max(oldGrowth, SIZES.at(-1) / SIZES[0])
    for (const growth of growths.filter((times) => times > mostGrowth)) {
      misses.push(`${label}: grows ${growth.toFixed(0)} times, against ${mostGrowth.toFixed(0)}`)
    }
  }
}
console.log(misses.length > 0 ? `\nMissed:\n${misses.join('\n')}` : '\nEvery target is met.')
if (misses.length > 0) process.exitCode = 1

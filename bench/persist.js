// npm run bench:persist
// A change to 1 MB of stored state, against Zustand's `persist`. Both wrap a Zustand store and
// write to a Map, so no time spent in storage hides the difference between them.
import { cpus } from 'node:os'
import { action, createScope, definePort } from 'stateport/core'
import { persist } from 'stateport/persist'
import { fromZustand } from 'stateport/zustand'
import { createJSONStorage, persist as zustandPersist } from 'zustand/middleware'
import { createStore } from 'zustand/vanilla'

const BYTES = 1_000_000
const WARM_UP = 30
const ROUNDS = 201
const LIMIT = 1.5

const noteAt = (at) => ({
  id: `n${at}`,
  title: `Note number ${at}`,
  body: 'Buy milk and eggs',
  likes: at % 7,
  tags: ['a', 'b'],
})
const count = Math.ceil(BYTES / JSON.stringify(noteAt(5000)).length)
const makeList = () => Array.from({ length: count }, (_, at) => noteAt(at))
const makeTable = () => Object.fromEntries(makeList().map((note) => [note.id, note]))
const middle = count >> 1

const cases = {
  'a keystroke beside a list': [makeList, (_, draft) => ({ draft })],
  'a keystroke in one entry of a list': [
    makeList,
    ({ notes }, title) => ({ notes: notes.with(middle, { ...notes[middle], title }) }),
  ],
  'a keystroke in one entry of a table': [
    makeTable,
    ({ notes }, title) => ({
      notes: { ...notes, [`n${middle}`]: { ...notes[`n${middle}`], title } },
    }),
  ],
  'a keystroke in one long text': [
    () => 'word '.repeat(BYTES / 5),
    ({ notes }, typed) => ({ notes: notes.slice(0, BYTES) + typed }),
  ],
}

function mapStorage() {
  const texts = new Map()
  return {
    getItem: (key) => texts.get(key) ?? null,
    setItem: (key, text) => texts.set(key, text),
    removeItem: (key) => texts.delete(key),
  }
}

const contenders = {
  zustand(initial, edit, storage) {
    const options = { name: 'notes', storage: createJSONStorage(() => storage) }
    const store = createStore(zustandPersist(() => initial, options))
    return (typed) => store.setState((state) => edit(state, typed))
  },
  stateport(initial, edit, storage) {
    const port = definePort('notes', { notes: null, draft: '', type: action })
    const adapter = fromZustand(port, {
      store: createStore(() => initial),
      select: (state) => state,
      actions: ({ setState }) => ({ type: (typed) => setState((state) => edit(state, typed)) }),
      load: (fields) => fields,
    })
    const options = { storage, storageKey: 'notes', fields: ['notes', 'draft'] }
    return createScope([persist(adapter, options)]).get(port).actions.type
  },
}

const median = (times) => times.toSorted((a, b) => a - b)[times.length >> 1]

console.log(`Node ${process.version}, ${cpus()[0].model}; median of ${ROUNDS} changes`)
for (const [title, [make, edit]] of Object.entries(cases)) {
  const runs = Object.values(contenders).map((setUp) => {
    const storage = mapStorage()
    return { storage, type: setUp({ notes: make(), draft: '' }, edit, storage), times: [] }
  })
  for (let round = -WARM_UP; round < ROUNDS; round++) {
    const typed = `typed ${round}.`
    // They take turns at going first, so that both meet the same noise.
    for (const { storage, type, times } of round % 2 ? runs : runs.toReversed()) {
      const start = performance.now()
      type(typed)
      if (round >= 0) times.push(performance.now() - start)
      if (!storage.getItem('notes').includes(typed)) throw new Error('A change was not stored.')
    }
  }
  const [theirs, ours] = runs.map(({ times }) => median(times))
  const ratio = ours / theirs
  console.log(
    `${title}: Zustand ${theirs.toFixed(2)} ms, Stateport ${ours.toFixed(2)} ms, ` +
      `${ratio.toFixed(2)}×${ratio > LIMIT ? `, over the limit of ${LIMIT}×` : ''}`,
  )
  if (ratio > LIMIT) process.exitCode = 1
}

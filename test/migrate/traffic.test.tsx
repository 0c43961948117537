import { act, cleanup } from '@testing-library/react'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { deferred } from '../support/helpers'
import { push, reset, twoStores } from '../support/twoStores'
import { setUp } from './support'

const stage = fc.constantFrom('old', 'shadow', 'live', 'live', 'live', 'new')
const writer = fc.constantFrom('from', 'batched', 'to')
const change = fc.constantFrom('push', 'push', 'edit', 'remove', 'note', 'signOut')
const step = fc.oneof(
  fc.record({ type: fc.constantFrom('add', 'save', 'send', 'signOut') }),
  fc.record({ type: fc.constantFrom('finish', 'notify', 'pause') }),
  fc.record({ type: fc.constant('write'), writer, change }),
  // The next time that a store notifies, one of its subscribers writes.
  fc.record({
    type: fc.constant('answer'),
    listensTo: fc.constantFrom('redux', 'zustand'),
    writer,
    change,
  }),
  fc.record({ type: fc.constant('stage'), stage }),
)
const journeys = fc.array(step, { maxLength: 25, size: 'max' })

const readsNew = (name) => name === 'live' || name === 'new'

/** Runs a journey beside a model of one store. */
async function run(first, journey, options, stores = twoStores()) {
  // Subscribed before the migration, as an app's own listeners are.
  const answers = { redux: [], zustand: [] }
  for (const name of ['redux', 'zustand']) stores[name].subscribe(() => answers[name].shift()?.())
  const migration = setUp(first, { stores, ...options })
  const { view, write, setStage } = migration

  let model = reset()
  /** Two while one gives way to the other. */
  let stages = [first]
  let count = 0
  const counted = []
  const flights = []
  const apply = (change) => (model = { ...model, ...change(model) })
  const unique = () => `<${count++}>`

  function writeOutside({ writer, change }) {
    // Outside `live`, the side that is not read is no part of the app's state.
    const counts = stages.every((name) => name === 'live' || (writer === 'to') === readsNew(name))
    if (!counts) return write[writer](push({ id: unique(), isStray: true }))
    const id = unique()
    const { items } = (writer === 'to' ? stores.zustand : stores.redux).getState()
    const target = items[count % items.length]?.id
    const made = {
      push: push({ id }),
      edit: ({ items }) => ({
        items: items.map((item) => (item.id === target ? { ...item, edit: id } : item)),
      }),
      remove: ({ items }) => ({ items: items.filter((item) => item.id !== target) }),
      note: () => ({ note: id }),
      signOut: () => ({ items: [], note: id }),
    }[change]
    apply(made)
    write[writer](made)
  }

  function call(type) {
    const item = { id: unique() }
    if (stages[0] === 'shadow' || stages[0] === 'live') counted.push(type)
    const gate = deferred()
    // A subscriber may write before the action runs, in answer to a copy that was due.
    if (type === 'signOut') stores.onNextAction.push(() => apply(reset))
    else if (type === 'add') stores.onNextAction.push(() => apply(push(item)))
    else flights.push({ item, gate })
    view.current[type](item, () => gate.promise)
  }

  async function finish() {
    const { item, gate } = flights.shift()
    apply(push(item))
    await act(async () => gate.resolve())
  }

  for (const { type, ...step } of journey) {
    if (type === 'finish' && flights.length > 0) await finish()
    else if (type === 'finish' || type === 'pause') await act(async () => {})
    else if (type === 'answer') answers[step.listensTo].push(() => writeOutside(step))
    else if (type === 'write') act(() => writeOutside(step))
    else if (type === 'notify') act(stores.notify)
    else if (type !== 'stage') act(() => call(type))
    else {
      stages.push(step.stage)
      setStage(step.stage)
      // A stage comes into force once the calls before it have been compared.
      if (migration.outcomes.length < counted.length) await act(async () => {})
      stages = [step.stage]
    }
  }
  while (flights.length > 0) await finish()
  for (const waiting of Object.values(answers)) waiting.length = 0
  await act(async () => stores.notify())
  const { items, note } = view.current
  migration.unmount()
  return {
    ...migration,
    counted,
    model,
    shown: { items: items.filter(({ isStray }) => !isStray), note },
  }
}

/** For each entry or note that is shown otherwise than one store would, the values that tell it. */
function deviations(shown, model) {
  const ids = new Set([...shown.items, ...model.items].map(({ id }) => id))
  const found = [...ids].flatMap((id) => {
    const [a, b] = [shown, model].map(({ items }) => items.filter((item) => item.id === id))
    return JSON.stringify(a) === JSON.stringify(b) ? [] : [[id, a[0]?.edit, b[0]?.edit]]
  })
  return shown.note === model.note ? found : [...found, [shown.note, model.note]]
}

const settings = { seed: Number(process.env.SEED ?? 16), numRuns: Number(process.env.RUNS ?? 400) }

/** An empty list is emptied again during a copy, while the other side gains an entry. */
const unseenSignOut = [
  { type: 'answer', listensTo: 'zustand', writer: 'batched', change: 'signOut' },
  { type: 'answer', listensTo: 'zustand', writer: 'from', change: 'push' },
  { type: 'answer', listensTo: 'redux', writer: 'to', change: 'signOut' },
  { type: 'signOut' },
]

it('with a mirror, ends as one store would, or has reported the values in conflict', () =>
  fc.assert(
    fc
      .asyncProperty(stage, journeys, async (first, journey) => {
        const { shown, model, reports, outcomes, counted } = await run(first, journey, {
          live: 'mirror',
          once: ['save', 'send'],
        })
        expect(reports.filter(({ kind }) => kind === 'error')).toEqual([])
        expect(outcomes.map(({ action }) => action).sort()).toEqual(counted.sort())
        const reported = JSON.stringify(reports.filter(({ kind }) => kind === 'mismatch'))
        const isReported = (values) => values.some((value) => value && reported.includes(value))
        expect(deviations(shown, model).filter((values) => !isReported(values))).toEqual([])
      })
      .afterEach(cleanup),
    { ...settings, examples: [['live', unseenSignOut]] },
  ))

it('counts every call once, and never a wrong one as matched', () =>
  fc.assert(
    fc
      .asyncProperty(fc.constantFrom('shadow', 'live'), journeys, async (first, journey) => {
        const addWrongly = (item) => stores.write.to(push({ ...item, isWrong: true }))
        const stores = twoStores({
          toActions: { add: addWrongly, save: (item, wait) => wait().then(() => addWrongly(item)) },
        })
        const inOneStage = journey.filter(({ type }) => type !== 'stage')
        const { outcomes, counted } = await run(first, inOneStage, { once: ['send'] }, stores)
        expect(outcomes.map(({ action }) => action).sort()).toEqual(counted.sort())
        const matched = outcomes.filter(({ outcome }) => outcome === 'matched')
        expect(matched.filter(({ action }) => action !== 'signOut')).toEqual([])
      })
      .afterEach(cleanup),
    settings,
  ))

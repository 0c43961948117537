import { act, cleanup } from '@testing-library/react'
import fc from 'fast-check'
import { useInsertionEffect, useState } from 'react'
import { action, definePort, fromHook } from 'stateport'
import { fromZustand } from 'stateport/zustand'
import { expect, it } from 'vitest'
import { createStore } from 'zustand'
import { deferred } from '../support/helpers'
import { renderMigration } from '../support/migrating'

const port = definePort('journal', {
  log: [],
  note: '',
  add: action,
  addLater: action,
  pay: action,
})

/** One side of a correct pair. `write` changes it from outside. */
function makeSide(kind, charges) {
  const actionsFor = (set) => {
    const add = (entry) => set(({ log }) => ({ log: [...log, entry] }))
    return {
      add,
      addLater: async (entry, wait) => (await wait(), add(entry)),
      pay: (entry) => (charges.push(entry), add(entry)),
    }
  }
  if (kind === 'store') {
    const store = createStore(() => ({ log: [], note: '' }))
    const adapter = fromZustand(port, {
      store,
      select: (s) => s,
      actions: () => actionsFor(store.setState),
      load: (f) => f,
    })
    return { adapter, write: store.setState }
  }
  let setState
  const write = (change) => setState((state) => ({ ...state, ...change(state) }))
  function useMembers() {
    const [state, set] = useState({ log: [], note: '' })
    useInsertionEffect(() => void (setState = set), [])
    return { ...state, ...actionsFor(write) }
  }
  return {
    adapter: fromHook(port, useMembers, { useLoad: () => (fields) => setState(fields) }),
    write,
  }
}

const stage = fc.constantFrom('old', 'shadow', 'live', 'new')
const step = fc.oneof(
  fc.record({ type: fc.constantFrom('add', 'addLater', 'pay', 'finish') }),
  fc.record({
    type: fc.constant('write'),
    side: fc.constantFrom('from', 'to'),
    field: fc.constantFrom('log', 'note'),
  }),
  fc.record({ type: fc.constant('stage'), stage }),
)
const readsNew = (name) => name === 'live' || name === 'new'

it.each([
  ['store', 'store'],
  ['hook', 'store'],
  ['store', 'hook'],
  ['hook', 'hook'],
])('follows a plain model, from a %s to a %s', (fromKind, toKind) =>
  fc.assert(
    fc
      .asyncProperty(
        stage,
        fc.array(step, { maxLength: 30, size: 'max' }),
        async (first, steps) => {
          const charges = []
          const sides = { from: makeSide(fromKind, charges), to: makeSide(toKind, charges) }
          const { view, reports, setStage } = renderMigration({
            from: sides.from.adapter,
            to: sides.to.adapter,
            stage: first,
            once: ['pay'],
          })
          const model = { log: [], note: '' }
          const paid = []
          const flights = []
          let [inForce, wanted] = [first, first]

          for (const [at, { type, ...step }] of [
            ...steps,
            ...steps.map(() => ({ type: 'finish' })),
          ].entries()) {
            if (type === 'finish' && !flights.length) continue
            const states = [{ ...model }]
            view.commits.length = 0
            await act(async () => {
              if (type === 'add' || type === 'pay') {
                view.current[type](at)
                model.log = [...model.log, at]
                if (type === 'pay') paid.push(at)
              } else if (type === 'addLater') {
                const gate = deferred()
                flights.push({ at, gate })
                view.current.addLater(at, () => gate.promise)
              } else if (type === 'finish') {
                const flight = flights.shift()
                flight.gate.resolve()
                model.log = [...model.log, flight.at]
              } else if (type === 'stage') {
                setStage((wanted = step.stage))
              } else {
                // With calls in flight, a write to the side that is not read is a conflict or arrives
                // late. That case has its own test.
                const isRead = (step.side === 'to') === readsNew(inForce)
                if (flights.length && !isRead) return
                const change = ({ log }) =>
                  step.field === 'log' ? { log: [...log, at] } : { note: `${at}` }
                sides[step.side].write(change)
                if (isRead || inForce === 'live') Object.assign(model, change(model))
              }
            })
            if (!flights.length || (readsNew(wanted) === readsNew(inForce) && inForce !== 'live'))
              inForce = wanted
            states.push({ ...model })
            expect(view.current).toMatchObject(model)
            for (const { log, note } of view.commits) expect(states).toContainEqual({ log, note })
          }

          expect(reports.filter(({ kind }) => kind !== 'outside-write')).toEqual([])
          expect([view.mounts, charges]).toEqual([0, paid])
        },
      )
      .afterEach(cleanup),
    { seed: 7, numRuns: 150 },
  ),
)

it('in live, lets a write to `from` during a call flow back afterwards, unless `to` changed that field', async () => {
  const [from, to] = [makeSide('store', []), makeSide('store', [])]
  const { view, reports } = renderMigration({ from: from.adapter, to: to.adapter, stage: 'live' })
  const gate = deferred()
  await act(async () => void view.current.addLater('call', () => gate.promise))
  await act(async () => from.write(() => ({ note: 'legacy', log: ['legacy'] })))
  await act(async () => gate.resolve())
  expect(view.current).toMatchObject({ log: ['call'], note: 'legacy' })
  expect(reports.map(({ kind }) => kind)).toEqual(['outside-write'])
})

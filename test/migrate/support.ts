import { createScope } from 'stateport'
import { migrate } from 'stateport/migrate'
import { onTestFinished } from 'vitest'
import { renderMigration } from '../support/migrating'
import { twoStores } from '../support/twoStores'

/** The two stores under a rendered migration. */
export function setUp(stage, { stores = twoStores(), ...options } = {}) {
  const outcomes = []
  const onOutcome = (outcome) => outcomes.push(outcome)
  const migration = renderMigration({
    from: stores.from,
    to: stores.to,
    stage,
    onOutcome,
    ...options,
  })
  return {
    ...stores,
    ...migration,
    outcomes,
    fates: () => outcomes.map(({ outcome, reason }) => reason ?? outcome),
    shown: () => migration.view.current.items,
    held: () => [stores.redux.getState().items, stores.zustand.getState().items],
  }
}

/** A migration outside React. */
export function inScope(options) {
  const [reports, outcomes] = [[], []]
  const scope = createScope([
    migrate({
      stage: 'shadow',
      once: [],
      onReport: (report) => reports.push(report),
      onOutcome: ({ outcome, reason }) => outcomes.push(reason ?? outcome),
      ...options,
    }),
  ])
  onTestFinished(scope.dispose)
  return { ...scope.get(options.from.port), reports, outcomes }
}

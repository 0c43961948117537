import type { Meta, StoryObj } from '@storybook/react-vite'
import { useState, type ReactNode } from 'react'
import { Provider } from 'react-redux'
import { PortProvider } from 'stateport'
import {
  createTally,
  migrate,
  type CallOutcome,
  type MigrationReport,
  type Stage,
  type Tally,
} from 'stateport/migrate'
import { fromZustand } from 'stateport/zustand'
import { expect } from 'storybook/test'
import { createStore } from 'zustand'
import ui from './components/ui.module.css'
import { OldCount } from './recipes/leavingRedux'
import { reduxTodos } from './recipes/redux'
import { makeStore, todoAdded } from './recipes/store'
import { todosPort, useTodos } from './recipes/todos'
import { sees } from './samples'

// The new side has a fault for the migration to find: it drops an item that is already listed.
const faultyTodos = fromZustand(todosPort, {
  store: () => createStore(() => ({ items: [] as readonly string[] })),
  select: (state) => state,
  actions: ({ setState }) => ({
    add: (text) => setState(({ items }) => ({ items: [...new Set([...items, text])] })),
  }),
  load: (fields) => fields,
})

function Todos(): ReactNode {
  const { items, add } = useTodos()
  return (
    <div className={ui.row}>
      <button className={ui.primary} onClick={() => add(`item ${items.length + 1}`)}>
        Add a new item
      </button>
      <button className={ui.button} onClick={() => add(items[0] ?? 'item 1')}>
        Repeat the first
      </button>
      <p>The port shows: {items.join(', ') || 'nothing'}</p>
    </div>
  )
}

function Outcomes({ summary }: { summary: ReturnType<Tally['summary']> }): ReactNode {
  const actions = Object.entries(summary[todosPort.name] ?? {})
  if (actions.length === 0) return <p className={ui.muted}>No call has been counted yet.</p>
  return actions.map(([action, counts]) => (
    <p key={action} className={ui.card}>
      {action}: {counts.matched} matched, {counts.mismatched} mismatched, {counts['not-compared']}{' '}
      not compared
    </p>
  ))
}

function Migration(): ReactNode {
  const [store] = useState(makeStore)
  const [stage, setStage] = useState<Stage>('shadow')
  const [reports, setReports] = useState<MigrationReport[]>([])
  const onReport = (report: MigrationReport) => setReports((earlier) => [...earlier, report])
  const [tally] = useState(createTally)
  const [summary, setSummary] = useState(tally.summary)
  function onOutcome(outcome: CallOutcome): void {
    tally.onOutcome(outcome)
    setSummary(tally.summary())
  }
  const todos = migrate({
    from: reduxTodos,
    to: faultyTodos,
    stage,
    live: 'mirror',
    once: [],
    onReport,
    onOutcome,
  })
  return (
    <Provider store={store}>
      <div className={ui.stack}>
        <h1>From Redux to Zustand</h1>
        <label className={ui.field}>
          Stage
          <select value={stage} onChange={({ target }) => setStage(target.value as Stage)}>
            {['old', 'shadow', 'live', 'new'].map((name) => (
              <option key={name}>{name}</option>
            ))}
          </select>
        </label>
        <PortProvider adapters={[todos]}>
          <Todos />
        </PortProvider>
        <div className={ui.row}>
          <button className={ui.button} onClick={() => store.dispatch(todoAdded('legacy'))}>
            Dispatch from old code
          </button>
          <OldCount />
        </div>
        <h2>Calls</h2>
        <Outcomes summary={summary} />
        <h2>Reports</h2>
        <ul className={ui.stack} aria-live="polite">
          {reports.map(({ kind, stage, differences }, at) => (
            <li key={at} className={ui.card}>
              <b>
                {kind} in {stage}
              </b>
              {differences.map(({ path, from, to }) => (
                <p key={path}>
                  {path}: {String(from)} in Redux, {String(to)} in Zustand
                </p>
              ))}
            </li>
          ))}
        </ul>
      </div>
    </Provider>
  )
}

export default {
  title: 'Migration',
  component: Migration,
  parameters: { ports: { disable: true } },
} satisfies Meta

export const Stages: StoryObj = {
  async play({ canvas, userEvent }) {
    const click = (name: string) => userEvent.click(canvas.getByRole('button', { name }))
    await click('Add a new item')
    await click('Repeat the first')
    await sees(canvas, 'mismatch in shadow')
    await userEvent.selectOptions(canvas.getByLabelText('Stage'), 'live')
    await click('Dispatch from old code')
    await sees(canvas, 'The port shows: item 1, item 1, legacy')
    await expect(canvas.getAllByRole('listitem')).toHaveLength(2)
    await click('Add a new item')
    await sees(canvas, 'add: 1 matched, 1 mismatched, 1 not compared')
  },
}

import type { ReactNode } from 'react'
import { useSelector } from 'react-redux'
import { PortProvider } from 'stateport'
import { createTally, migrate, type MigrationReport, type Stage } from 'stateport/migrate'
import { reduxTodos } from './redux'
import type { RootState } from './store'
import { useTodos } from './todos'
import { zustandTodos } from './zustand'

// #region before
export function OldCount(): ReactNode {
  const count = useSelector((root: RootState) => root.todos.list.length)
  return <p>Redux count: {count}</p>
}
// #endregion

// #region port
export function Count(): ReactNode {
  const { count } = useTodos()
  return <p>Port count: {count}</p>
}

export function OnRedux({ children }: { children: ReactNode }): ReactNode {
  return <PortProvider adapters={[reduxTodos]}>{children}</PortProvider>
}
// #endregion

// #region stages
export const tally = createTally()

interface MigratingProps {
  stage: Stage
  onReport: (report: MigrationReport) => void
  children: ReactNode
}

export function Migrating({ stage, onReport, children }: MigratingProps): ReactNode {
  const todos = migrate({
    from: reduxTodos,
    to: zustandTodos,
    stage,
    live: 'mirror',
    once: [],
    onReport,
    onOutcome: tally.onOutcome,
  })
  return <PortProvider adapters={[todos]}>{children}</PortProvider>
}
// #endregion

// #region after
export function OnZustand({ children }: { children: ReactNode }): ReactNode {
  return <PortProvider adapters={[zustandTodos]}>{children}</PortProvider>
}
// #endregion

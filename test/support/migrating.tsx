import { render } from '@testing-library/react'
import { useEffect, useLayoutEffect } from 'react'
import { PortProvider, usePort } from 'stateport'
import { migrate } from 'stateport/migrate'

/** Renders a reader of every field under a migration. */
export function renderMigration({ stage, wrapper, ...options }) {
  const reports = []
  const view = { current: null, commits: [], mounts: 0 }
  const see = (value) => view.commits.push((view.current = value))
  function Reader() {
    const value = { ...usePort(options.from.port) }
    useLayoutEffect(() => void see(value))
    useEffect(() => void view.mounts++, [])
    return null
  }
  const tree = (stage) => (
    <PortProvider
      adapters={[
        migrate({ once: [], onReport: (report) => reports.push(report), ...options, stage }),
      ]}
    >
      <Reader />
    </PortProvider>
  )
  const { rerender, unmount } = render(tree(stage), { wrapper })
  view.mounts = 0
  return { view, reports, unmount, setStage: (next) => rerender(tree(next)) }
}

/** @jsxRuntime classic */
// The manager runs its own React 18, on which the automatic JSX runtime of React 19 crashes.
import React from 'react'
import { AddonPanel } from 'storybook/internal/components'
import { addons, types } from 'storybook/manager-api'
import { ADDON } from '../protocol'
import { BackendTool } from './BackendTool'
import { Panel } from './Panel'
import { QueriesTool } from './QueriesTool'

addons.register(ADDON, () => {
  addons.add(`${ADDON}/tool`, {
    type: types.TOOL,
    title: 'Backend',
    match: ({ tabId }) => !tabId,
    render: () => <BackendTool />,
  })
  addons.add(`${ADDON}/queries`, {
    type: types.TOOL,
    title: 'Queries',
    match: ({ tabId }) => !tabId,
    render: () => <QueriesTool />,
  })
  addons.add(`${ADDON}/panel`, {
    type: types.PANEL,
    title: 'Ports',
    render: ({ active = false }) => (
      <AddonPanel active={active}>
        <Panel />
      </AddonPanel>
    ),
  })
})

/** @jsxRuntime classic */
import React, { type ReactNode } from 'react'
import { useGlobals } from 'storybook/manager-api'
import { BACKEND_GLOBAL } from '../protocol'
import { Dropdown } from './Dropdown'
import { useSetGlobal } from './useSetGlobal'
import { useView } from './useView'

export function BackendTool(): ReactNode {
  const view = useView()
  const [, , storyGlobals] = useGlobals()
  const setBackend = useSetGlobal(BACKEND_GLOBAL)
  if (!view?.backend) return null
  return (
    <Dropdown
      label="Backend"
      options={view.backends}
      value={view.backend}
      disabled={BACKEND_GLOBAL in storyGlobals}
      onSelect={setBackend}
    />
  )
}

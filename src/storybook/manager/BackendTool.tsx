/** @jsxRuntime classic */
import React, { type ReactNode } from 'react'
import { Select } from 'storybook/internal/components'
import { useGlobals } from 'storybook/manager-api'
import { BACKEND_GLOBAL } from '../protocol'
import { useView } from './useView'

export function BackendTool(): ReactNode {
  const view = useView()
  const [, updateGlobals, storyGlobals] = useGlobals()
  if (!view?.backend) return null
  return (
    <Select
      key={view.backend}
      ariaLabel="Backend"
      disabled={BACKEND_GLOBAL in storyGlobals}
      defaultOptions={view.backend}
      options={view.backends.map((name) => ({ title: `Backend: ${name}`, value: name }))}
      onSelect={(name) => updateGlobals({ [BACKEND_GLOBAL]: name })}
    />
  )
}

/** @jsxRuntime classic */
import React, { type ReactNode } from 'react'
import { useGlobals } from 'storybook/manager-api'
import { FORCED_STATUSES, QUERIES_GLOBAL } from '../protocol'
import { Dropdown } from './Dropdown'
import { useSetGlobal } from './useSetGlobal'
import { useView } from './useView'

const UNSET = 'as written'
/** Stands for a setting that the toolbar cannot make, such as one by name. */
const CUSTOM = 'custom'

export function QueriesTool(): ReactNode {
  const view = useView()
  const [globals, , storyGlobals] = useGlobals()
  const setQueries = useSetGlobal(QUERIES_GLOBAL)
  const setting: unknown = globals[QUERIES_GLOBAL]
  // A docs page or a story that threw says nothing of its ports, yet the setting must be undoable.
  const isShown = view ? view.hasQueries : Boolean(setting)
  if (!isShown) return null
  const value = setting ? (FORCED_STATUSES.find((status) => status === setting) ?? CUSTOM) : UNSET

  function select(option: string): void {
    if (option !== value) setQueries(option === UNSET ? undefined : option)
  }

  return (
    <Dropdown
      label="Queries"
      options={[UNSET, ...FORCED_STATUSES, ...(value === CUSTOM ? [CUSTOM] : [])]}
      value={value}
      disabled={QUERIES_GLOBAL in storyGlobals}
      onSelect={select}
    />
  )
}

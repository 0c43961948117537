/** @jsxRuntime classic */
import React, { type ReactNode } from 'react'
import * as components from 'storybook/internal/components'
import { NativeSelect } from './styles'

// Storybook has `Select` from 10.1. Importing it by name would fail the manager's build before that.
const Select = Reflect.get(components, 'Select') as typeof components.Select | undefined

interface DropdownProps {
  label: string
  options: readonly string[]
  value: string
  disabled: boolean
  onSelect: (value: string) => void
}

export function Dropdown({ label, options, value, disabled, onSelect }: DropdownProps): ReactNode {
  const titled = options.map((option) => ({ title: `${label}: ${option}`, value: option }))
  if (Select) {
    return (
      <Select
        key={value}
        ariaLabel={label}
        disabled={disabled}
        defaultOptions={value}
        options={titled}
        onSelect={(selected) => onSelect(String(selected))}
      />
    )
  }
  return (
    <NativeSelect
      aria-label={label}
      disabled={disabled}
      value={value}
      onChange={({ target }) => onSelect(target.value)}
    >
      {titled.map((option) => (
        <option key={option.value} value={option.value}>
          {option.title}
        </option>
      ))}
    </NativeSelect>
  )
}

/** @jsxRuntime classic */
import React, { type ReactNode } from 'react'
import type { ReadGroupView } from '../protocol'

export function ReadRows({ group }: { group: ReadGroupView }): ReactNode {
  const { name, rows, unlisted } = group
  return (
    <>
      {rows.map(({ call, text, status }, at) => (
        <li key={at}>
          <code className="call line" title={call}>
            {call}
          </code>
          <code className="grow line" title={text}>
            {text}
          </code>
          <small data-status={status}>{status}</small>
        </li>
      ))}
      {unlisted > 0 && (
        <li>
          <small>
            … and {unlisted.toLocaleString('en')} more of {name}
          </small>
        </li>
      )}
    </>
  )
}

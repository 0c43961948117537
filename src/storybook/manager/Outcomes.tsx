/** @jsxRuntime classic */
import React, { type ReactNode } from 'react'
import type { OutcomeView } from '../protocol'

/** How each action has fared in the story's migrations. */
export function Outcomes({ outcomes }: { outcomes: OutcomeView[] }): ReactNode {
  if (outcomes.length === 0) return null
  return (
    <section aria-label="Migration outcomes">
      <h3>Migration</h3>
      <table>
        <thead>
          <tr>
            <th>Action</th>
            <th>Matched</th>
            <th>Mismatched</th>
            <th>Not compared</th>
          </tr>
        </thead>
        <tbody>
          {outcomes.map(({ port, action, counts }) => (
            <tr key={JSON.stringify([port, action])}>
              <td>
                <code>
                  <b>{port}</b> {action}
                </code>
              </td>
              <td>{counts.matched}</td>
              <td data-status={counts.mismatched > 0 ? 'error' : undefined}>{counts.mismatched}</td>
              <td>{counts['not-compared']}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  )
}

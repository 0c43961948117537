/** @jsxRuntime classic */
import React, { useState, type ReactNode } from 'react'
import { Button, Form } from 'storybook/internal/components'
import type { FieldView, PortView } from '../protocol'
import { send } from './useView'

export function FieldRow({ port, field }: { port: PortView; field: FieldView }): ReactNode {
  const { name, text, json, note } = field
  // The editor closes when the value changes, so a refused edit stays open to be corrected.
  const [draft, setDraft] = useState<{ of: string; text: string }>()
  if (draft && draft.of !== json) setDraft(undefined)
  const path = `${port.name}.${name}`

  function apply(): void {
    if (draft!.text === json) setDraft(undefined)
    else send({ type: 'edit', port: port.id, field: name, json: draft!.text })
  }

  return (
    <li>
      <span className="name">{name}</span>
      {draft ? (
        <div className="grow">
          <Form.Textarea
            autoFocus
            aria-label={`${path} as JSON`}
            maxRows={14}
            value={draft.text}
            onChange={({ target }) =>
              setDraft({ ...draft, text: (target as HTMLTextAreaElement).value })
            }
            onKeyDown={(event) => {
              if (event.key === 'Escape') setDraft(undefined)
              if (event.key !== 'Enter' || event.shiftKey) return
              if (draft.text.includes('\n') && !event.ctrlKey && !event.metaKey) return
              event.preventDefault()
              apply()
            }}
          />
          <Button ariaLabel={false} variant="solid" onClick={apply}>
            Apply
          </Button>{' '}
          <Button ariaLabel={false} onClick={() => setDraft(undefined)}>
            Cancel
          </Button>
        </div>
      ) : (
        <>
          <code className="grow line" title={text}>
            {text}
          </code>
          {json === undefined ? (
            <small>{note}</small>
          ) : (
            <Button
              ariaLabel={`Edit ${path}`}
              variant="ghost"
              onClick={() => setDraft({ of: json, text: json })}
            >
              Edit
            </Button>
          )}
        </>
      )}
    </li>
  )
}

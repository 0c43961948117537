/** @jsxRuntime classic */
import React, { useEffect, useState, type ReactNode } from 'react'
import { Badge, Button, EmptyTabContent, Form } from 'storybook/internal/components'
import type { EntryView, View } from '../protocol'
import { FieldRow } from './FieldRow'
import { Outcomes } from './Outcomes'
import { ReadRows } from './ReadRows'
import { RecorderBar } from './RecorderBar'
import { Frame } from './styles'
import { send, useView } from './useView'

export function Panel(): ReactNode {
  const view = useView()
  if (!view?.ports.length) {
    return (
      <EmptyTabContent
        title="No ports in this story"
        description="List backends or adapters under parameters.ports."
      />
    )
  }
  return (
    <Frame key={view.storyId}>
      <Commands view={view} />
      <div className="columns">
        <div>
          {view.ports.map((port) => (
            <section key={port.id} aria-label={`${port.name} port`}>
              <h3>
                {port.name} <small>{port.adapter}</small>
              </h3>
              <ul>
                {port.fields.map((field) => (
                  <FieldRow key={field.name} port={port} field={field} />
                ))}
                {port.reads.map((group) => (
                  <ReadRows key={group.name} group={group} />
                ))}
              </ul>
            </section>
          ))}
          <Outcomes outcomes={view.outcomes} />
        </div>
        <section aria-label="History">
          <h3>
            History <small>newest first</small>
          </h3>
          <ol>
            {view.history
              .map((entry) => <Entry key={entry.id} entry={entry} current={view.current} />)
              .reverse()}
          </ol>
        </section>
      </div>
    </Frame>
  )
}

function Commands({ view: { previous, notice, recorder } }: { view: View }): ReactNode {
  // Without a clipboard, as on a page served over plain HTTP, the text is shown instead.
  const [uncopied, setUncopied] = useState<string>()
  const toCopy = notice?.toCopy
  useEffect(() => {
    if (!toCopy) return
    const copy = async (): Promise<void> => navigator.clipboard.writeText(toCopy)
    copy().catch(() => setUncopied(toCopy))
  }, [toCopy])

  return (
    <header>
      <div>
        <Button
          ariaLabel={false}
          disabled={previous === undefined}
          onClick={() => send({ type: 'restore', entry: previous! })}
        >
          Step back
        </Button>
        <Button ariaLabel={false} onClick={() => send({ type: 'reset' })}>
          Reset
        </Button>
        <Button ariaLabel={false} onClick={() => send({ type: 'copy' })}>
          Copy as story parameters
        </Button>
        <small role="status">
          {uncopied
            ? 'The clipboard is not available. Copy this:'
            : !notice?.isError && notice?.text}
        </small>
        <RecorderBar view={recorder} />
      </div>
      {uncopied && (
        <Form.Textarea
          autoFocus
          readOnly
          aria-label="Story parameters"
          maxRows={8}
          value={uncopied}
          onBlur={() => setUncopied(undefined)}
        />
      )}
      {notice?.isError && <p role="alert">{notice.text}</p>}
    </header>
  )
}

function Entry({ entry, current }: { entry: EntryView; current: number }): ReactNode {
  const { id, port, label, lines, isReport, canRestore } = entry
  return (
    <li
      aria-current={id === current ? 'step' : undefined}
      className={canRestore && id > current ? 'undone' : undefined}
    >
      <div className="grow">
        {isReport && (
          <Badge compact status="warning">
            migration
          </Badge>
        )}
        <code className="line" title={label}>
          <b>{port}</b> {label}
        </code>
        {lines.map((line, at) => (
          <code key={at} className="line muted" title={line}>
            {line}
          </code>
        ))}
      </div>
      {canRestore && id !== current && (
        <Button
          ariaLabel={false}
          variant="ghost"
          onClick={() => send({ type: 'restore', entry: id })}
        >
          Go here
        </Button>
      )}
    </li>
  )
}

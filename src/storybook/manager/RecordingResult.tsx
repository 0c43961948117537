/** @jsxRuntime classic */
import React, { useState, type ReactNode } from 'react'
import { Button, Form } from 'storybook/internal/components'
import { copyText } from '../../record/control/copyText'
import { download } from '../../record/control/download'
import { REMINDER, type Summary } from '../../record/control/summarize'
import { useRecordingText } from './useRecordingText'

interface Props {
  id: number
  summary: Summary
  note: string | undefined
  onDismiss: () => void
}

export function RecordingResult({ id, summary, note, onDismiss }: Props): ReactNode {
  const text = useRecordingText(id)
  const [isCopied, setCopied] = useState<boolean>()
  return (
    <section className="recording" aria-label="Recording">
      <div className="commands">
        <Button
          ariaLabel={false}
          variant="solid"
          disabled={text === undefined}
          onClick={() => download(text!)}
        >
          Download
        </Button>
        <Button
          ariaLabel={false}
          disabled={text === undefined}
          onClick={() => void copyText(text!).then(setCopied)}
        >
          Copy
        </Button>
        <Button ariaLabel={false} onClick={onDismiss}>
          Dismiss
        </Button>
        <span>{REMINDER}</span>
        <small aria-live="polite">
          {isCopied === true && 'Copied.'}
          {isCopied === false && 'The clipboard is not available. Copy this:'}
        </small>
      </div>
      {isCopied === false && (
        <Form.Textarea
          autoFocus
          readOnly
          aria-label="The recording"
          maxRows={6}
          value={text}
          onFocus={({ target }) => (target as HTMLTextAreaElement).select()}
        />
      )}
      {summary.stopped && <b>{summary.stopped}</b>}
      {note && <small>{note}</small>}
      <div className="paths">
        {summary.lists.map(({ title, lines }) => (
          <div key={title}>
            <b>{title}</b>
            {/* It may scroll, which a keyboard can do only to what it can focus. */}
            <ul tabIndex={0} aria-label={title}>
              {lines.map((line, at) => (
                <li key={at}>
                  <code>{line}</code>
                </li>
              ))}
            </ul>
          </div>
        ))}
      </div>
    </section>
  )
}

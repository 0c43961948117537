/** @jsxRuntime classic */
import React, { useRef, type ReactNode } from 'react'
import { Button } from 'storybook/internal/components'
import { statusOf } from '../../record/control/statusOf'
import type { RecorderAction, RecorderView } from '../protocol'
import { RecordingResult } from './RecordingResult'
import { send } from './useView'

const ask = (action: RecorderAction): void => send({ type: 'recorder', action })

/** Save and Record, at the end of the panel's commands, and their result on a row below. */
export function RecorderBar({ view: { id, state, note } }: { view: RecorderView }): ReactNode {
  const saveButton = useRef<HTMLButtonElement>(null)
  const isRecording = state.phase === 'recording'

  function dismiss(): void {
    saveButton.current?.focus()
    ask('discard')
  }

  return (
    <>
      <div className="commands recorder" role="group" aria-label="Port recorder">
        <small role="status" data-phase={state.phase}>
          {statusOf(state)}
        </small>
        <Button
          ref={saveButton}
          ariaLabel={false}
          disabled={isRecording}
          onClick={() => ask('save')}
        >
          Save
        </Button>
        <Button ariaLabel={false} onClick={() => ask(isRecording ? 'stop' : 'record')}>
          {isRecording ? 'Stop' : 'Record'}
        </Button>
      </div>
      {state.phase === 'finished' && (
        <RecordingResult key={id} id={id} summary={state.summary} note={note} onDismiss={dismiss} />
      )}
      {state.phase === 'failed' && (
        <div className="recording">
          <p role="alert">{state.message}</p>
          <div>
            <Button ariaLabel={false} onClick={dismiss}>
              Dismiss
            </Button>
          </div>
        </div>
      )}
    </>
  )
}

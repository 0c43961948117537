import type { Take } from '../capture/Take'
import { button, element } from './element'
import { mountIsolated } from './mountIsolated'
import { Recorder } from './Recorder'
import { failureView, resultView } from './resultView'
import { statusOf } from './statusOf'

/** Puts the control in a corner of the page. Returns what removes it. */
export function mountControl(record: () => Take): () => void {
  const recorder = new Recorder(record, render)
  const status = element('span', { role: 'status' })
  const saveButton = button('Save', () => recorder.save())
  const recordButton = button('Record', () =>
    recorder.state.phase === 'recording' ? recorder.stop() : recorder.record(),
  )
  const name = element('span', { class: 'name' }, 'Ports')
  const result = element('div')
  const control = element(
    'section',
    { class: 'control', lang: 'en', 'aria-label': 'Port recorder' },
    result,
    element('div', { class: 'row bar' }, name, status, saveButton, recordButton),
  )

  function outcome(): HTMLElement[] {
    const { state, text } = recorder
    const dismiss = (): void => recorder.discard()
    if (state.phase === 'finished') return [resultView(state.summary, text!, dismiss)]
    return state.phase === 'failed' ? [failureView(state.message, dismiss)] : []
  }

  function render(): void {
    const { state } = recorder
    const hadFocus = hasFocus(control)
    const isRecording = state.phase === 'recording'
    control.dataset.phase = state.phase
    status.textContent = statusOf(state)
    saveButton.disabled = isRecording
    recordButton.textContent = isRecording ? 'Stop' : 'Record'
    result.replaceChildren(...outcome())
    // The focus moves on within the control, and is never taken from the app.
    if (!hadFocus) return
    const next = result.querySelector('button') ?? (isRecording ? recordButton : saveButton)
    next.focus()
  }

  const unmount = mountIsolated(control)
  return () => {
    unmount()
    recorder.discard()
  }
}

function hasFocus(control: HTMLElement): boolean {
  return control.contains((control.getRootNode() as ShadowRoot).activeElement)
}

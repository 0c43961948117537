import { copyText } from './copyText'
import { download } from './download'
import { button, element } from './element'
import { REMINDER, type PathList, type Summary } from './summarize'

/** A finished recording: what is in it, and the ways to take it away. */
export function resultView(summary: Summary, text: string, onDismiss: () => void): HTMLElement {
  const note = element('span', { 'aria-live': 'polite' })
  const uncopied = element('textarea', { readonly: '', 'aria-label': 'The recording', hidden: '' })

  async function copy(): Promise<void> {
    const isCopied = await copyText(text)
    note.textContent = isCopied ? 'Copied.' : 'The clipboard is not available. Copy this:'
    uncopied.hidden = isCopied
    if (isCopied) return
    uncopied.value = text
    uncopied.focus()
    uncopied.select()
    uncopied.scrollTop = 0
  }

  const downloadButton = button('Download', () => download(text))
  downloadButton.className = 'primary'
  return element(
    'div',
    { class: 'result' },
    ...(summary.stopped ? [element('p', { class: 'stopped' }, summary.stopped)] : []),
    ...summary.lists.map(listView),
    element('p', { id: 'reminder' }, REMINDER),
    element(
      'div',
      { class: 'row', role: 'group', 'aria-labelledby': 'reminder' },
      downloadButton,
      button('Copy', () => void copy()),
      button('Dismiss', onDismiss),
      note,
    ),
    uncopied,
  )
}

export function failureView(message: string, onDismiss: () => void): HTMLElement {
  return element(
    'div',
    { class: 'result' },
    element('p', { role: 'alert' }, message),
    element('div', { class: 'row' }, button('Dismiss', onDismiss)),
  )
}

function listView({ title, lines }: PathList): HTMLElement {
  const items = lines.map((line) => element('li', {}, line))
  return element(
    'div',
    {},
    element('p', { class: 'title' }, title),
    // It may scroll, which a keyboard can do only to what it can focus.
    element('ul', { tabindex: '0', 'aria-label': title }, ...items),
  )
}

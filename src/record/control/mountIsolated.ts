import { element } from './element'
import { styles } from './styles'

// The app's shortcuts, focus traps and "click outside" handlers listen for these.
const KEPT_EVENTS = [
  ...['keydown', 'keypress', 'keyup', 'focusin', 'focusout', 'copy'],
  ...['click', 'dblclick', 'auxclick', 'contextmenu', 'wheel'],
  ...['pointerdown', 'pointerup', 'mousedown', 'mouseup', 'touchstart', 'touchend'],
]

/** Shows `content` above the page, apart from its styles and handlers. Returns what removes it. */
export function mountIsolated(content: HTMLElement): () => void {
  const host = document.createElement('stateport-recorder')
  const root = host.attachShadow({ mode: 'open' })
  addStyles(root)
  root.append(content)
  for (const type of KEPT_EVENTS) {
    root.addEventListener(type, (event) => event.stopPropagation(), { passive: true })
  }
  document.body.append(host)
  // In the top layer, a transform, filter or clip on `body` does not reach it.
  if (typeof content.showPopover === 'function') {
    content.popover = 'manual'
    content.showPopover()
  }
  return () => host.remove()
}

/** A Content Security Policy may forbid `<style>`, but not a constructed sheet. */
function addStyles(root: ShadowRoot): void {
  if (Array.isArray(root.adoptedStyleSheets)) {
    const sheet = new CSSStyleSheet()
    sheet.replaceSync(styles)
    root.adoptedStyleSheets = [sheet]
  } else {
    root.append(element('style', {}, styles))
  }
}

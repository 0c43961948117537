/** Strings become text nodes, so nothing that was recorded is ever parsed as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag)
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value)
  made.append(...children)
  return made
}

export function button(name: string, onClick: () => void): HTMLButtonElement {
  const made = element('button', { type: 'button' }, name)
  made.addEventListener('click', onClick)
  // A click leaves the focus in the app, whose menus and forms may react to losing it.
  made.addEventListener('mousedown', (event) => event.preventDefault())
  return made
}

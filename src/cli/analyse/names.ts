// Names for ports and members. Nothing is ever found by its name; these only make the output readable.

export const capitalise = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1)

/** Any text as an identifier in camel case. */
export function toIdentifier(text: string): string {
  const words = text.match(/[\p{L}\p{N}]+/gu) ?? []
  const tamed = words.map((word) => (word === word.toUpperCase() ? word.toLowerCase() : word))
  const joined = tamed
    .map(capitalise)
    .join('')
    .replace(/^\p{N}+/u, '')
  // A leading acronym is lowered whole: `URLState` gives `urlState`.
  return joined.replace(/^\p{Lu}+(?=\p{Lu}\p{Ll})|^\p{Lu}+$|^./u, (start) => start.toLowerCase())
}

/** `selectAllUsers` gives `allUsers`, and `selector` nothing. */
export function nounOf(name: string): string {
  const noun = name
    .replace(/^_?(build|make|create)(?=[A-Z])/, '')
    .replace(/^_?([sS]elect|[gG]et|use)(?=[A-Z])/, '')
    .replace(/[sS]elector$|^select$/, '')
  return toIdentifier(noun)
}

const plainWords =
  /^(index|actions?|actionCreators|selectors?|reducers?|slices?|store|stores|state|redux|thunks?|hooks|types|utils?|helpers|endpoints|components|features|src|js|lib)$/

/** Steps that say what a module does, and not what it is about. */
const roleWords =
  /^(common|shared|listeners?|middlewares?)$|.(Listener|Middleware|Utils|Helpers|Hooks)$|^(add|build|create|get|make|resolve|select|use)[A-Z]/
const sliceEnding = /(?<=.)(Slice|Selectors?|Actions|Reducer|Api)$/

/** The slice or feature that a module belongs to. `path` is relative to the project. */
export function featureOf(path: string): string {
  const steps = path
    .replace(/\.[^./]+$/, '')
    .split('/')
    .map(toIdentifier)
  // Deep in a feature's folder, only a slice is a feature of its own.
  const at = steps.lastIndexOf('features')
  const isDeep = at >= 0 && steps.length > at + 3 && !sliceEnding.test(steps.at(-1)!)
  const isTelling = (step: string): boolean =>
    step !== '' && !plainWords.test(step) && (sliceEnding.test(step) || !roleWords.test(step))
  const telling = (isDeep ? steps[at + 1] : steps.findLast(isTelling)) || 'app'
  return telling.replace(sliceEnding, '')
}

/** A word that says nothing away from the place where it was written. */
export const isVague = (name: string): boolean =>
  /^(all|config|count|data|flags|items?|list|mode|results?|state|total|values?)$/.test(name)

const reservedWords =
  /^(arguments|await|break|case|catch|class|const|continue|debugger|default|delete|do|else|enum|eval|export|extends|false|finally|for|function|if|implements|import|in|instanceof|interface|let|new|null|package|private|protected|public|return|static|super|switch|this|throw|true|try|typeof|undefined|var|void|while|with|yield)$/

/** The first of the wishes that is free, or else the first with a number. */
export function freeName(wishes: readonly string[], isTaken: (name: string) => boolean): string {
  const isFree = (name: string): boolean =>
    name !== '' && !reservedWords.test(name) && !isTaken(name)
  const wished = wishes.find(isFree)
  if (wished) return wished
  const stem = wishes.find(Boolean) ?? 'value'
  let count = 2
  while (!isFree(stem + count)) count++
  return stem + count
}

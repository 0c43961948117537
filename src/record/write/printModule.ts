import type { RecordingData } from '../format'
import { Printer, quote, type PrintOptions } from './Printer'

interface ModuleOptions extends PrintOptions {
  portsFrom: string
  hidden: string[]
  unwritten: string[]
  stopped: string | undefined
}

const MOST_LISTED = 100

/** The text is both TypeScript and JavaScript. */
export function printModule(data: RecordingData, options: ModuleOptions): string {
  const { portsFrom, hidden, unwritten, stopped } = options
  const printer = new Printer(data, options)
  const body = printer.print()
  const notes = [
    'Recorded by Stateport. It holds real data, so read it before you commit it.',
    ...(stopped ? [stopped] : []),
    ...listed('Stand-ins replace the secrets at:', hidden),
    ...listed('These could not be written:', unwritten),
  ]
  const head = [
    ...notes.map((note) => `// ${note}`),
    "import { replay } from 'stateport/record'",
    `import { ports } from ${quote(portsFrom)}`,
  ]
  const paragraphs = [
    head.join('\n'),
    printer.constants.join('\n'),
    `export default replay(ports, ${body})`,
  ]
  return `${paragraphs.filter(Boolean).join('\n\n')}\n`
}

/** A path holds the app's keys, so it is escaped like any text: a line break would end the comment. */
function listed(title: string, paths: string[]): string[] {
  const lines = paths.slice(0, MOST_LISTED).map((path) => `- ${quote(path).slice(1, -1)}`)
  const more = paths.length > MOST_LISTED ? [`- and ${paths.length - MOST_LISTED} more`] : []
  return paths.length > 0 ? [title, ...lines, ...more] : []
}

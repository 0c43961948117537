import { parseArgs } from 'node:util'
import { CommandError } from './CommandError'

export interface Options {
  paths: string[]
  out: string | undefined
  project: string | undefined
  write: boolean
  json: boolean
  recorder: boolean
}

export const help = `Turns a Redux app's components into ports, and writes the Redux adapters.

Usage: stateport extract <files or folders> [options]

It converts the given files and the project's own modules that they import.

Options:
  --write           Make the changes. Without it, they are only shown.
  --out <folder>    Where the ports go. Default: src/ports
  --project <file>  The tsconfig.json or jsconfig.json. Default: the nearest, if any
  --recorder        Also put <PortRecorder> into the app, to record fixtures in the browser
  --json            Print { files: [{ path, status, left }] } and nothing else
  --help            Show this

Exit codes: 0 when it ran, even if some places were left; 1 when it failed and changed
nothing; 2 when it was called wrongly.`

/** Undefined when help was asked for. */
export function parseOptions(args: string[]): Options | undefined {
  const { values, positionals } = parse(args)
  if (values.help) return undefined
  const [command, ...paths] = positionals
  if (command !== 'extract')
    throw misuse(command ? `There is no command "${command}".` : 'Name a command.')
  if (paths.length === 0) throw misuse('Name the files or folders to convert.')
  return {
    paths,
    out: values.out,
    project: values.project,
    write: !!values.write,
    json: !!values.json,
    recorder: !!values.recorder,
  }
}

function parse(args: string[]) {
  try {
    return parseArgs({
      args,
      allowPositionals: true,
      options: {
        out: { type: 'string' },
        project: { type: 'string' },
        write: { type: 'boolean' },
        json: { type: 'boolean' },
        recorder: { type: 'boolean' },
        help: { type: 'boolean', short: 'h' },
      },
    })
  } catch (error) {
    throw misuse(`${(error as Error).message.split('. ')[0]}.`)
  }
}

const misuse = (problem: string): CommandError =>
  new CommandError(`${problem} See \`stateport extract --help\`.`, 2)

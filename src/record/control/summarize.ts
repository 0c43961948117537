import type { Finished } from '../capture/Take'

export const REMINDER = 'A recording holds real data. Read it before you commit it.'

const MAX_PATHS = 20
const MAX_PATH_LENGTH = 160

export interface PathList {
  title: string
  /** The first few, and then how many more there are. */
  lines: string[]
}

/** What a person is told of a recording. It is bounded text, and holds none of the values. */
export interface Summary {
  amount: string
  stopped: string | undefined
  lists: PathList[]
}

export function summarize(finished: Finished): Summary {
  const { text, readCount, stepCount, hidden, unwritten, stopped } = finished
  return {
    amount: `${countOf(readCount, 'read')}, ${countOf(stepCount, 'step')}, ${sizeOf(text)}`,
    stopped,
    lists: [listOf('Hidden', hidden), listOf('Could not be written', unwritten)].filter(
      ({ lines }) => lines.length > 0,
    ),
  }
}

export function countOf(count: number, noun: string): string {
  return `${digitsOf(count)} ${noun}${count === 1 ? '' : 's'}`
}

function digitsOf(count: number): string {
  return count.toLocaleString('en-US')
}

function sizeOf(text: string): string {
  const bytes = new Blob([text]).size
  if (bytes < 1000) return countOf(bytes, 'byte')
  if (bytes < 1_000_000) return `${(bytes / 1000).toFixed(1)} kB`
  return `${(bytes / 1_000_000).toFixed(1)} MB`
}

function listOf(title: string, paths: readonly string[]): PathList {
  const lines = paths
    .slice(0, MAX_PATHS)
    .map((path) => (path.length > MAX_PATH_LENGTH ? `${path.slice(0, MAX_PATH_LENGTH)}…` : path))
  if (paths.length > MAX_PATHS) lines.push(`and ${digitsOf(paths.length - MAX_PATHS)} more`)
  return { title: `${title} (${digitsOf(paths.length)})`, lines }
}

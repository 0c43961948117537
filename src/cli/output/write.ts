import { existsSync, lstatSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { CommandError } from '../CommandError'
import type { Change } from '../plan/plan'
import type { App } from '../project/loadApp'
import { isOwn, normalise, relativeTo } from '../project/paths'
import { BOM, readText } from '../project/readText'

/** Writes all of the changes, or none. */
export function writeChanges({ root }: App, changes: readonly Change[]): void {
  for (const change of changes) check(root, change)
  // With a listener, Ctrl-C waits for the writes, which are synchronous, and cannot stop them halfway.
  for (const signal of ['SIGINT', 'SIGTERM'] as const)
    process.once(signal, () => process.kill(process.pid, signal))
  const undo: (() => void)[] = []
  try {
    for (const change of changes) write(change, undo)
  } catch (error) {
    const stuck = undo.reverse().flatMap(failureOf)
    const outcome =
      stuck.length > 0
        ? `These could not be put back: ${stuck.join('; ')}`
        : 'Every file is as it was.'
    throw new CommandError(`A write failed (${(error as Error).message}). ${outcome}`)
  }
}

function check(root: string, { path, before }: Change): void {
  const refuse = (problem: string): never => {
    throw new CommandError(`${relativeTo(root, path)} ${problem}. Nothing has changed.`)
  }
  if (!isOwn(root, normalise(path))) refuse('leads outside the project')
  // Not `existsSync`, which overlooks a link that leads nowhere.
  const isThere = !!lstatSync(path, { throwIfNoEntry: false })
  const now =
    isThere && existsSync(path) ? readText(path)?.replace(new RegExp(`^${BOM}`), '') : undefined
  if (now !== before || isThere !== (before !== undefined))
    refuse('changed while the command ran, or is not UTF-8')
}

function write({ path, before, after }: Change, undo: (() => void)[]): void {
  if (before === undefined) {
    const folder = mkdirSync(dirname(path), { recursive: true })
    undo.push(() => rmSync(folder ?? path, { recursive: true, force: true }))
    writeFileSync(path, after)
    return
  }
  const bytes = readFileSync(path)
  // Noted first, because a write that fails may have emptied the file.
  undo.push(() => bytes.equals(readFileSync(path)) || writeFileSync(path, bytes))
  writeFileSync(path, bytes.toString().startsWith(BOM) ? BOM + after : after)
}

function failureOf(step: () => void): string[] {
  try {
    step()
    return []
  } catch (error) {
    return [(error as Error).message]
  }
}

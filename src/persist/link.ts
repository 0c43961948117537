import type { Live, Values } from '../core/internals'
import { PortError } from '../core/PortError'
import { fromKeys, pick } from '../core/values'
import { decode, encode, isRecord, isSame, salvage } from './format'
import { hold, type Merge } from './held'
import type { Importer } from './legacyReader'
import { run, wait, type Steps } from './steps'
import type { PersistStorage } from './storage'
import { inTurn, watch, type Tabs } from './tabs'
import type { Settings } from './types'

/** Keeps an instance's fields and one storage key in step, by passes of read, merge and write. */
export interface Link {
  key: string
  isLoading: boolean
  /** Whether anything was found in storage. */
  hasFound?: boolean
  storage: PersistStorage | undefined
  /** `onRead` is called when loading ends, and stands for one user of the link. */
  open: (onRead: () => void) => void
  /** Stops once the last user has left, or at once if none is given. A write that is due is made. */
  close: (onRead?: () => void) => void
  expect: () => void
  blank: () => Values
  reset: () => void
}

const mergeFields: Merge = (base, local, stored) =>
  fromKeys(
    Object.keys(local),
    (field) => (isSame(base[field], local[field]) ? stored : local)[field],
  )

export function createLink(inner: Live, settings: () => Settings): Link {
  const { port } = inner.recipe
  const { storageKey: key, fields, storage: given, version = 0, merge = mergeFields } = settings()
  const held = hold(inner, fields)
  /** The last text read or written, and the fields that it stood for. */
  let text: string | null | undefined
  let base = held.get()
  /** Stored fields that this release does not know are written back as they are. */
  let extra: Values = {}
  /** A write that failed may have landed all the same. */
  let attempt: [text: string, fields: Values] | undefined
  /** Text that was not fully understood. Nothing is written until it is safe elsewhere. */
  let unkept: string | undefined
  /** The key that will record an import, once the imported fields are stored. */
  let mark: string | undefined
  const users = new Set<() => void>()
  let isNewer = false
  let isDue = false
  let isRunning = false
  let tabs: Tabs | undefined
  let unsubscribe: (() => void) | undefined

  function report(code: string, problem: string, cause?: unknown): void {
    try {
      const { onError = console.error } = settings()
      onError(new PortError(code, `"${key}" of the "${port.name}" port ${problem}.`, { cause }))
    } catch (error) {
      console.error(error)
    }
  }

  const blank = (): Values => settings().reset?.(held.get()) ?? pick(port.defaults, fields)

  /** Joins stored state with local changes. Whatever cannot be used is kept and reported. */
  function* take(found: string, getState: () => unknown): Steps {
    const faults: string[] = []
    let cause: unknown
    try {
      const state = getState()
      if (!isRecord(state)) throw new Error('Not a known format or version.')
      const stored = pick(yield* salvage(state, base, settings(), faults), fields)
      while (held.awaited) yield held.awaited
      const local = held.get()
      const merged = merge(base, local, stored)
      if (!isSame(merged, local)) held.set(merged)
      // With no local change nothing is written back, so two tabs never answer each other.
      base = isSame(local, base) ? merged : stored
      extra = state
      link.hasFound = true
    } catch (error) {
      cause = error
    }
    if (!cause && !faults.length) return
    unkept = found
    const where = cause ? '' : ` at ${faults.slice(0, 5).join(', ')}, by its \`schema\` or defaults`
    report('unreadable', `is unreadable${where}. The text is kept under "${key}:unreadable"`, cause)
  }

  function* read(storage: PersistStorage): Steps {
    const found = (yield* wait(storage.getItem(key))) ?? null
    if (found === text) return
    const envelope = found && decode(found)
    const isFirst = text === undefined
    const { upgrade, maxAge = Infinity } = settings()
    isNewer = !!envelope && (envelope.stateport > 1 || envelope.version > version)
    if (isNewer) report('newer-version', 'is from a newer release, so it is left alone')
    else if (found === null) yield* isFirst ? importLegacy(storage) : take('', blank)
    else if (found === attempt?.[0]) base = attempt[1]
    else if (!envelope) yield* take(found, () => undefined)
    else if (!isFirst || !(Date.now() - envelope.savedAt > maxAge)) {
      const { state, version: from } = envelope
      yield* take(found, () => (from < version ? upgrade?.(state, from) : state))
    }
    text = found
  }

  function* importLegacy(storage: PersistStorage): Steps {
    for (const reader of settings().legacy ?? []) {
      mark ??= yield* (reader as Importer)['~import'](storage, take)
    }
  }

  function* keep(storage: PersistStorage): Steps {
    if (unkept === undefined) return
    let place = `${key}:unreadable`
    for (let copy = 2; ((yield* wait(storage.getItem(place))) ?? unkept) !== unkept; copy++) {
      place = `${key}:unreadable:${copy}`
    }
    yield storage.setItem(place, unkept)
    unkept = undefined
  }

  function* write(storage: PersistStorage): Steps {
    const local = held.get()
    if (isNewer || (isSame(local, base) && !mark)) return
    attempt = [encode({ ...extra, ...local }, settings()), local]
    yield storage.setItem(key, attempt[0])
    ;[text, base] = attempt
    attempt = undefined
    tabs?.announce()
    if (mark) yield storage.setItem(mark, key)
    mark = undefined
  }

  function* pass(): Steps {
    isDue = false
    try {
      // Even naming `localStorage` throws where it is blocked.
      const storage = given ?? localStorage
      yield* keep(storage)
      yield* read(storage)
      endLoading()
      yield* keep(storage)
      yield* write(storage)
    } catch (error) {
      report('storage-failed', `could not be read or written (${error})`, error)
      endLoading()
    }
    isRunning = false
  }

  function endLoading(): void {
    if (!link.isLoading) return
    link.isLoading = false
    for (const onRead of users) onRead()
  }

  function sync(): void {
    isDue = true
    if (isRunning) return
    isRunning = true
    const again = (): void => void (isDue && sync())
    inTurn(given ?? link, key, () => run(pass())?.then(again) ?? again())
  }

  const syncChanges = (): unknown => isSame(held.get(), base) || sync()

  const link: Link = {
    key,
    isLoading: true,
    storage: given,
    blank,
    expect: held.expect,
    open(onRead) {
      if (users.add(onRead).size > 1) return sync()
      held.attach(merge)
      unsubscribe = inner.subscribe(syncChanges)
      if (settings().syncTabs !== false) tabs = watch(given, key, sync)
      sync()
    },
    close(onRead) {
      if (onRead) users.delete(onRead)
      else users.clear()
      if (users.size) return
      unsubscribe?.()
      tabs?.stop()
      held.detach()
      syncChanges()
    },
    reset: () => held.set((base = blank())),
  }
  return link
}

import { createEmitter, logErrors } from '../utils/emitter'
import type { RunningInstance } from '../core/source'
import type { Values } from '../utils/values'
import { PortError } from '../core/PortError'
import { fromKeys, pick } from '../utils/values'
import { decode, encode, isRecord, isSame, salvage } from './format'
import { hold, type Merge } from './held'
import type { Importer } from './legacyReader'
import { run, type Steps } from './steps'
import { defaultStorage, type Found, type PersistStorage } from './storage'
import { inTurn, watch, type Tabs } from './tabs'
import type { Settings } from './types'
import type { Unrendered } from './Unrendered'

/** Keeps an instance's fields and one storage key in step, by passes of read, merge and write. */
export interface Link {
  key: string
  isLoading: boolean
  /** Whether anything was found in storage. */
  hasFound: boolean
  storage: PersistStorage | undefined
  /** Adds a user, who is told when loading ends. The link runs until the last one has left. */
  open: (onRead: () => void) => () => void
  /** Stops at once, whoever uses it. A write that is due is made. */
  stop?: () => void
  blank: () => Values
  reset: () => void
}

const mergeFields: Merge = (base, local, stored) =>
  fromKeys(
    Object.keys(base),
    (field) => (isSame(base[field], local[field]) ? stored : local)[field],
  )

export function createLink(
  inner: RunningInstance,
  unrendered: Unrendered,
  settings: () => Settings,
): Link {
  const { storageKey: key, fields, storage: given, version = 0, merge = mergeFields } = settings()
  const held = hold(inner, unrendered, fields, merge)
  /** The last text read or written, and the fields that it stood for. */
  let text: Found
  let base = held.get()
  /** Stored fields that this release does not know are written back as they are. */
  let extra: Values | undefined
  /** A write that failed may have landed all the same. */
  let attempt: [text: string, fields: Values] | undefined
  /** The key that will record an import, once the imported fields are stored. */
  let mark: string | undefined
  let isNewer: boolean | undefined
  let isDue: boolean | undefined
  let isRunning: boolean | undefined
  let tabs: Tabs | undefined

  function report(code: string, problem: string, cause?: unknown): void {
    try {
      ;(settings().onError ?? console.error)(
        new PortError(code, `"${key}" of the "${inner.port.name}" port ${problem}.`, {
          cause,
        }),
      )
    } catch (error) {
      console.error(error)
    }
  }

  // Even naming `localStorage` throws where it is blocked, so it is looked for at each use.
  const storage = (): PersistStorage => given ?? defaultStorage()
  const blank = (): Values => settings().reset?.(held.get()) ?? pick(inner.port.defaults, fields)

  /** Joins stored state with local changes. Whatever cannot be used is kept and reported. */
  function* take(found: string, getState: () => unknown): Steps {
    const faults: string[] = []
    let cause: unknown
    try {
      const state = getState()
      if (!isRecord(state)) throw new Error('Not a known format or version.')
      const stored = pick(yield* salvage(state, base, settings(), faults), fields)
      // A call that a hook has not rendered yet is a local change too.
      yield* unrendered.calls.keys()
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
    // If no copy can be made, the pass fails before it writes, and the next one reads the text again.
    let place = `${key}:unreadable`
    for (let copy = 2; ((yield storage().getItem(place)) ?? found) !== found; copy++) {
      place = `${key}:unreadable:${copy}`
    }
    yield storage().setItem(place, found)
    const where = cause ? '' : ` at ${faults.slice(0, 5).join(', ')}, by its \`schema\` or defaults`
    report('unreadable', `is unreadable${where}. The text is kept under "${place}"`, cause)
  }

  function* read(): Steps {
    const found = ((yield storage().getItem(key)) as Found) ?? null
    if (found === text) return
    const envelope = decode(found)
    isNewer = envelope.stateport > 1 || envelope.version > version
    if (isNewer) report('newer-version', 'is from a newer release, so it is left alone')
    else if (found === null && text === undefined) {
      for (const reader of settings().legacy ?? [])
        mark ??= yield* (reader as Importer)['~import'](storage(), take)
    } else if (found === null) yield* take('', blank)
    else if (found === attempt?.[0]) base = attempt[1]
    else if (text !== undefined || !(Date.now() - envelope.savedAt > settings().maxAge!)) {
      yield* take(found, () =>
        envelope.version < version
          ? settings().upgrade?.(envelope.state, envelope.version)
          : envelope.state,
      )
    }
    text = found
  }

  function* write(): Steps {
    const local = held.get()
    if (isNewer || (isSame(local, base) && !mark)) return
    attempt = [encode({ ...extra, ...local }, settings()), local]
    yield storage().setItem(key, attempt[0])
    ;[text, base] = attempt
    attempt = undefined
    tabs?.announce()
    if (mark) yield storage().setItem(mark, key)
    mark = undefined
  }

  function* pass(): Steps {
    isDue = false
    try {
      yield* read()
      endLoading()
      yield* write()
    } catch (error) {
      report('storage-failed', `could not be read or written (${error})`, error)
      endLoading()
    }
    isRunning = false
    if (isDue) sync()
  }

  function endLoading(): void {
    if (!link.isLoading) return
    link.isLoading = false
    users.emit()
  }

  function sync(): void {
    isDue = true
    if (isRunning) return
    isRunning = true
    inTurn(given ?? link, key, () => run(pass()))
  }

  const syncChanges = (): unknown => isSame(held.get(), base) || sync()

  const users = createEmitter(() => {
    held.attach()
    const unsubscribe = inner.subscribe(syncChanges)
    if (settings().syncTabs !== false) tabs = watch(given, key, sync)
    return (link.stop = () => {
      unsubscribe()
      tabs?.stop()
      held.detach()
      syncChanges()
    })
  })

  const link: Link = {
    key,
    isLoading: true,
    hasFound: false,
    storage: given,
    blank,
    open(onRead) {
      const leave = users.on(logErrors(onRead))
      sync()
      return leave
    },
    reset: () => held.set((base = blank())),
  }
  return link
}

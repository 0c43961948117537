import type { RunningInstance } from '../core/source'
import { createEmitter, logErrors } from '../utils/emitter'
import { KeyWatcher } from './KeyWatcher'
import { Reporter } from './Reporter'
import { run, type Steps } from './steps'
import type { PersistStorage } from './storage'
import { StorageAccess } from './StorageAccess'
import { StoredState } from './StoredState'
import type { Settings } from './types'
import type { Unrendered } from './Unrendered'
import { WriteDelay } from './WriteDelay'

/** Keeps an instance and one storage key in step. It decides when to read and write, one pass at a time. */
export class KeySync {
  readonly key: string
  readonly storage: PersistStorage | undefined
  readonly state: StoredState
  /** True until the first read has ended. */
  isLoading = true

  readonly #instance: RunningInstance
  readonly #access: StorageAccess
  readonly #reporter: Reporter
  readonly #watcher: KeyWatcher | undefined
  readonly #delay = new WriteDelay(() => this.#requestPassIfChanged())
  readonly #users = createEmitter(() => this.#start())
  /** The last settings that named this key. Work that ends after a change of key still uses them. */
  #settings: Settings
  readonly #getLatest: () => Settings
  #subscriptions: ((() => void) | undefined)[] = []
  #isPassRunning = false
  #isPassDue = false

  constructor(instance: RunningInstance, unrendered: Unrendered, getLatest: () => Settings) {
    this.#instance = instance
    this.#getLatest = getLatest
    this.#settings = getLatest()
    const { storageKey, storage, syncTabs } = this.#settings
    this.key = storageKey
    this.storage = storage
    this.#access = new StorageAccess(storage)
    this.#reporter = new Reporter(instance.port.name, this.#getSettings)
    this.#watcher = syncTabs === false ? undefined : new KeyWatcher(storage, storageKey)
    this.state = new StoredState({
      instance,
      unrendered,
      storage: this.#access,
      reporter: this.#reporter,
      getSettings: this.#getSettings,
      onWritten: () => this.#watcher?.announce(),
      onCopyDue: this.#requestPass,
    })
  }

  /** Adds a user, who is told when loading ends. It runs until the last one has left. */
  join(onLoaded: () => void): () => void {
    const leave = this.#users.on(logErrors(onLoaded))
    this.#requestPass()
    return leave
  }

  /** Stops at once, whoever uses it. A write that is due is made. */
  readonly stop = (): void => {
    for (const unsubscribe of this.#subscriptions.splice(0)) unsubscribe?.()
    this.state.fields.detach()
    this.#delay.flush()
  }

  #start(): () => void {
    this.state.fields.attach()
    this.#subscriptions = [
      this.#instance.subscribe(() => {
        if (this.state.mayNeedWrite) this.#delay.request(this.#getSettings().delay)
      }),
      this.#watcher?.watch(this.#requestPass),
    ]
    return this.stop
  }

  readonly #getSettings = (): Settings => {
    const latest = this.#getLatest()
    if (latest.storageKey === this.key) this.#settings = latest
    return this.#settings
  }

  #requestPassIfChanged(): void {
    if (this.state.mayNeedWrite) this.#requestPass()
  }

  readonly #requestPass = (): void => {
    this.#isPassDue = true
    if (this.#isPassRunning) return
    this.#isPassRunning = true
    this.#access.inTurn(this.key, (hasLock) => this.#pass(hasLock))
  };

  *#pass(hasLock: boolean): Steps {
    this.#isPassDue = false
    try {
      const waiting = run(this.state.read())
      yield waiting
      this.#endLoading()
      // Another tab may have written while a read waited without the lock, so it is made again.
      if (waiting && !hasLock) this.#requestPassIfChanged()
      else if (!this.#delay.isWaiting) yield* this.state.write()
    } catch (error) {
      this.#reporter.report('storage-failed', `could not be read or written (${error})`, error)
      this.#endLoading()
    }
    this.#isPassRunning = false
    if (this.#isPassDue) this.#requestPass()
  }

  #endLoading(): void {
    if (!this.isLoading) return
    this.isLoading = false
    this.#users.emit()
  }
}

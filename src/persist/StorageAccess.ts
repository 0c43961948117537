import { withLock } from '../tabs'
import { isThenable } from '../utils/values'
import { run, type Steps } from './steps'
import type { PersistStorage } from './storage'

/** A tab that is frozen, or whose storage never answers, holds up the others for this long. */
const LOCK_LIMIT = 30_000

/** Storages that have answered with a promise. */
const asynchronous = new WeakSet<object>()

/** Uses a storage in steps, whether it is synchronous or not. */
export class StorageAccess {
  readonly #given: PersistStorage | undefined
  /** Stands for the storage, because the default one cannot always be named. */
  readonly #scope: object

  constructor(given: PersistStorage | undefined) {
    this.#given = given
    this.#scope = given ?? this
  }

  *get(key: string): Steps<string | null> {
    return ((yield this.#note(this.#find().getItem(key))) as string | undefined) ?? null
  }

  *set(key: string, text: string): Steps {
    yield this.#note(this.#find().setItem(key, text))
  }

  /** Copies text to a key, or to `<key>:2` and so on if that holds other text. Gives the key used. */
  *keepCopy(key: string, text: string): Steps<string> {
    let place = key
    for (let count = 2; ((yield* this.get(place)) ?? text) !== text; count++) {
      place = `${key}:${count}`
    }
    yield* this.set(place, text)
    return place
  }

  /** Runs steps at once. On storage known to be asynchronous they take turns, in and across tabs. */
  inTurn(key: string, getSteps: (hasLock: boolean) => Steps): void {
    const scope = this.#scope
    if (!asynchronous.has(scope)) {
      void run(getSteps(false))
      return
    }
    void withLock(key, () => run(getSteps(true)), {
      scope,
      maxWait: LOCK_LIMIT,
      maxHold: LOCK_LIMIT,
    })
  }

  /** Even naming `localStorage` throws where it is blocked, so it is looked for at each use. */
  #find(): PersistStorage {
    const storage = this.#given ?? globalThis.localStorage
    if (storage) return storage
    throw new Error('there is no localStorage, so pass a `storage`')
  }

  #note(answer: unknown): unknown {
    if (isThenable(answer)) asynchronous.add(this.#scope)
    return answer
  }
}

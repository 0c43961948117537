import type { PersistStorage } from '../../persist'

export interface Saved {
  token: string | null
  /** How far the device's clock is ahead of the server's, in milliseconds. */
  skew: number
}

interface TokenStore {
  /** Calls back only if somebody else has changed the token. Returns a promise if it must wait. */
  pull: (onChange: (saved: Saved) => void) => unknown
  save: (saved: Saved) => unknown
}

/** Keeps the bare token under `key`, and a wrong clock's error under `<key>:clock`. */
export function createTokenStore(
  storage: PersistStorage,
  key: string,
  onError: () => void,
): TokenStore {
  const clockKey = `${key}:clock`
  let known: string | null | undefined
  let saving: string | null | undefined
  let queue: Promise<unknown> | undefined

  // Synchronous storage is used at once. Otherwise steps take turns, so that a slow write cannot
  // land after the sign-out that followed it.
  function inTurn(step: () => unknown[], then: (results: unknown[]) => void): unknown {
    const run = (): Promise<unknown> | void => {
      try {
        const results = step()
        if (!results.some((result) => typeof Object(result).then === 'function'))
          return then(results)
        return Promise.all(results).then(then, onError)
      } catch {
        onError()
      }
    }
    return (queue = queue ? queue.then(run) : (run() ?? undefined))
  }

  return {
    pull: (onChange) =>
      inTurn(
        () => [storage.getItem(key), storage.getItem(clockKey)],
        ([text, skew]) => {
          // Other code often stores a token through JSON.stringify.
          const token =
            text == null
              ? null
              : String(text)
                  .trim()
                  .replace(/^"(.*)"$/, '$1')
          // A storage may announce this tab's own write before the write has returned.
          if (token !== known && token !== saving)
            onChange({ token: (known = token), skew: Number(skew) || 0 })
        },
      ),
    save: ({ token, skew }) =>
      inTurn(
        () => {
          saving = token
          try {
            // The clock goes first: another tab reads both as soon as the token changes.
            return [
              token && skew
                ? storage.setItem(clockKey, String(skew))
                : storage.removeItem(clockKey),
              token ? storage.setItem(key, token) : storage.removeItem(key),
            ]
          } finally {
            saving = undefined
          }
        },
        () => void (known = token),
      ),
  }
}

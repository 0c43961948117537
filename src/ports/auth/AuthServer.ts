import { DEFAULT_TIMEOUT, TIMED_OUT, within } from '../timeout'
import type { AuthApi, SessionOptions } from './options'
import type { Credentials } from './port'

export const UNREACHABLE: unique symbol = /* @__PURE__ */ Symbol('unreachable')

/** A token's text, or null for a refusal. */
export type Answer = string | null | typeof UNREACHABLE

/** The app's `api`, with its time limit. Nothing here rejects. */
export class AuthServer {
  readonly timeout: number
  readonly #api: AuthApi

  constructor({ api, timeout = DEFAULT_TIMEOUT }: SessionOptions) {
    this.#api = api
    this.timeout = timeout
  }

  /** It has no limit, because it may be waiting for a person, as in a provider's pop-up. */
  login(credentials: Credentials): Promise<Answer> {
    return ask(() => this.#api.login(credentials))
  }

  async refresh(onLateToken: (text: string) => void): Promise<Answer> {
    const request = ask(() => this.#api.refresh!())
    const answer = await within(this.timeout, request)
    if (answer !== TIMED_OUT) return answer
    // A slow server may have spent the refresh token, and then its answer is the only good one.
    void request.then((late) => {
      if (late && late !== UNREACHABLE) onLateToken(late)
    })
    return UNREACHABLE
  }

  /** Resolves to whether the server was reached. */
  async logout(): Promise<boolean> {
    try {
      const request = Promise.resolve(this.#api.logout?.())
      return (await within(this.timeout, request)) !== TIMED_OUT
    } catch {
      return false
    }
  }
}

async function ask(send: () => Promise<string | null>): Promise<Answer> {
  try {
    return (await send()) || null
  } catch {
    // The cause is dropped: an HTTP client's error often holds the request, and so the password.
    return UNREACHABLE
  }
}

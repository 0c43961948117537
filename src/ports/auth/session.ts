import type { AdapterContext } from '../../core'
import type { SessionOptions } from './options'
import type { AuthActions } from './port'
import type { Holder } from './SessionFields'
import { TokenSession } from './TokenSession'

/** Runs a session for as long as its adapter is mounted, in any place that holds the auth fields. */
export function createSession(
  context: Holder & Pick<AdapterContext, 'onMount'>,
  options: SessionOptions,
): AuthActions {
  const session = new TokenSession(context, options)
  context.onMount(() => session.start())
  return {
    login: (credentials) => session.login(credentials),
    logout: () => session.logout(),
    setToken: (text) => session.setToken(text),
  }
}

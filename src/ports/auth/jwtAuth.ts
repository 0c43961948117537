import { memory, type Adapter } from '../../core'
import { authPort, type Auth, type AuthDerived } from './port'
import { checkOptions, type SessionOptions } from './options'
import { createSession } from './session'

/** Auth on JSON Web Tokens, held in memory. Signatures are not verified here. */
export function jwtAuth(options: SessionOptions): Adapter<Auth, AuthDerived> {
  checkOptions(options)
  const { name = 'jwtAuth', key, storage, api } = options
  return memory(authPort, (context) => createSession(context, options), {
    name,
    key,
    initial: { status: storage || api.refresh ? 'loading' : 'anonymous' },
  })
}

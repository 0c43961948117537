import { authPort, jwtAuth } from 'stateport/auth/core'
import { createScope } from 'stateport/core'
import { onTestFinished } from 'vitest'

/** Signs the same user in for each file. The channel lets the two files keep in step. */
export async function signIn() {
  const token = `e30.${btoa('{"sub":"ada"}')}.`
  const scope = createScope([jwtAuth({ api: { login: async () => token } })])
  const auth = scope.get(authPort)
  await auth.actions.login({})
  const channel = new BroadcastChannel('steps')
  onTestFinished(() => {
    scope.dispose()
    channel.close()
  })
  const hear = () => new Promise((resolve) => (channel.onmessage = resolve))
  return { auth, channel, hear }
}

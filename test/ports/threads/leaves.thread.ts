import { expect, it } from 'vitest'
import { signIn } from './signIn'

it('signs out once the other file has signed in', async () => {
  const { auth, channel, hear } = await signIn()
  await hear()
  auth.actions.logout()
  channel.postMessage('signed out')
  expect(auth.getState().status).toBe('anonymous')
})

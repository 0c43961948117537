import { setTimeout as sleep } from 'node:timers/promises'
import { expect, it } from 'vitest'
import { signIn } from './signIn'

it('stays signed in when the other file signs out', async () => {
  const { auth, channel, hear } = await signIn()
  const calling = setInterval(() => channel.postMessage('signed in'), 20)
  await hear()
  clearInterval(calling)
  // Two channels keep no order between them.
  await sleep(100)
  expect(auth.getState().status).toBe('authenticated')
})

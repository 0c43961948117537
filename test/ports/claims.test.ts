// @vitest-environment node
import fc from 'fast-check'
import { createScope } from 'stateport/core'
import { authPort, jwtAuth } from 'stateport/auth/core'
import { expect, it } from 'vitest'

function userOf(payload) {
  const scope = createScope([jwtAuth({ api: { login: async () => null } })])
  const auth = scope.get(authPort)
  auth.actions.setToken(`e30.${payload}.signature`)
  const { user } = auth.getState()
  scope.dispose()
  return user
}

const bytesOf = (name, charset) => Buffer.from(JSON.stringify({ sub: '1', name }), charset)

it('reads any text in a claim, in either base64 alphabet, padded or not', () =>
  fc.assert(
    fc.property(
      fc.string({ unit: 'binary' }),
      fc.constantFrom('base64url', 'base64'),
      (name, encoding) => userOf(bytesOf(name).toString(encoding)).name === name,
    ),
    { seed: 1, numRuns: 300 },
  ))

it('reads claims that are in Latin-1', () => {
  expect(userOf(bytesOf('Zoë', 'latin1').toString('base64url')).name).toBe('Zoë')
})

const whole = Buffer.from('{"sub":"12"}').toString('base64url')

it.each(['', `${whole}A`, `${whole}!!`, `=${whole}`, 'bnVsbA', 'bm90IEpTT04'])(
  'finds no user in the payload %j',
  (payload) => {
    expect(userOf(whole).id).toBe('12')
    expect(userOf(payload)).toBeNull()
  },
)

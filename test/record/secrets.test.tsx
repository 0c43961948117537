import { act } from '@testing-library/react'
import { action, createHooks, createScope, definePort, lookup, memory } from 'stateport'
import { renderHookWithPorts } from 'stateport/testing'
import { expect, it } from 'vitest'
import { box, boxPort, load, memoryBox, ports, portsFrom } from './support'

const jwt = 'eyJhbGciOiJub25lIn0.eyJzdWIiOiJ1MSJ9.c2lnbmVk'

function saved(value, redact?) {
  const real = renderHookWithPorts(box.useValue, { adapters: [memoryBox(value)] })
  const text = real.ports.record({ portsFrom, redact })()
  return { text, value: createScope(load(text, ports)).get(boxPort).getState().value }
}

it.each([
  'password',
  'newPassword',
  'PASSPHRASE',
  'db_pass',
  'client-secret',
  'accessToken',
  'X-Api-Key',
  'private key',
  'Authorization',
  'set-cookie',
])('hides text under the key %j, however deep', (key) => {
  const { text, value } = saved({
    a: { [key]: 's3cret one' },
    b: new Map([[key, ['s3cret two']]]),
    tokens: 'kept',
  })
  expect(text).not.toContain('s3cret')
  expect(value).toEqual({
    a: { [key]: 'stand-in-1' },
    b: new Map([[key, ['stand-in-2']]]),
    tokens: 'kept',
  })
})

it('gives one value one stand-in everywhere, and leaves null, empty text and numbers', () => {
  const secret = 'p@ss "word"'
  const { text, value } = saved({
    before: `said ${secret}`,
    password: secret,
    url: `/in?p=${encodeURIComponent(secret)}`,
    body: JSON.stringify({ secret }),
    by: { [secret]: 1, [jwt]: new Error(`refused ${jwt}`) },
    empty: { token: '', secret: null, pass: 3 },
  })
  expect(text).not.toMatch(/p@ss|p%40ss|eyJ/)
  expect(text).toContain('// - box.value.password')
  expect(value).toEqual({
    before: 'said stand-in-1',
    password: 'stand-in-1',
    url: '/in?p=stand-in-1',
    body: expect.stringMatching(/^{"secret":"stand-in-1"}$/),
    by: { 'stand-in-1': 1, 'stand-in-2': new Error('refused stand-in-2') },
    empty: { token: '', secret: null, pass: 3 },
  })
})

it("takes a team's rules, by dotted paths", () => {
  const user = {
    email: 'ann@example.org',
    age: 41,
    address: { street: 'High Street' },
    isAdmin: true,
  }
  const rules = {
    'box.value.current.email': 'user@example.com',
    'box.value.list.0.age': true,
    'box.value.list.0.address': true,
  }
  const { text, value } = saved(
    { list: [user], current: user, rank: 41 },
    (path, given) => rules[path] ?? given,
  )
  expect(text).not.toMatch(/ann@|High/)
  expect(value.current).toEqual({
    email: 'user@example.com',
    age: 1,
    address: { street: 'stand-in-2' },
    isAdmin: true,
  })
  expect(value.rank).toBe(41)
})

const vaultPort = definePort(
  'vault',
  {
    key: '',
    card: { number: 0, code: 0 },
    log: [] as string[],
    hint: lookup<(name: string) => string>(),
    profile: lookup<(key: string | object) => string>(),
    open: action<(login: { email: string; phrase: string }) => Promise<void>>(),
  },
  { secret: ['key', 'card', 'hint', 'open'] },
)
const vault = createHooks(vaultPort)
const memoryVault = memory(
  vaultPort,
  ({ set }) => ({
    hint: () => 'first pet',
    profile: () => 'Ann',
    async open({ email, phrase }) {
      set({ log: [`${email} tried ${phrase} with 4111111111111111`] })
      throw new Error(`wrong: ${phrase}`)
    },
  }),
  { initial: { key: 'k-991', card: { number: 4111111111111111, code: 737 } } },
)

it('hides secret members, in arguments, results, errors and other members too', async () => {
  const useAll = () => [
    vault.useProfile(vault.useKey()),
    vault.useCard(),
    vault.useHint('bank'),
    vault.useLog(),
  ]
  const real = renderHookWithPorts(useAll, { adapters: [memoryVault] })
  const finish = real.ports.record({ portsFrom })
  const login = { email: 'ann@example.org', phrase: 'open sesame' }
  await act(() => expect(real.ports.get(vaultPort).actions.open(login)).rejects.toThrow())
  const text = finish()
  expect(text).not.toMatch(/k-991|4111|737|first pet|bank|sesame/)

  const instance = createScope(load(text, { vault: vaultPort })).get(vaultPort)
  expect(instance.read('profile', instance.getState().key).getState()).toBe('Ann')
  await expect(instance.actions.open(login)).rejects.toThrow(/^wrong: stand-in-\d+$/)
  expect(instance.getState().log[0]).toMatch(
    /^ann@example.org tried stand-in-\d+ with stand-in-\d+$/,
  )
  expect(() => instance.read('hint', 'mail').getState()).toThrow('hint("[hidden]"), a lookup')
  expect(() => instance.read('profile', { token: 'abcdef', note: `a ${jwt}` }).getState()).toThrow(
    'profile({token: "[hidden]", note: "a [hidden]"})',
  )
})

it('hides a secret that is only quoted: one that nobody read, or that was given earlier', async () => {
  const real = renderHookWithPorts(vault.useLog, { adapters: [memoryVault, memoryBox()] })
  const { actions } = real.ports.get(vaultPort)
  await act(() =>
    expect(actions.open({ email: 'ann@example.org', phrase: 'open sesame' })).rejects.toThrow(),
  )
  real.ports.get(boxPort).actions.run({ password: 'hunter22' })
  real.ports.set(boxPort, { value: { session: { token: 'tok-123' } } })
  real.ports.set(vaultPort, {
    key: 'k-992',
    log: ['ann@example.org: open sesame, hunter22, k-991, k-992, tok-123'],
  })
  const text = real.ports.record({ portsFrom })()
  expect(text).toContain('ann@example.org')
  expect(text).not.toMatch(/sesame|hunter|k-99|tok-/)
})

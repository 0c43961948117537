// @vitest-environment node
import { UnsecuredJWT } from 'jose'
import { authContract } from 'stateport/auth/contract'
import { contractCases } from 'stateport/contract'
import { timezoneContract } from 'stateport/timezone/contract'
import { describe, expect, it } from 'vitest'
import { zustandBackend } from '../stories/shop/backends/zustand'
import { admin, customer } from '../stories/shop/data'
import { startShop } from './support/shopServer'

const newApi = await startShop()
const draft = { name: 'Strainer', price: 300, stock: 1 }
const sessionOf = async (api, { credentials }) => ({ token: await api.auth.login(credentials) })

describe("the shop's server", () => {
  it('checks roles itself', async () => {
    const api = newApi()
    const unsigned = new UnsecuredJWT({ sub: 'admin', roles: ['admin'] }).encode()
    for (const session of [{}, await sessionOf(api, customer), { token: unsigned }]) {
      await expect(api.addProduct(session, draft)).rejects.toMatchObject({ code: 'forbidden' })
    }
    expect(
      (await api.addProduct(await sessionOf(api, admin), draft)).products.at(-1),
    ).toMatchObject(draft)
  })

  it('sets the price, and sells its stock once', async () => {
    const api = newApi()
    const session = await sessionOf(api, customer)
    const order = async () =>
      (await api.checkout(session, [{ id: 'mug', quantity: 3, price: 1 }])).url.split('/').pop()
    const [first, second] = [await order(), await order()]
    expect(await api.pay(session, first)).toMatchObject({ total: 3 * 1299 + 495 })
    await api.pay(session, first)
    await expect(api.pay(session, second)).rejects.toMatchObject({ code: 'out-of-stock' })
    await expect(api.pay(await sessionOf(api, admin), second)).rejects.toMatchObject({
      code: 'unknown-order',
    })
    await expect(api.checkout({}, [])).rejects.toMatchObject({ code: 'signed-out' })
  })

  it("lists a review first, under the signed-in user's name", async () => {
    const api = newApi()
    const session = await sessionOf(api, customer)
    await api.addReview(session, 'mug', { rating: 2, comment: ' Heavy. ', author: 'Admin' })
    expect(await api.reviews('mug')).toMatchObject([
      { author: 'Customer', rating: 2, comment: 'Heavy.' },
      { author: 'Noor' },
    ])
  })

  it('refuses a review that is unsigned, malformed or of no product', async () => {
    const api = newApi()
    const session = await sessionOf(api, customer)
    const review = { rating: 4, comment: 'Good.' }
    await expect(api.addReview({}, 'assam', review)).rejects.toMatchObject({ code: 'signed-out' })
    await expect(api.addReview(session, 'coffee', review)).rejects.toMatchObject({
      code: 'unknown-product',
    })
    for (const change of [
      { rating: 6 },
      { rating: '4' },
      { comment: ' ' },
      { comment: 'a'.repeat(501) },
    ]) {
      await expect(api.addReview(session, 'assam', { ...review, ...change })).rejects.toMatchObject(
        { code: 'invalid-review' },
      )
    }
    expect(await api.reviews('assam')).toEqual([])
  })
})

describe.each([
  ['timezone', timezoneContract],
  ['auth', authContract({ valid: customer.credentials, invalid: {} })],
])("the shop's own Zustand %s", (_, contract) => {
  for (const { name, run } of contractCases(contract, zustandBackend)) it(name, run)
})

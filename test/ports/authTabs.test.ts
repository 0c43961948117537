import fc from 'fast-check'
import { afterEach, expect, it, vi } from 'vitest'
import { tabsOnOneStorage, type Step } from '../support/tabsOnOneStorage'

afterEach(() => vi.unstubAllGlobals())

const inTab = (index, ...steps): Step[] => steps.map((step) => [index, step])
const landWrite = inTab(0, 'reach', 'answer')

it.each([
  [
    'the first of two waiting reads finds the sign-out',
    'slow storage',
    [
      ...inTab(0, 'nobody', 'admin'),
      ...landWrite,
      ...inTab(1, 'hear', 'hear', 'hear', 'reach'),
      ...landWrite,
    ],
  ],
  [
    'it hears of the sign-out while a read is bringing the sign-in',
    'slow storage',
    [
      ...inTab(0, 'nobody', 'admin'),
      ...landWrite,
      ...landWrite,
      ...inTab(1, 'wake', 'reach', 'hear'),
    ],
  ],
  [
    'it has read the sign-in before it hears of the sign-out',
    'localStorage',
    [...inTab(0, 'nobody', 'customer'), ...inTab(1, 'wake')],
  ],
])('follows a sign-in right after a sign-out, when %s', async (_, storage, steps) => {
  using tabs = tabsOnOneStorage(2, storage)
  await tabs.finish()
  await tabs.take(steps)
  await tabs.finish()
  expect(tabs.held()).toEqual([tabs.lastSet(), tabs.lastSet()])
})

it('follows the sign-out of a user whose sign-in it never saw in storage', async () => {
  using tabs = tabsOnOneStorage(2, 'slow storage')
  await tabs.finish()
  await tabs.take(inTab(0, 'customer', 'admin', 'nobody'))
  await tabs.take([...landWrite, ...landWrite, ...landWrite, ...inTab(1, 'wake', 'reach', 'hear')])
  await tabs.finish()
  expect(tabs.held()).toEqual([null, null])
})

it('goes on with a sign-in when it hears of one sign-out from a second tab', async () => {
  using tabs = tabsOnOneStorage(3, 'localStorage')
  await tabs.take([...inTab(0, 'nobody'), ...inTab(1, 'nobody'), ...inTab(2, 'hear', 'wake')])
  const { actions, getState } = tabs.at(2)
  void actions.login({})
  await tabs.finish()
  expect(getState().isPending).toBe(true)
})

/** One tab changes the token a few times, while all of them hear and read in any order. */
const burst = fc.nat(2).chain((actor) => {
  const change = fc.tuple(fc.constant(actor), fc.constantFrom('customer', 'admin', 'nobody'))
  const other = fc.tuple(fc.nat(2), fc.constantFrom('hear', 'reach', 'answer', 'wake'))
  const step = fc.oneof(change, { arbitrary: other, weight: 6 })
  return fc.array(step, { maxLength: 60, size: 'max' })
})

it.each(['slow storage', 'localStorage', 'wrapped localStorage'])(
  'ends with the last token in every tab, and in %s',
  async (storage) => {
    const property = fc.asyncProperty(fc.array(burst, { maxLength: 3 }), async (bursts) => {
      using tabs = tabsOnOneStorage(3, storage)
      for (const steps of bursts) {
        await tabs.take(steps)
        await tabs.finish()
        expect([tabs.stored(), ...tabs.held()]).toEqual(Array(4).fill(tabs.lastSet()))
      }
    })
    await fc.assert(property, { seed: 17, numRuns: 300 })
  },
)

import { describe, expect, it } from 'vitest'
import { bundle, pageOf } from '../../scripts/page.js'
import { startBrowser } from '../support/browser'
import { listen } from '../support/listen'

const origin = await listen({
  fetch: pageOf((await bundle('test/browser/pages/concurrent.tsx')).code),
})
const newProfile = await startBrowser()

async function open(adapter) {
  const page = await (await newProfile()).openTab(`${origin}/?adapter=${adapter}`)
  await page.waitForFunction(() => window.probe?.increment)
  return page
}

/** Starts a slow render, and changes the state once React is part-way through it. */
async function interrupt(page, how, round) {
  await page.evaluate(async (how) => {
    const { probe } = window
    const start = probe.slowRenders
    probe[how]()
    while (probe.slowRenders < start + 2) await new Promise((resolve) => setTimeout(resolve))
    if (probe.slowRenders >= start + 21) throw new Error('The render was not sliced.')
    probe.increment()
  }, how)
  await page.locator(`[data-round="${round}"]`).waitFor()
}

describe.each(['transition', 'deferred'])('in a %s render', (how) => {
  it.each(['memory', 'fromRedux', 'fromZustand', 'fromJotai', 'fromHook', 'persist', 'migrate'])(
    '%s does not tear, on mount or on update',
    async (adapter) => {
      const page = await open(adapter)
      // Four ways to read a field, and three lookups and queries where the adapter can have them.
      const readers = ['fromJotai', 'migrate'].includes(adapter) ? 4 : 7
      expect(await page.evaluate(() => window.probe.readers)).toBe(readers)
      for (const round of [1, 2]) {
        await interrupt(page, how, round)
        await expect
          .poll(() => page.evaluate(() => window.probe.shown()))
          .toEqual(Array(21).fill(round))
      }
      expect(await page.evaluate(() => window.probe.tears)).toBe(0)
    },
  )

  it('a value with no subscription does tear', async () => {
    const page = await open('none')
    await interrupt(page, how, 1)
    expect(await page.evaluate(() => window.probe.tears)).toBeGreaterThan(0)
  })
})

it('fromHook keeps time slicing, and shows the old state while a transition is pending', async () => {
  const page = await open('fromHook')
  await interrupt(page, 'transition', 1)
  await expect.poll(() => page.evaluate(() => window.probe.shown()[0])).toBe(1)
  const whenClickShowed = await page.evaluate(async () => {
    const { probe } = window
    const start = probe.slowRenders
    const nextTask = () => new Promise((resolve) => setTimeout(resolve))
    probe.incrementInTransition()
    while (probe.slowRenders === start) await nextTask()
    document.querySelector('main').click()
    while (!document.querySelector('[data-clicks="1"]')) await nextTask()
    return probe.shown()
  })
  expect(whenClickShowed).toEqual(Array(21).fill(1))
  await expect.poll(() => page.evaluate(() => window.probe.shown())).toEqual(Array(21).fill(2))
})

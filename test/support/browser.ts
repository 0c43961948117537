import { afterAll, expect, onTestFinished } from 'vitest'
import { launch } from '../../scripts/chromium.js'
import { slowMiddleware } from './slowMiddleware'

/** Starts Chromium for a test file. Gives a function that makes a fresh profile for one test. */
export async function startBrowser(expected: RegExp[] = []) {
  const browser = await launch()
  afterAll(() => browser.close())
  return async (options?) => {
    const context = await browser.newContext(options)
    context.setDefaultTimeout(20_000)
    const problems: string[] = []
    context.on('weberror', (error) => problems.push(String(error.error())))
    context.on('dialog', (dialog) => problems.push(`a dialog opened: ${dialog.message()}`))
    context.on(
      'console',
      (message) =>
        ['error', 'warning'].includes(message.type()) &&
        !slowMiddleware.test(message.text()) &&
        problems.push(message.text()),
    )
    onTestFinished(async () => {
      await context.close()
      expect(problems.filter((text) => !expected.some((pattern) => pattern.test(text)))).toEqual([])
    })
    async function openTab(url: string) {
      const page = await context.newPage()
      await page.goto(url)
      return page
    }
    return { openTab, context, problems }
  }
}

import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'

const names = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable']
const usualPlaces = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
]

/** Playwright's launch options: `CHROME_PATH`, an installed browser, or the packaged Linux one. */
export async function launchOptions(args = []) {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)))
  const executablePath =
    process.env.CHROME_PATH ??
    [...onPath, ...usualPlaces].find((path) => existsSync(path)) ??
    (await (await import('@sparticuz/chromium')).default.executablePath())
  return { executablePath, args }
}

export async function launch(args) {
  const { chromium } = await import('playwright')
  return chromium.launch(await launchOptions(args))
}

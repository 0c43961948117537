import { onTestFinished } from 'vitest'
import { start } from './install'

/** Runs one of Vite's servers in an app for the length of a test, and opens a page of it. */
export async function openVite(newProfile, app: string, command: string, path = '') {
  // Clean-ups run in reverse, so the page closes before its server does.
  const origin = await start(`npx vite ${command} --host 127.0.0.1 --port 0`, app, onTestFinished)
  return (await newProfile()).openTab(origin + path)
}

// A new user's way from an untouched Redux app to a test and a story. Each step needs the one before.
import { diffLines } from 'diff'
import { readdirSync } from 'node:fs'
import { format, resolveConfig } from 'prettier'
import { expect, it, onTestFinished } from 'vitest'
import { startBrowser } from '../support/browser'
import { makeApp } from './extractApps'
import { run } from './install'
import { openVite } from './openVite'

const app = makeApp({ from: 'record' })
const newProfile = await startBrowser()
const style = await resolveConfig(import.meta.filename)
const recording = 'src/recording.ts'

/** By file, the lines that the user adds or changes. Blank lines and indentation do not count. */
const linesByHand: Record<string, number> = {}

async function writeByHand(path: string, edit: (before: string) => string) {
  const before = app.snapshot()[path] ?? ''
  const after = await format(edit(before), { ...style, filepath: path })
  linesByHand[path] = diffLines(before, after, { ignoreWhitespace: true })
    .flatMap(({ added, value }) => (added ? value.split('\n') : []))
    .filter((line) => line.trim()).length
  app.write(path, after)
}

const open = (command: string, path?: string) => openVite(newProfile, app.root, command, path)

/** What a production bundle holds of the recorder's control, its printer and the replay. */
async function recorderInBundle() {
  await run('npx vite build', app.root)
  const files = readdirSync(`${app.root}/dist/assets`)
  const bundle = files.map((name) => app.read(`dist/assets/${name}`)).join()
  expect(bundle).toContain('missing-provider')
  return ['stateport-recorder', 'Recorded by Stateport', 'stand-in-', 'stale-recording'].filter(
    (mark) => bundle.includes(mark),
  )
}

it('converts the app, whose production bundle then holds none of the recorder', async () => {
  expect(app.extract('src', '--write')).toMatchObject({
    'src/features/notes/AddNote.tsx': { status: 'converted' },
    'src/features/notes/Notes.tsx': { status: 'converted' },
  })
  expect(await recorderInBundle()).toEqual([])
})

it('records a journey against the server, and downloads what was read', async () => {
  app.extract('src', '--write', '--recorder')
  const main = app.read('src/main.tsx')
  app.extract('src', '--write', '--recorder')
  expect(app.read('src/main.tsx')).toBe(main)
  const page = await open('dev')
  const press = (name: string) => page.getByRole('button', { name, exact: true }).click()
  await page.getByText('Water the fern').waitFor()
  await press('Record')
  await press('Open work')
  await page.getByText('Book a room').waitFor()
  await page.getByLabel('Note').fill('Send the agenda')
  await press('Add')
  await page.getByRole('listitem').getByText('Send the agenda').waitFor()
  await press('Stop')
  const [download] = await Promise.all([page.waitForEvent('download'), press('Download')])
  await download.saveAs(`${app.root}/${recording}`)

  expect(app.read(recording)).toContain('Send the agenda')
  expect(app.read(recording)).not.toContain('Nobody opens this folder')
})

it('leaves the recorder out of production when it is behind a development flag', async () => {
  expect(await recorderInBundle()).toEqual(
    expect.arrayContaining(['stateport-recorder', 'Recorded by Stateport', 'stand-in-']),
  )
  const main = app.read('src/main.tsx')
  onTestFinished(() => app.write('src/main.tsx', main))
  app.write(
    'src/main.tsx',
    main.replace(/<PortRecorder[^]*<\/PortRecorder>/, '{import.meta.env.DEV ? $& : <Notes />}'),
  )
  expect(await recorderInBundle()).toEqual([])
})

it('compiles the download as it came, with a test and a story that use it', async () => {
  await writeByHand(
    'src/features/notes/Notes.spec.tsx',
    () => `
      import { renderWithPorts } from 'stateport/testing'
      import adapters from '../../recording'
      import { Notes } from './Notes'

      const open = () => renderWithPorts(<Notes />, { adapters })
      test('lists the notes', () => expect(open().queryByText('Water the fern')).toBeTruthy())`,
  )
  await writeByHand(
    'src/features/notes/Notes.stories.tsx',
    () => `
      import adapters from '../../recording'
      import { Notes } from './Notes'

      export default { component: Notes, parameters: { ports: { adapters } } }
      export const Recorded = {}`,
  )
  await writeByHand('.storybook/main.js', (main) =>
    main.replace(/}\s*$/, "addons: ['stateport/storybook'] }"),
  )
  expect(await run('npx tsc', app.root)).toBe('')
})

it('passes the test with no store and no server', async () => {
  for (const name of ['app/store', 'features/notes/foldersSlice', 'features/notes/notesApi'])
    app.write(`src/${name}.ts`, `throw new Error('${name} was loaded')`)
  app.write('server.js', 'export const notesServer = () => undefined')
  expect(await run('npx vitest run', app.root)).toMatch(/Tests.*1 passed/)
})

it('replays the journey in a static Storybook, likewise', async () => {
  await run('npx storybook build --quiet --preview-only', app.root)
  const page = await open(
    'preview --outDir storybook-static',
    '/iframe.html?id=features-notes--recorded',
  )
  const notes = () => page.getByRole('main').getByRole('listitem').allTextContents()
  await expect.poll(notes).toEqual(['Water the fern'])
  await page.getByRole('button', { name: 'Open work' }).click()
  await expect.poll(notes).toEqual(['Book a room'])
  await page.getByRole('button', { name: 'Add' }).click()
  await expect.poll(notes).toEqual(['Book a room', 'Send the agenda'])
  await page.getByText('Saved as note 4').waitFor()
})

it('takes 10 lines written by hand, imports included', () => {
  expect(linesByHand).toEqual({
    'src/features/notes/Notes.spec.tsx': 5,
    'src/features/notes/Notes.stories.tsx': 4,
    '.storybook/main.js': 1,
  })
})

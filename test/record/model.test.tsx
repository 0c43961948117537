import { act, cleanup, render, screen, within } from '@testing-library/react'
import fc from 'fast-check'
import { Profiler, useState } from 'react'
import { createProvider, fromHook, PortProvider } from 'stateport'
import { PortRecorder } from 'stateport/record'
import { renderWithPorts } from 'stateport/testing'
import { expect, it, vi } from 'vitest'
import {
  box,
  boxPort,
  load,
  memoryBox,
  memoryNotes,
  notes,
  notesPort,
  ports,
  portsFrom,
} from './support'

let controls

function Page() {
  const [id, open] = useState('n1')
  const [add, { data }] = notes.useAction('add')
  // eslint-disable-next-line react-hooks/globals -- the test drives the page through it
  controls = { ...notes.useActions(), ...box.useActions(), add, open }
  const replies = notes.useReplies(id)
  const shown = [
    notes.useDraft(),
    notes.useCount(),
    notes.useNote(id),
    replies.data,
    replies.error?.message,
    data,
    box.useValue(),
  ]
  return <p>{fc.stringify(shown)}</p>
}

const id = fc.constantFrom('n1', 'n2', 'n3', 'gone')
const journeys = fc.array(
  fc.oneof(
    fc.tuple(fc.constantFrom('type', 'add'), fc.string({ unit: 'binary', maxLength: 4 })),
    fc.tuple(fc.constantFrom('remove', 'open'), id),
    fc.tuple(
      fc.constant('put'),
      fc.anything({ withMap: true, withSet: true, withDate: true, withBigInt: true, maxDepth: 2 }),
    ),
  ),
  { maxLength: 12, size: 'max' },
)

async function walk(container, journey) {
  await act(async () => {})
  const screens = [container.textContent]
  for (const [name, arg] of journey) {
    await act(async () => controls[name](arg))
    screens.push(container.textContent)
  }
  return screens
}

it('shows what the real run showed, at every step of any journey', async () => {
  await fc.assert(
    fc.asyncProperty(journeys, async (journey) => {
      const real = renderWithPorts(<Page />, { adapters: [memoryNotes, memoryBox()] })
      const finish = real.ports.record({ portsFrom })
      const screens = await walk(real.container, journey)
      const adapters = load(finish(), ports)
      cleanup()
      expect(await walk(renderWithPorts(<Page />, { adapters }).container, journey)).toEqual(
        screens,
      )
      cleanup()
    }),
    { seed: 15, numRuns: 80 },
  )
})

const control = () =>
  within([...document.body.children].find((child) => child.shadowRoot).shadowRoot)
const press = (name) => act(async () => control().getByText(name).click())

async function copyRecording() {
  const writeText = vi.fn(async () => {})
  vi.stubGlobal('navigator', { clipboard: { writeText } })
  await control().findByText('Copy')
  await press('Copy')
  vi.unstubAllGlobals()
  return writeText.mock.calls[0][0]
}

const hookBox = fromHook(boxPort, function useBox() {
  const [value, setValue] = useState<unknown>()
  return { value, put: (next) => setValue(() => next), run() {} }
})

it('changes neither what an app shows nor how often it renders, and replays alike', async () => {
  async function run(journey, isRecorded) {
    const onRender = vi.fn()
    const page = (
      <Profiler id="page" onRender={onRender}>
        <Page />
      </Profiler>
    )
    const { container } = render(
      <PortProvider adapters={[memoryNotes, hookBox]}>
        {isRecorded ? <PortRecorder {...{ ports, portsFrom }}>{page}</PortRecorder> : page}
      </PortProvider>,
    )
    await act(async () => {})
    if (isRecorded) await press('Record')
    const screens = await walk(container, journey)
    if (isRecorded) await press('Stop')
    const text = isRecorded && (await copyRecording())
    cleanup()
    return { text, seen: { screens, renders: onRender.mock.calls.length } }
  }
  await fc.assert(
    fc.asyncProperty(journeys, async (journey) => {
      const { text, seen } = await run(journey, true)
      expect(seen).toEqual((await run(journey, false)).seen)
      const { container } = renderWithPorts(<Page />, { adapters: load(text, ports) })
      expect(await walk(container, journey)).toEqual(seen.screens)
      cleanup()
    }),
    { seed: 15, numRuns: 20 },
  )
})

it('records only the tree below it, with the providers in there, by the keys of `ports`', async () => {
  const BoxProvider = createProvider(boxPort)
  const Outside = () => <i>{notes.useUnread() + notes.useReplies('n1').status}</i>
  const Inside = () => <b>{`${box.useValue()} ${notes.useReplies('n1').data}`}</b>
  const keyed = { myNotes: notesPort, box: boxPort }
  render(
    <PortProvider adapters={[memoryNotes]}>
      <Outside />
      <PortRecorder ports={keyed} portsFrom={portsFrom}>
        <BoxProvider value="boxed">
          <Inside />
        </BoxProvider>
      </PortRecorder>
    </PortProvider>,
  )
  await screen.findByText('boxed reply to n1')
  await press('Save')
  const text = await copyRecording()
  cleanup()
  expect(text).not.toContain('nobody read')
  expect(text).toContain('myNotes')
  expect(renderWithPorts(<Inside />, { adapters: load(text, keyed) }).container).toHaveTextContent(
    'boxed reply to n1',
  )
})

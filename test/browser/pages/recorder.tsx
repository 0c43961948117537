import { StrictMode, useEffect, useState } from 'react'
import { createRoot } from 'react-dom/client'
import { action, definePort, memory, PortProvider, usePort } from 'stateport'
import { PortRecorder } from 'stateport/record'

const search = new URLSearchParams(location.search)

class Printer {}
const printerName = search.get('printer') ?? 'Printer'
Object.defineProperty(Printer, 'name', { value: printerName })

const port = definePort(
  'desk',
  {
    count: 0,
    pin: '',
    account: {} as Record<string, unknown>,
    entities: {} as Record<string, { name: string; votes: number }>,
    add: action<() => void>(),
    vote: action<(id: string) => void>(),
  },
  { secret: ['pin'] },
)

const entities = Object.fromEntries(
  Array.from({ length: Number(search.get('entities') ?? 1) }, (_, at) => [
    `e${at}`,
    { name: `Entity number ${at}.`, votes: 0 },
  ]),
)
const keys = Object.fromEntries(
  Array.from({ length: Number(search.get('keys') ?? 0) }, (_, at) => [
    `token${at}`,
    `sesame-${at}-key`,
  ]),
)

const account = { name: 'Mika', apiKey: 'sesame-api', printer: new Printer(), ...keys }
const initial = { pin: 'sesame-pin', account, entities }

const desk = memory(
  port,
  ({ get, set }) => ({
    add: () => set({ count: get().count + 1 }),
    vote(id: string) {
      const { entities } = get()
      set({ entities: { ...entities, [id]: { ...entities[id], votes: entities[id].votes + 1 } } })
    },
  }),
  { initial },
)

function Desk() {
  const { count, pin, account, entities, add, vote } = usePort(port)
  useEffect(() => void Object.assign(window, { add, vote }), [add, vote])
  return (
    <main>
      <h1>{String(account.name)}’s desk</h1>
      <p>
        The PIN has {pin.length} characters. The first entity has {entities.e0.votes} votes.
      </p>
      <button onClick={() => add()}>Add to {count}</button>
    </main>
  )
}

function failingRedact(path: string, value: unknown) {
  throw new Error(`cannot redact ${path}: ${JSON.stringify(value)} sesame`)
}

const ports = { desk: port }

function App() {
  const [hasRecorder, setHasRecorder] = useState(true)
  useEffect(() => void Object.assign(window, { setHasRecorder }), [])
  const redact = search.has('failingRedact') ? failingRedact : undefined
  return (
    <PortProvider adapters={[desk]}>
      {hasRecorder ? (
        <PortRecorder ports={ports} portsFrom="@/ports" redact={redact}>
          <Desk />
        </PortRecorder>
      ) : (
        <Desk />
      )}
    </PortProvider>
  )
}

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <App />
  </StrictMode>,
)

import type { Meta, StoryObj } from '@storybook/react-vite'
import { useState, type ReactNode } from 'react'
import {
  action,
  createHooks,
  definePort,
  fixed,
  lookup,
  memory,
  PortProvider,
  query,
} from 'stateport'
import ui from './components/ui.module.css'
import { sees } from './samples'

const port = definePort(
  'vault',
  {
    note: '',
    square: lookup<(of: number) => number>(),
    pin: lookup<(card: string) => string>(),
    doorCode: query<(door: string) => string>(),
    write: action<(note: string) => void>(),
  },
  { secret: ['pin', 'doorCode'] },
)
const { useSquare, usePin, useDoorCode, useActions } = createHooks(port)

const vault = memory(port, ({ set }) => ({
  square: (of: number) => of * of,
  pin: () => 'pin-2468',
  doorCode: async () => 'open-sesame',
  write: (note: string) => set({ note }),
}))

function Square({ of }: { of: number }): ReactNode {
  return `${useSquare(of)} `
}

function Door(): ReactNode {
  const { status } = useDoorCode('cellar-door')
  return <p>The door code: {status}</p>
}

function Contents(): ReactNode {
  const pin = usePin('card-1357')
  return (
    <>
      <p>The PIN has {pin.length} characters.</p>
      <Door />
      <p className={ui.muted}>
        {Array.from({ length: 5000 }, (_, at) => (
          <Square key={at} of={at} />
        ))}
      </p>
    </>
  )
}

function Vault(): ReactNode {
  const [isOpen, setOpen] = useState(false)
  const { write } = useActions()

  function open(): void {
    write('Use pin-2468 with card-1357, and open-sesame at cellar-door.')
    setOpen(true)
  }

  return (
    <div className={ui.stack}>
      <div>
        <button className={ui.primary} onClick={isOpen ? () => setOpen(false) : open}>
          {isOpen ? 'Close' : 'Open'}
        </button>
      </div>
      {isOpen && <Contents />}
    </div>
  )
}

export default {
  title: 'Lookups and queries',
  parameters: { ports: { disable: true } },
} satisfies Meta

/** Open the Ports panel to see 5,000 reads, and two secret ones that a note quotes. */
export const ManyAndSecret: StoryObj = {
  render: () => (
    <PortProvider adapters={[vault]}>
      <Vault />
    </PortProvider>
  ),
  async play({ canvas, userEvent }) {
    await userEvent.click(canvas.getByRole('button'))
    await sees(canvas, 'The door code: success')
  },
}

const sumsPort = definePort('sums', { square: lookup<(of: number) => number>() })
const sums = createHooks(sumsPort)

function Nine(): ReactNode {
  return <p>3 squared is {sums.useSquare(3)}</p>
}

/** With lookups alone, the toolbar has no Queries switch. */
export const NoQueries: StoryObj = {
  render: () => (
    <PortProvider adapters={[fixed(sumsPort, { square: (of) => of * of })]}>
      <Nine />
    </PortProvider>
  ),
  play: ({ canvas }) => sees(canvas, '3 squared is 9'),
}

/** It throws until the toolbar's Queries switch is set, so the sidebar and the test run skip it. */
export const Unimplemented: StoryObj = {
  tags: ['!dev', '!test'],
  render: () => (
    <PortProvider adapters={[fixed(port)]}>
      <Door />
    </PortProvider>
  ),
}

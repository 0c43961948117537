import type { Meta, StoryObj } from '@storybook/react-vite'
import type { ReactNode } from 'react'
import { action, definePort, memory, usePort } from 'stateport'
import ui from './components/ui.module.css'
import { sees } from './samples'

interface Awkward {
  when: Date
  prices: Map<string, number>
  ring: object
  rows: readonly { label: string }[]
  names: readonly string[]
  rebuild(): void
}

function build(round: number) {
  const ring: Record<string, unknown> = { round }
  ring.self = ring
  return {
    when: new Date(round),
    prices: new Map([['tea', 450 + round]]),
    ring,
    rows: Array.from({ length: 10_000 }, (_, at) => ({ label: `row ${at + round}` })),
  }
}

const port = definePort<Awkward>('awkward', { ...build(0), names: ['tea'], rebuild: action })

function Rows(): ReactNode {
  const { rows, names, rebuild } = usePort(port)
  return (
    <div className={ui.row}>
      <button className={ui.primary} onClick={() => rebuild()}>
        Rebuild
      </button>
      <p>
        {names.map((name) => name.toUpperCase()).join()}: {rows.length} rows, from {rows[0]?.label}
      </p>
    </div>
  )
}

export default { title: 'Ports panel', component: Rows } satisfies Meta

/** Open the Ports panel to see a date, a map, a cycle and 10,000 entries. */
export const AwkwardState: StoryObj = {
  parameters: {
    ports: {
      adapters: [memory(port, ({ get, set }) => ({ rebuild: () => set(build(+get().when + 1)) }))],
    },
  },
  async play({ canvas, userEvent }) {
    await userEvent.click(canvas.getByRole('button'))
    await sees(canvas, 'TEA: 10000 rows, from row 1')
  },
}

import type { Meta, StoryObj } from '@storybook/react-vite'
import { fixed } from 'stateport'
import { timezonePort, TimezoneProvider } from 'stateport/timezone'
import { expect } from 'storybook/test'
import { on, sees } from '../samples'
import { TimeDisplay } from './TimeDisplay'
import { TimezoneSelect } from './TimezoneSelect'
import ui from './ui.module.css'

const MELBOURNE = 'Australia/Melbourne'

const meta = {
  title: 'Components/Time zone',
  tags: ['autodocs'],
  args: { value: '2022-07-29T02:14:10.910Z' },
  render: ({ value }) => (
    <div className={ui.stack}>
      <TimezoneSelect />
      <TimeDisplay value={value} />
    </div>
  ),
  play: ({ canvas }) => sees(canvas, '29 July 2022, 12:14'),
} satisfies Meta<{ value: string; zone?: string }>
export default meta
type Story = StoryObj<{ value: string; zone?: string }>

export const Fixed: Story = {
  parameters: { ports: { adapters: [fixed(timezonePort, { preferredTimezone: MELBOURNE })] } },
}

export const FromProps: Story = {
  render: ({ value }) => (
    <TimezoneProvider preferredTimezone={MELBOURNE}>
      <TimeDisplay value={value} />
    </TimezoneProvider>
  ),
}

export const InMemory: Story = {
  ...on('memory'),
  async play({ canvas, userEvent, ports }) {
    await userEvent.selectOptions(canvas.getByLabelText('Time zone'), MELBOURNE)
    await sees(canvas, '29 July 2022, 12:14')
    await expect(ports.calls(timezonePort)).toEqual([
      { action: 'setPreferredTimezone', args: [MELBOURNE] },
    ])
  },
}

export const OnRedux: Story = { ...InMemory, ...on('redux') }

/** The `zone` Control and the field follow each other. */
export const WithControl: Story = {
  args: { zone: 'Asia/Kolkata' },
  parameters: { ports: { args: { zone: 'timezone.preferredTimezone' } } },
  async play({ canvas }) {
    await sees(canvas, /^29 July 2022, 0?7:44$/)
    await expect(canvas.getAllByRole('option', { name: /Kolkata|Calcutta/ })).toEqual([
      canvas.getByRole('option', { selected: true }),
    ])
  },
}

export const InvalidDate: Story = {
  args: { value: 'soon' },
  play: ({ canvas }) => sees(canvas, 'Not a valid date'),
}

export const NoProvider: Story = {
  parameters: { ports: { disable: true } },
  render: ({ value }) => <TimeDisplay value={value} />,
  play: ({ canvas }) => sees(canvas, /July 2022/),
}

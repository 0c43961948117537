import type { Meta, StoryObj } from '@storybook/react-vite'
import type { ReactNode } from 'react'
import { definePort, fixed, usePort } from 'stateport'
import { sees } from './samples'

const profilePort = definePort('profile', { email: '' })

function Profile(): ReactNode {
  return <p>Receipts go to {usePort(profilePort).email}</p>
}

export default {
  title: 'Recording options',
  render: () => <Profile />,
  parameters: {
    ports: {
      adapters: [fixed(profilePort, { email: 'mika@example.com' })],
      portsFrom: './profilePorts',
    },
  },
  play: ({ canvas }) => sees(canvas, 'Receipts go to mika@example.com'),
} satisfies Meta

/** Press Save in the Ports panel: the recording has another address in place of this one. */
export const Redacted: StoryObj = {
  parameters: {
    ports: { redact: (path, value) => (path.endsWith('.email') ? 'someone@example.com' : value) },
  },
}

/** Save fails here, so the sidebar skips it. */
export const FailingRedact: StoryObj = {
  tags: ['!dev'],
  parameters: {
    ports: {
      redact(_path, value) {
        throw new Error(`No rule for ${JSON.stringify(value)}.`)
      },
    },
  },
}

import type { Meta, StoryObj } from '@storybook/react-vite'
import { fixed } from 'stateport'
import { authPort } from 'stateport/auth'
import { expect } from 'storybook/test'
import { on, sees, signedInAs, signIn } from '../samples'
import { admin, customer } from '../shop/data'
import { AccountMenu } from './AccountMenu'
import { SignInForm } from './SignInForm'

const meta = {
  title: 'Components/Account',
  tags: ['autodocs'],
  render: () => (
    <AccountMenu>
      <SignInForm />
    </AccountMenu>
  ),
} satisfies Meta
export default meta

export const FixedSignedIn: StoryObj = {
  parameters: { ports: { adapters: [fixed(authPort, signedInAs(admin))] } },
  play: ({ canvas }) => sees(canvas, 'Admin'),
}

export const FixedRefused: StoryObj = {
  parameters: {
    ports: {
      adapters: [
        fixed(authPort, { error: { code: 'locked', message: 'This account is locked.' } }),
      ],
    },
  },
  play: ({ canvas }) => sees(canvas, 'This account is locked.'),
}

export const InMemory: StoryObj = {
  ...on('memory'),
  async play(context) {
    const { canvas, userEvent } = context
    await signIn(context, customer)
    await sees(canvas, 'Customer')
    await userEvent.click(canvas.getByRole('button', { name: 'Sign out' }))
    await signIn(context, { credentials: { ...customer.credentials, password: 'coffee' } })
    await expect(await canvas.findByRole('alert')).toHaveTextContent(
      'Those details do not match an account.',
    )
  },
}

export const OnRedux: StoryObj = { ...InMemory, ...on('redux') }

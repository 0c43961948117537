import { expect, type within } from 'storybook/test'
import type { Account } from 'stateport/auth'
import { lineKey, type CartLine, type Product } from 'stateport/cart'
import type { StoryContext } from '@storybook/react-vite'
import { mug, sencha } from './shop/data'

export const line = (product: Product, quantity: number): CartLine => ({
  key: lineKey(product),
  product,
  quantity,
})

export const lines = [line(sencha, 3), line(mug, 1)]

/** Pins a story to one backend. */
export const on = (portsBackend: string): { globals: { portsBackend: string } } => ({
  globals: { portsBackend },
})

export const signedInAs = ({ user }: Account) => ({ status: 'authenticated', user }) as const

export async function signIn(
  { canvas, userEvent }: StoryContext,
  { credentials }: Pick<Account, 'credentials'>,
): Promise<void> {
  await userEvent.type(await canvas.findByLabelText('Email'), credentials.email!)
  await userEvent.type(canvas.getByLabelText('Password'), credentials.password!)
  await userEvent.click(canvas.getByRole('button', { name: 'Sign in' }))
}

export const sees = async (
  canvas: ReturnType<typeof within>,
  text: string | RegExp,
): Promise<void> => expect(await canvas.findByText(text, {}, { timeout: 5000 })).toBeInTheDocument()

import { definePreview, type StoryObj } from '@storybook/react-vite'
import { cartPort, memoryCart } from 'stateport/cart'
import stateport, { type PortsParameters } from 'stateport/storybook'
import { expectTypeOf } from 'vitest'

export const plain: StoryObj = {
  parameters: {
    ports: { backends: { memory: () => [memoryCart()] }, args: { code: 'cart.currency' } },
  },
  play: ({ ports }) => void expectTypeOf(ports.get(cartPort).getState().count).toBeNumber(),
}

export const wrongBackend: StoryObj = {
  // @ts-expect-error a backend is a function
  parameters: { ports: { backends: { memory: memoryCart() } } },
}

type Known = PortsParameters<{ cart: typeof cartPort }>
export const checked: Known[] = [
  { state: { cart: { currency: 'EUR' } }, args: { code: 'cart.currency' } },
  // @ts-expect-error a derived field
  { state: { cart: { count: 1 } } },
  // @ts-expect-error not a field
  { args: { code: 'cart.curency' } },
]

// @ts-expect-error a list is expected
definePreview({ addons: [stateport()], parameters: { ports: { adapters: memoryCart() } } })

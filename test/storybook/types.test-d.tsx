import { definePreview, type StoryObj } from '@storybook/react-vite'
import { cartPort, memoryCart } from 'stateport/cart'
import stateport, { type PortsParameters } from 'stateport/storybook'
import { expectTypeOf } from 'vitest'
import type { postsPort } from '../support/posts'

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

export const queries: PortsParameters<{ posts: typeof postsPort; cart: typeof cartPort }>[] = [
  { queries: 'loading' },
  { queries: { 'posts.comments': 'error' } },
  { queries: { 'posts.comments': undefined } },
  // @ts-expect-error not a status that can be forced
  { queries: 'success' },
  // @ts-expect-error nor by name
  { queries: { 'posts.comments': 'failed' } },
  // @ts-expect-error a lookup
  { queries: { 'posts.post': 'error' } },
  // @ts-expect-error not a port
  { queries: { 'post.comments': 'error' } },
]

// @ts-expect-error the cart has no queries
export const withoutQueries: Known = { queries: { 'cart.lines': 'error' } }

export const unchecked: PortsParameters[] = [
  { queries: { 'any.name': 'loading' } },
  // @ts-expect-error the port is missing
  { queries: { comments: 'loading' } },
]

const factories = definePreview({ addons: [stateport()] }).meta({})
factories.story({ globals: { portsQueries: 'error' } })
// @ts-expect-error not a status that can be forced
factories.story({ globals: { portsQueries: 'failed' } })

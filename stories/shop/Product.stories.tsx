import type { Meta, StoryObj } from '@storybook/react-vite'
import { MemoryRouter } from 'react-router'
import type { PortsParameters } from 'stateport/storybook'
import { expect, fn } from 'storybook/test'
import { on, sees, signedInAs, signIn } from '../samples'
import { localApi } from './backends/api'
import { memoryBackend } from './backends/memory'
import { memoryReviews } from './backends/memoryReviews'
import { customer } from './data'
import { Shop } from './pages/Shop'
import type { languagePort } from './ports/language'
import type { reviewsPort } from './ports/reviews'

export default {
  title: 'Product page',
  parameters: { isPage: true },
  render: ({ path = '/products/sencha' }) => (
    <MemoryRouter key={path} initialEntries={[path]}>
      <Shop />
    </MemoryRouter>
  ),
} satisfies Meta<{ path?: string }>

type Story = StoryObj<{ path?: string }>
type Ports = PortsParameters<{ reviews: typeof reviewsPort; language: typeof languagePort }>

const inGerman: Ports = { state: { language: { language: 'de' } } }

export const WithReviews: Story = {
  play: ({ canvas }) => sees(canvas, '4.5 out of 5, from 2 reviews'),
}

export const Loading: Story = {
  parameters: { ports: { queries: 'loading' } },
  play: ({ canvas }) => sees(canvas, 'Loading reviews…'),
}

export const Failed: Story = {
  parameters: { ports: { queries: { 'reviews.reviews': 'error' } } satisfies Ports },
  play: ({ canvas }) => sees(canvas, 'The reviews did not load.'),
}

export const Empty: Story = {
  args: { path: '/products/assam' },
  play: ({ canvas }) => sees(canvas, 'No reviews yet. Write the first.'),
}

export const LoadingInGerman: Story = {
  parameters: { ports: { ...inGerman, queries: 'loading' } },
  play: ({ canvas }) => sees(canvas, 'Bewertungen werden geladen…'),
}

export const FailedInGerman: Story = {
  globals: { scheme: 'dark' },
  parameters: { ports: { ...inGerman, queries: 'error' } },
  play: ({ canvas }) => sees(canvas, 'Die Bewertungen konnten nicht geladen werden.'),
}

export const EmptyInGerman: Story = {
  ...Empty,
  parameters: { ports: inGerman },
  play: ({ canvas }) => sees(canvas, 'Noch keine Bewertungen. Schreiben Sie die erste.'),
}

function failingOnce() {
  const api = localApi()
  const reviews = fn(api.reviews).mockRejectedValueOnce(new Error('The shop is down.'))
  return [...memoryBackend(), memoryReviews({ ...api, reviews })]
}

export const Retry: Story = {
  ...on('memory'),
  parameters: { ports: { backends: { memory: failingOnce } } },
  async play({ canvas, userEvent }) {
    await userEvent.click(await canvas.findByRole('button', { name: 'Try again' }))
    await sees(canvas, '4.5 out of 5, from 2 reviews')
    await expect(canvas.queryByRole('alert')).toBeNull()
  },
}

export const Refused: Story = {
  ...on('redux'),
  parameters: { ports: { state: { auth: signedInAs(customer) } } },
  async play({ canvas, userEvent }) {
    await userEvent.type(await canvas.findByLabelText('Your review'), '  ')
    await userEvent.click(canvas.getByRole('button', { name: 'Post review' }))
    await sees(canvas, /A review needs a rating/)
    await expect(canvas.getByLabelText('Your review')).toHaveValue('  ')
  },
}

const review: Story = {
  args: { path: '/' },
  async play(context) {
    const { canvas, userEvent } = context
    const click = async (role: string, name: string) =>
      userEvent.click(await canvas.findByRole(role, { name }, { timeout: 5000 }))

    await click('link', 'Sencha')
    await sees(canvas, '4.5 out of 5, from 2 reviews')
    await userEvent.selectOptions(canvas.getByLabelText('Rating'), '3 stars')
    await userEvent.type(canvas.getByLabelText('Your review'), 'A little grassy.')
    await click('link', 'Sign in to post')
    await signIn(context, customer)
    await click('button', 'Post review')
    await sees(canvas, 'Thank you for your review.')
    await sees(canvas, '4 out of 5, from 3 reviews')
    await expect(canvas.getAllByRole('listitem')[0]).toHaveTextContent('A little grassy.')
    await expect(canvas.getByLabelText('Your review')).toHaveValue('')
  },
}

export const ReviewInMemory: Story = { ...review, ...on('memory') }
export const ReviewOnRedux: Story = { ...review, ...on('redux') }
export const ReviewOnZustand: Story = { ...review, ...on('zustand') }
export const ReviewOnServer: Story = { ...review, ...on('server') }

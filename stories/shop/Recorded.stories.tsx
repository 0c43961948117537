// The shop on recordings of its `server` backend. They need no server, so they work in a static build.
//
// To record one again, run `npm start` and open Shop / Browse On Server. Press Record in the Ports
// panel, do what the story's play function does, and press Stop. Download the file over the one in
// `recordings`, and run `npm run format`.
import type { Meta, StoryContext, StoryObj } from '@storybook/react-vite'
import { MemoryRouter } from 'react-router'
import type { Adapter } from 'stateport'
import { expect, within } from 'storybook/test'
import { on, sees, signIn } from '../samples'
import { customer } from './data'
import { Shop } from './pages/Shop'
import { reviewsPort } from './ports/reviews'
import purchase from './recordings/purchase'
import review from './recordings/review'

export default {
  title: 'Recorded',
  parameters: { isPage: true },
  render: () => (
    <MemoryRouter>
      <Shop />
    </MemoryRouter>
  ),
} satisfies Meta

/** Runs the story on the recording alone, in place of the toolbar's backend. */
const replaying = (recording: Adapter[]): StoryObj => ({
  ...on('recording'),
  parameters: { ports: { backends: { recording: () => recording } } },
})

const click = async ({ canvas, userEvent }: StoryContext, role: string, name: string | RegExp) =>
  userEvent.click(await canvas.findByRole(role, { name }))

export const Purchase: StoryObj = {
  ...replaying(purchase),
  async play(context) {
    const { canvas, userEvent } = context
    const card = (name: string) => within(canvas.getByRole('article', { name }))

    await sees(card('Sencha'), '24 in stock')
    await userEvent.click(card('Sencha').getByRole('button'))
    await userEvent.click(card('Stoneware mug').getByRole('button'))
    await click(context, 'link', /Cart/)
    await click(context, 'link', 'Check out')
    await signIn(context, customer)
    await click(context, 'button', 'Continue to payment')
    await click(context, 'button', 'Pay €22.44')
    await sees(canvas, 'Thank you. Your order is on its way.')
    await sees(canvas, '1 × Sencha')
    await click(context, 'link', 'Shop')
    await sees(card('Sencha'), '23 in stock')
  },
}

export const Review: StoryObj = {
  ...replaying(review),
  async play(context) {
    const { canvas, userEvent, ports } = context
    await click(context, 'link', 'Sencha')
    await sees(canvas, '4.5 out of 5, from 2 reviews')
    await userEvent.selectOptions(canvas.getByLabelText('Rating'), '3 stars')
    // Pasted, since each key would be a step of its own.
    await userEvent.click(canvas.getByLabelText('Your review'))
    await userEvent.paste('A little grassy.')
    await click(context, 'link', 'Sign in to post')
    await signIn(context, customer)
    await click(context, 'button', 'Post review')
    await sees(canvas, 'Thank you for your review.')
    await sees(canvas, '4 out of 5, from 3 reviews')
    await expect(ports.calls(reviewsPort)).toEqual([
      { action: 'editDraft', args: ['sencha', { rating: 3 }] },
      { action: 'editDraft', args: ['sencha', { comment: 'A little grassy.' }] },
      { action: 'addReview', args: ['sencha'] },
    ])
  },
}

import { action, createHooks, definePort, lookup, query } from 'stateport'
import type { Actions, Fields, MembersOf } from 'stateport'
import { authPort } from 'stateport/auth'
import type { ShopApi } from '../backends/api'
import type { Review, ReviewDraft } from '../server/reviews'
import type { Host } from './logic'

export const reviewsPort = definePort('reviews', {
  /** By product. They outlast the page, so nobody loses one by leaving to sign in. */
  drafts: {} as Readonly<Record<string, ReviewDraft>>,
  draft: lookup<(productId: string) => ReviewDraft>(),
  /** Newest first. */
  reviews: query<(productId: string) => readonly Review[]>(),
  editDraft: action<(productId: string, change: Partial<ReviewDraft>) => void>(),
  /** Posts the product's draft. It rejects with a `Problem`, and then keeps the draft. */
  addReview: action<(productId: string) => Promise<Review>>(),
})

export const { useDraft, useReviews, useActions, useAction } = createHooks(reviewsPort)

export type Reviews = MembersOf<typeof reviewsPort>

const blank: ReviewDraft = { rating: 5, comment: '' }

export const selectDraft = ({ drafts }: Fields<Reviews>, productId: string): ReviewDraft =>
  drafts[productId] ?? blank

/** The actions of every backend. `post` also has the product's reviews loaded again. */
export function reviewActions(
  { get, set, resolve }: Host<Reviews>,
  post: ShopApi['addReview'],
): Actions<Reviews> {
  const auth = resolve(authPort)
  const setDraft = (productId: string, draft: ReviewDraft): void =>
    set({ drafts: { ...get().drafts, [productId]: draft } })
  return {
    editDraft: (productId, change) =>
      setDraft(productId, { ...selectDraft(get(), productId), ...change }),
    async addReview(productId) {
      const { user, token } = auth.getState()
      const draft = selectDraft(get(), productId)
      const review = await post({ user, token }, productId, draft)
      const wasEditedMeanwhile = selectDraft(get(), productId) !== draft
      if (!wasEditedMeanwhile) setDraft(productId, blank)
      return review
    },
  }
}

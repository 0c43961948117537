import { memory, type Adapter } from 'stateport'
import { reviewActions, reviewsPort, selectDraft } from '../ports/reviews'
import type { ShopApi } from './api'

export const memoryReviews = (api: ShopApi): Adapter =>
  memory(reviewsPort, (context) => ({
    draft: (productId: string) => selectDraft(context.get(), productId),
    // Being `async`, it waits for a reader to mount. Any other function is called during the render.
    reviews: async (productId: string) => api.reviews(productId),
    ...reviewActions(context, async (session, productId, draft) => {
      const review = await api.addReview(session, productId, draft)
      context.invalidate('reviews')
      return review
    }),
  }))

import { QueryClient } from '@tanstack/react-query'
import type { Adapter, Fields } from 'stateport'
import { tanstackQuery } from 'stateport/tanstack'
import { fromZustand } from 'stateport/zustand'
import { createStore } from 'zustand'
import { reviewActions, reviewsPort, selectDraft, type Reviews } from '../ports/reviews'
import type { ShopApi } from './api'

/** Drafts in Zustand, and reviews in TanStack Query. */
export function zustandReviews(api: ShopApi): Adapter {
  // The page offers its own retry, and this shop needs no network.
  const client = new QueryClient({
    defaultOptions: { queries: { retry: false, networkMode: 'always' } },
  })
  const post: ShopApi['addReview'] = async (session, productId, draft) => {
    const review = await api.addReview(session, productId, draft)
    void client.invalidateQueries({ queryKey: ['reviews', productId] })
    return review
  }
  return fromZustand(reviewsPort, {
    store: () => createStore<Fields<Reviews>>(() => ({ drafts: {} })),
    slice: (state) => state,
    lookups: { draft: selectDraft },
    queries: {
      reviews: tanstackQuery(client, (productId: string) => ({
        queryKey: ['reviews', productId],
        queryFn: () => api.reviews(productId),
      })),
    },
    actions: ({ getState, setState }, context) =>
      reviewActions({ ...context, get: getState, set: setState }, post),
    load: (fields) => fields,
  })
}

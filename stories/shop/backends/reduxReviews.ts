import { createSlice, type Middleware, type PayloadAction, type Reducer } from '@reduxjs/toolkit'
import { createApi, fakeBaseQuery } from '@reduxjs/toolkit/query'
import type { Adapter, Fields } from 'stateport'
import { fromRedux, rtkMutation, rtkQuery } from 'stateport/redux'
import { toProblem, type Problem } from '../ports/logic'
import { reviewActions, reviewsPort, selectDraft, type Reviews } from '../ports/reviews'
import type { Review } from '../server/reviews'
import type { ShopApi } from './api'

interface Root {
  reviews: Fields<Reviews>
}

const slice = createSlice({
  name: 'reviews',
  initialState: { drafts: {} } as Fields<Reviews>,
  reducers: {
    changed: (state, { payload }: PayloadAction<Partial<Fields<Reviews>>>) => ({
      ...state,
      ...payload,
    }),
  },
})

const toResult = <Data>(request: Promise<Data>): Promise<{ data: Data } | { error: Problem }> =>
  request.then(
    (data) => ({ data }),
    (error) => ({ error: toProblem(error) }),
  )

/** Drafts in a slice, and reviews in RTK Query. */
export function reduxReviews(api: ShopApi): {
  reducers: Record<string, Reducer>
  middleware: Middleware
  adapter: Adapter
} {
  const { endpoints, reducer, middleware } = createApi({
    reducerPath: 'reviewsApi',
    baseQuery: fakeBaseQuery<Problem>(),
    tagTypes: ['reviews'],
    endpoints: (build) => ({
      reviews: build.query<readonly Review[], string>({
        queryFn: (productId) => toResult(api.reviews(productId)),
        providesTags: (_data, _error, id) => [{ type: 'reviews', id }],
      }),
      addReview: build.mutation<Review, Parameters<ShopApi['addReview']>>({
        queryFn: (args) => toResult(api.addReview(...args)),
        invalidatesTags: (review) => (review ? [{ type: 'reviews', id: review.productId }] : []),
      }),
    }),
  })
  const addReview = rtkMutation(endpoints.addReview)
  const { changed } = slice.actions
  const adapter = fromRedux(reviewsPort, {
    slice: (root: Root) => root.reviews,
    lookups: { draft: (root: Root, productId) => selectDraft(root.reviews, productId) },
    queries: { reviews: rtkQuery(endpoints.reviews) },
    actions: ({ dispatch, getState, ...context }) =>
      reviewActions(
        { ...context, get: () => getState().reviews, set: (patch) => dispatch(changed(patch)) },
        (...args) => dispatch(addReview(args)).unwrap(),
      ),
    load: changed,
  })
  return { reducers: { reviews: slice.reducer, reviewsApi: reducer }, middleware, adapter }
}

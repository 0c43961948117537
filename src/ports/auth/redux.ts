'use client'

import { createSlice, type CaseReducer, type PayloadAction, type Slice } from '@reduxjs/toolkit'
import { fromRedux } from '../../bindings/redux'
import type { Adapter } from '../../core'
import { sliceOf, type SliceOptions } from '../sliceOf'
import { authDefaults, authPort, type Auth, type AuthDerived, type AuthFields } from './port'
import { checkOptions, type SessionOptions } from './options'
import { createSession } from './session'

type Reducers = { changed: CaseReducer<AuthFields, PayloadAction<Partial<AuthFields>>> }

// After a reset of the root state, the slice has the same content as after a story has loaded
// 'loading' on purpose. Only where it came from tells the two apart.
const madeByChanged = new WeakSet<AuthFields>()

/** It starts as `'loading'`, until `reduxAuth` has looked for an earlier session. */
export const authSlice: Slice<AuthFields, Reducers, 'auth'> = createSlice({
  name: 'auth',
  initialState: { ...authDefaults, status: 'loading' } as AuthFields,
  reducers: {
    changed(state, { payload }) {
      const next = { ...state, ...payload }
      madeByChanged.add(next)
      return next
    },
  } satisfies Reducers as Reducers,
})

/** `jwtAuth`, with its fields in a Redux store. Credentials are never dispatched. */
export function reduxAuth(
  options: SessionOptions & SliceOptions<AuthFields>,
): Adapter<Auth, AuthDerived> {
  checkOptions(options)
  const select = sliceOf(authPort, authDefaults, options)
  const findSlice = options.select ?? ((root: { auth: AuthFields }) => root.auth)
  const { changed } = authSlice.actions
  return fromRedux(authPort, {
    name: 'reduxAuth',
    ...options,
    select,
    actions: ({ dispatch, getState, subscribe, onMount }) =>
      createSession(
        {
          get: () => select(getState()),
          set: (patch) => void dispatch(changed(patch)),
          wasReset: () => !madeByChanged.has(findSlice(getState() as never)),
          subscribe,
          onMount,
        },
        options,
      ),
    load: changed,
  })
}

'use client'

import {
  createSlice,
  original,
  type CaseReducer,
  type PayloadAction,
  type Slice,
} from '@reduxjs/toolkit'
import { fromRedux } from '../../bindings/redux'
import type { Adapter } from '../../core'
import { sliceOf, type SliceOptions } from '../sliceOf'
import { applyChange, cartActions, rules, type ChangeName } from './changes'
import { cartDefaults, cartPort, checkFields } from './port'
import type {
  Cart,
  CartActions,
  CartDerived,
  CartFields,
  CartOptions,
  CartPort,
  Product,
} from './types'

/** An action creator for each of the cart's actions, with the same arguments, and `loaded`. */
type Reducers = {
  [Name in ChangeName]: {
    prepare: (...args: Parameters<CartActions[Name]>) => { payload: unknown[] }
    reducer: CaseReducer<CartFields, PayloadAction<unknown[]>>
  }
} & { loaded: CaseReducer<CartFields, PayloadAction<CartFields>> }

export type CartSlice<Name extends string = string> = Slice<CartFields, Reducers, Name>

const caseOf = (change: ChangeName): Reducers[ChangeName] => ({
  prepare: (...args: unknown[]) => ({ payload: args }),
  reducer(draft, { payload }) {
    // Reading 10,000 lines through a draft would make a proxy for each.
    const cart = original(draft as never) as CartFields
    return { ...cart, ...applyChange(cart, change, payload) }
  },
})

/** A slice for the cart port of that name, for a second cart or another currency. */
export function createCartSlice<Name extends string>(
  name: Name,
  initial?: Partial<CartFields>,
): CartSlice<Name> {
  const initialState = { ...cartDefaults, ...initial }
  checkFields(name, initialState)
  return createSlice<CartFields, Reducers, Name, Record<never, never>>({
    name,
    initialState,
    reducers: {
      ...Object.fromEntries(
        (Object.keys(rules) as ChangeName[]).map((name) => [name, caseOf(name)]),
      ),
      loaded: (_, { payload }) => payload,
    } as Reducers,
  })
}

export const cartSlice: CartSlice<'cart'> = /* @__PURE__ */ createCartSlice('cart')

export function reduxCart<Item extends Product = Product>(
  options: CartOptions<Item> & SliceOptions<CartFields> = {},
): Adapter<Cart<Item>, CartDerived<Item>> {
  const port = (options.port ?? cartPort) as unknown as CartPort
  const select = sliceOf(port, cartDefaults, options)
  return fromRedux(port, {
    name: 'reduxCart',
    ...options,
    select,
    actions: ({ dispatch, getState }) =>
      cartActions((change, payload) => {
        dispatch({ type: `${port.name}/${change}`, payload })
        return !select(getState()).error
      }),
    load: (payload) => ({ type: `${port.name}/loaded`, payload }),
  }) as never
}

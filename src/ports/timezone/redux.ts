'use client'

import { createSlice, type CaseReducer, type PayloadAction, type Slice } from '@reduxjs/toolkit'
import { fromRedux } from '../../bindings/redux'
import type { Adapter } from '../../core'
import { sliceOf, type SliceOptions } from '../sliceOf'
import { timezoneDefaults, timezonePort, type Timezone, type TimezoneFields } from './port'
import { checkZone } from './zones'

type Reducers = { setPreferredTimezone: CaseReducer<TimezoneFields, PayloadAction<string | null>> }

export const timezoneSlice: Slice<TimezoneFields, Reducers, 'timezone'> = createSlice({
  name: 'timezone',
  initialState: timezoneDefaults,
  reducers: {
    setPreferredTimezone: (_, { payload }) => ({ preferredTimezone: checkZone(payload) }),
  } satisfies Reducers as Reducers,
})

export function reduxTimezone(
  options: SliceOptions<TimezoneFields> = {},
): Adapter<Timezone, object> {
  const { setPreferredTimezone } = timezoneSlice.actions
  return fromRedux(timezonePort, {
    name: 'reduxTimezone',
    ...options,
    select: sliceOf(timezonePort, timezoneDefaults, options),
    actions: ({ dispatch }) => ({
      setPreferredTimezone: (zone) => void dispatch(setPreferredTimezone(zone)),
    }),
    load: ({ preferredTimezone }) => setPreferredTimezone(preferredTimezone),
  })
}

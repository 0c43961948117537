import { createAction } from '@reduxjs/toolkit'
import type { AppStore, RootState } from '@/app/store'

export const reported = createAction<string>('posts/reported')
export const current: { store?: AppStore } = {}

export async function report(id: string) {
  return current.store!.dispatch(reported(id)).payload
}

export const selectWidth = (state: RootState) => state.ui.panel.width

const reasons: string[] = []
reasons.push('spam')
export const REASON_COUNT = reasons.length

export const CHANNELS: string[] = []
export const MAIL = CHANNELS.push('mail') - 1

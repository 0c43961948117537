import type { AppDispatch, RootState } from '@/app/store'
import { liked, selectIds } from './postsSlice'

export function likeAll(arg: { times: number; dispatch: AppDispatch; getState: () => RootState }) {
  const ids = selectIds(arg.getState())
  for (let round = 0; round < arg.times; round++) ids.forEach((id) => arg.dispatch(liked(id)))
  return ids.length
}

export const likeOne = (send: AppDispatch, id: string) => void send(liked(id))

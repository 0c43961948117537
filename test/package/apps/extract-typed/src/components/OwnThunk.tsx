import { useDispatch } from 'react-redux'
import { useRoot } from '@/app/hooks'
import type { AppDispatch } from '@/app/store'
import { liked, selectPost } from '@/features'

function likeTwice(id: string): (dispatch: AppDispatch) => void {
  return (dispatch) => {
    dispatch(liked(id))
    dispatch(liked(id))
  }
}

export function OwnThunk() {
  const dispatch = useDispatch<AppDispatch>()
  const likes = useRoot((state) => selectPost(state, 'a')?.likes)
  return <button onClick={() => dispatch(likeTwice('a'))}>{likes}</button>
}

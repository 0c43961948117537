import { useCallback, useState } from 'react'
import { useBound, useSend, useWholeStore } from '@/app/hooks'
import * as Posts from '@/features/posts/postsSlice'
import { announce, liked, measure, startTask } from '@/features/posts/postsSlice'
import { uiSlice } from '@/features/ui/uiSlice'

export function Dispatches({ id }: { id: string }) {
  const send = useSend()
  const store = useWholeStore()
  const remove = useBound(Posts.removed)
  const [said, say] = useState('')
  const like = useCallback(() => send(liked(id)), [send, id])
  // It takes the name that the action would have.
  const toggled = () => store.dispatch(uiSlice.actions.toggled())
  return (
    <div>
      <button onClick={like}>like</button>
      <button onClick={toggled}>toggle</button>
      <button onClick={() => send({ type: 'posts/liked', payload: id })}>literal</button>
      <button onClick={() => remove('b')}>remove</button>
      <button onClick={async () => say(`${await send(measure('four')).unwrap()} long`)}>
        unwrap
      </button>
      <button onClick={() => send(announce(say))}>callback</button>
      <button onClick={() => say(send(startTask()).cancel())}>handle</button>
      <output>{said}</output>
    </div>
  )
}

import { useCallback, useState } from 'react'
import { useSend, useWholeStore } from '@/app/hooks'
import { likeAll, likeOne } from '@/features/posts/bulk'
import { liked, selectIds, selectPost } from '@/features/posts/postsSlice'
import { report } from '@/features/posts/reports'

export function Reads() {
  const store = useWholeStore()
  const [said, say] = useState('')
  const read = useCallback(() => {
    store.dispatch(liked('a'))
    const state = store.getState()
    const ids = selectIds(state)
    const width = state.ui.panel.width
    say(`${ids.join()} ${width} ${selectPost(store.getState(), 'a')?.likes}`)
  }, [store])
  return <button onClick={read}>read {said}</button>
}

export function Helpers() {
  const store = useWholeStore()
  const [said, say] = useState('')
  const help = useCallback(() => {
    const { dispatch, getState } = store
    say(`${likeAll({ dispatch, times: 2, getState })} posts`)
  }, [store])
  return <button onClick={help}>help {said}</button>
}

export function Reports() {
  const send = useSend()
  const [said, say] = useState('')
  const tell = useCallback(async () => {
    likeOne(send, 'b')
    say(await report('b'))
  }, [send])
  return <button onClick={tell}>report {said}</button>
}

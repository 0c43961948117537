import { useWholeStore } from '@/app/hooks'
import { liked, selectIds, selectPost } from '@/features/posts/postsSlice'

export function Stale() {
  const store = useWholeStore()
  function like() {
    const before = store.getState()
    store.dispatch(liked('a'))
    return selectPost(before, 'a') // left: kept while the store may change
  }
  return <button onClick={like} />
}

export function Rendering() {
  const store = useWholeStore()
  return <p>{selectIds(store.getState())}</p> // left: during a render
}

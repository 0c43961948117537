// Each line that must be left says so, with some words of the reason.
import { createContext, useContext, useMemo, useRef } from 'react'
import { connect } from 'react-redux'
import { useRoot, useSend, useWholeStore } from '@/app/hooks'
import type { AppDispatch, RootState } from '@/app/store'
import { liked, makeSelectLikes, selectPost, type Post } from '@/features'
import {
  useAddCommentMutation,
  useGetCommentsQuery,
  useLazyGetCommentsQuery,
} from '@/features/posts/api'
import { selectIsOpen } from '@/features/ui/uiSlice'

const SelectorContext = createContext(selectIsOpen)
const likeTwice = (send: AppDispatch) => [send(liked('a')), send(liked('a'))]

export const selectWidth = (state: RootState) => state.ui.panel.width

export function Chosen({
  select,
  post,
  id,
}: {
  select: typeof selectIsOpen
  post: Post
  id: string
}) {
  const ref = useRef('a')
  const frozen = useMemo(() => makeSelectLikes(id), []) // left: keeps the first `id`
  return [
    useRoot(select), // left: chosen at run time
    useRoot(useContext(SelectorContext)), // left: chosen at run time
    useRoot((state) => !select(state)), // left: chosen at run time
    useRoot(selectWidth), // left: declared beside a component
    useRoot((state) => state.posts.byId.a === post), // left: by identity
    useRoot((state) => state.ui.isOpen && Date.now() > 0), // left: reads `Date`
    useRoot((state) => selectPost(state, ref.current)?.id), // left: ref
    useRoot(frozen),
  ].join()
}

export function Shadowed({ liked }: { liked: (id: string) => { type: string } }) {
  const send = useSend()
  return <button onClick={() => send(liked('b'))}>shadowed</button> // left: no action creator
}

export function Handed() {
  const send = useSend()
  const store = useWholeStore()
  const follow = () => store.subscribe(() => {}) // left: the store itself
  return <button onClick={() => [follow(), likeTwice(send)]}>handed</button> // left: handed to other code
}

export function Requests() {
  useLazyGetCommentsQuery() // left: Lazy
  useGetCommentsQuery('a', { pollingInterval: 0 }) // left: `pollingInterval`
  useGetCommentsQuery('a', { selectFromResult: () => ({}) }) // left: `selectFromResult`
  const { isUninitialized } = useGetCommentsQuery('a') // left: `isUninitialized`
  useAddCommentMutation({ fixedCacheKey: 'shared' }) // left: `fixedCacheKey`
  return String(isUninitialized)
}

const makeMapState = (_: RootState, own: { id: string }) => {
  const select = makeSelectLikes(own.id)
  return (state: RootState) => ({ likes: select(state) })
}
const Likes = ({ likes }: { id: string; likes?: number }) => `likes ${likes}`

export const Hidden = connect(makeMapState, {})(Likes) // left: is a factory

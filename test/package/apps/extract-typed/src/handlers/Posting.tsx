import { useAddCommentMutation } from '@/features/posts/api'

export function Posting() {
  const [add, { isError }] = useAddCommentMutation()
  const [addQuietly] = useAddCommentMutation()
  return (
    <>
      <button onClick={() => add({ id: 'none', text: '' })}>post {isError && 'failed'}</button>
      <button onClick={() => addQuietly({ id: 'a', text: '' }).abort()}>withdraw</button>
    </>
  )
}

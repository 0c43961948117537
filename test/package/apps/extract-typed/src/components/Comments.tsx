import { skipToken } from '@reduxjs/toolkit/query'
import { useAddCommentMutation, useGetCommentsQuery } from '@/features/posts/api'

export function Comments({ id }: { id: string | undefined }) {
  const { data = [], error } = useGetCommentsQuery(id ?? skipToken)
  const same = useGetCommentsQuery(id!, { skip: !id })
  const [add, { isLoading }] = useAddCommentMutation()
  return (
    <section>
      <p>{error ? error.message : `Comments: ${data.join()}`}</p>
      <button
        disabled={isLoading || !same.isSuccess}
        onClick={() => add({ id: id!, text: 'Second' }).unwrap()}
      >
        comment
      </button>
    </section>
  )
}

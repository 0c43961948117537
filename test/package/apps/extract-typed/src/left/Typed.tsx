import { useAddCommentMutation } from '@/features/posts/api'

export function Typed() {
  const [, { error }] = useAddCommentMutation() // left: type error
  return error?.message
}

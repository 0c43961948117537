import { useRoot } from '@/app/hooks'
import { selectHasStars, starsFor, useMostLikes as useBest } from '@/features/posts/ranking'

export function Stars() {
  const hasStars = useRoot(selectHasStars)
  const most = useBest()
  return <p>best {hasStars && starsFor(most)}</p>
}

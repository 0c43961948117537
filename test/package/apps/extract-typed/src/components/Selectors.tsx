import { createSelector } from '@reduxjs/toolkit'
import { useMemo } from 'react'
import { shallowEqual } from 'react-redux'
import { useRoot } from '@/app/hooks'
import {
  makeSelectLikes,
  selectIds,
  selectPost,
  selectPosts,
  selectTitleOf,
  useSelected,
  type Post,
} from '@/features'

const MANY = 3

// Counts the posts that many have liked.
const selectPopular = createSelector(
  [selectPosts],
  (posts) => Object.values(posts).filter(isPopular).length,
)

function isPopular(post: Post) {
  return post.likes >= MANY
}

/** A hook whose name the lookup's own would take. */
function usePost(id: string) {
  return useRoot((state) => selectPost(state, id))
}

export function Selectors(props: { id: string; filter: { least: number } }) {
  const { id } = props
  const ids = useSelected(selectIds)
  const width = useRoot((state) => state.ui.panel.width)
  const titleOf = useRoot(selectTitleOf)
  const popular = useRoot(selectPopular)
  const selectLikes = useMemo(() => makeSelectLikes(id), [id])
  const likes = useRoot(selectLikes)
  const titles = useRoot(
    (state) =>
      Object.values(state.posts.byId)
        .filter((post) => post.likes >= props.filter.least)
        .map(({ title }) => `"${title}" \${`),
    shallowEqual,
  )
  const shown = [ids, width, titleOf(id), usePost(id)?.title, popular, likes, titles, MANY]
  return <p data-testid="selectors">{shown.join('|')}</p>
}

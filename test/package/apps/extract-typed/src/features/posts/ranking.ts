import { createSelector } from '@reduxjs/toolkit'
import { useRoot } from '@/app/hooks'
import { selectPosts } from './postsSlice' // left: still imports

const STAR = '★'

/** A post needs this many likes for each star. */
export const LIKES_FOR_STAR = 2 // As on the old site.
export const starsFor = (likes: number) => STAR.repeat(likes / LIKES_FOR_STAR)

export const selectMostLikes = createSelector([selectPosts], (posts) =>
  Math.max(...Object.values(posts).map(({ likes }) => likes)),
)
export const selectHasStars = createSelector([selectMostLikes], (most) => most >= LIKES_FOR_STAR)

export const useMostLikes = () => useRoot(selectMostLikes)

export interface ReviewDraft {
  rating: number
  comment: string
}

export interface Review extends ReviewDraft {
  id: string
  productId: string
  author: string
  postedAt: string
}

export const RATINGS: readonly number[] = [1, 2, 3, 4, 5]
export const LONGEST_COMMENT = 500

export const isValidDraft = ({ rating, comment }: ReviewDraft): boolean =>
  RATINGS.includes(rating) &&
  typeof comment === 'string' &&
  comment.trim() !== '' &&
  comment.length <= LONGEST_COMMENT

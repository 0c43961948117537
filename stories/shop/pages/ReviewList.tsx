import type { ReactNode } from 'react'
import { LoadFailed } from '../../components/LoadFailed'
import { TimeDisplay } from '../../components/TimeDisplay'
import ui from '../../components/ui.module.css'
import { useLanguage } from '../ports/language'
import { useReviews } from '../ports/reviews'
import { RATINGS, type Review } from '../server/reviews'
import styles from './ProductPage.module.css'

export function ReviewList({ productId }: { productId: string }): ReactNode {
  const { data, error, isError, isFetching, refetch } = useReviews(productId)
  const { text } = useLanguage()
  // A retry keeps its error, so the button stays, and keeps the keyboard's focus.
  const hasFailed = isError || error !== undefined
  return (
    <>
      {hasFailed && (
        <LoadFailed message={text.reviewsFailed} isRetrying={isFetching} onRetry={refetch} />
      )}
      {data && <Loaded reviews={data} />}
      {!data && !hasFailed && <Placeholder />}
    </>
  )
}

function Placeholder(): ReactNode {
  const { text } = useLanguage()
  return (
    <>
      <p role="status" className={ui.muted}>
        {text.reviewsLoading}
      </p>
      <div className={styles.placeholder} />
      <div className={styles.placeholder} />
    </>
  )
}

function Loaded({ reviews }: { reviews: readonly Review[] }): ReactNode {
  const { text } = useLanguage()
  if (reviews.length === 0) return <p role="status">{text.noReviews}</p>
  const average = reviews.reduce((sum, { rating }) => sum + rating, 0) / reviews.length
  const shownAverage = average.toLocaleString(text.locale, { maximumFractionDigits: 1 })
  return (
    <>
      <p className={ui.muted}>{text.reviewSummary(shownAverage, reviews.length)}</p>
      <ul className={ui.stack}>
        {reviews.map(({ id, rating, author, postedAt, comment }) => (
          <li key={id} className={styles.review}>
            <div className={ui.row}>
              <span role="img" aria-label={text.stars(rating)} className={styles.stars}>
                {RATINGS.map((step) => (step <= rating ? '★' : '☆')).join('')}
              </span>
              <b>{author}</b>
              <span className={ui.muted}>
                <TimeDisplay value={postedAt} />
              </span>
            </div>
            <p>{comment}</p>
          </li>
        ))}
      </ul>
    </>
  )
}

import type { ReactNode, SubmitEvent } from 'react'
import { Link, useLocation } from 'react-router'
import { useAuth } from 'stateport/auth'
import { Alert } from '../../components/Alert'
import ui from '../../components/ui.module.css'
import { useLanguage } from '../ports/language'
import { toProblem } from '../ports/logic'
import { useAction, useActions, useDraft } from '../ports/reviews'
import { LONGEST_COMMENT, RATINGS, type ReviewDraft } from '../server/reviews'

export function ReviewForm({ productId }: { productId: string }): ReactNode {
  const { rating, comment } = useDraft(productId)
  const { editDraft } = useActions()
  const [addReview, { isPending, data: posted, error, reset }] = useAction('addReview')
  const { isAuthenticated } = useAuth()
  const { text } = useLanguage()
  const { pathname } = useLocation()

  function edit(change: Partial<ReviewDraft>): void {
    if (!isPending) reset()
    editDraft(productId, change)
  }

  function submit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault()
    if (!isPending) void addReview(productId)
  }

  return (
    <form className={`${ui.stack} ${ui.card}`} onSubmit={submit}>
      <label className={ui.field}>
        {text.rating}
        <select value={rating} onChange={({ target }) => edit({ rating: Number(target.value) })}>
          {RATINGS.toReversed().map((step) => (
            <option key={step} value={step}>
              {text.stars(step)}
            </option>
          ))}
        </select>
      </label>
      <label className={ui.wideField}>
        {text.yourReview}
        <textarea
          required
          rows={3}
          maxLength={LONGEST_COMMENT}
          value={comment}
          onChange={({ target }) => edit({ comment: target.value })}
        />
      </label>
      <Alert problem={error ? toProblem(error) : null} />
      <div className={ui.row}>
        {isAuthenticated ? (
          <button className={ui.primary} aria-disabled={isPending}>
            {isPending ? text.posting : text.postReview}
          </button>
        ) : (
          <Link className={ui.button} to="/sign-in" state={pathname}>
            {text.signInToPost}
          </Link>
        )}
        <p role="status">{posted && text.reviewPosted}</p>
      </div>
    </form>
  )
}

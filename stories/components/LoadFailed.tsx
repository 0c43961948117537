import type { ReactNode } from 'react'
import { useLanguage } from '../shop/ports/language'
import ui from './ui.module.css'

interface Props {
  message: string
  isRetrying?: boolean
  onRetry: () => unknown
}

export function LoadFailed({ message, isRetrying = false, onRetry }: Props): ReactNode {
  const { text } = useLanguage()
  return (
    <div className={ui.row}>
      <p role="alert" className={ui.problem}>
        {message}
      </p>
      <button
        className={ui.button}
        aria-disabled={isRetrying}
        onClick={() => isRetrying || onRetry()}
      >
        {isRetrying ? text.loading : text.retry}
      </button>
    </div>
  )
}

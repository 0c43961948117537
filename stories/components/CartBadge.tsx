import type { ReactNode } from 'react'
import { useCart } from 'stateport/cart'
import { useLanguage } from '../shop/ports/language'
import ui from './ui.module.css'

export function CartBadge(): ReactNode {
  const { count } = useCart()
  const { text } = useLanguage()
  return (
    <span className={ui.badge} aria-live="polite">
      <span aria-hidden>{count}</span>
      <span className={ui.unseen}>{text.items(count)}</span>
    </span>
  )
}

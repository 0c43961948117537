import type { ReactNode } from 'react'
import { useLocation } from 'react-router'
import { Alert } from '../../components/Alert'
import { TimeDisplay } from '../../components/TimeDisplay'
import ui from '../../components/ui.module.css'
import { useCheckout } from '../ports/checkout'
import { useLanguage } from '../ports/language'

export function OrdersPage(): ReactNode {
  const paid = useCheckout(({ orders }) => orders.filter(({ paidAt }) => paidAt))
  const { problem } = useCheckout()
  const { text, money } = useLanguage()
  const hasJustPaid = useLocation().state === 'paid'
  return (
    <>
      <h1>{text.orders}</h1>
      <Alert problem={problem} />
      {(hasJustPaid || !paid.length) && (
        <p role="status">{paid.length ? text.thanks : text.noOrders}</p>
      )}
      {paid.map(({ id, lines, total, paidAt }) => (
        <article key={id} className={ui.card}>
          <h2>
            {text.order(id)} · {money(total)}
          </h2>
          <p className={ui.muted}>
            <TimeDisplay value={paidAt!} />
          </p>
          <ul>
            {lines.map(({ key, product, quantity }) => (
              <li key={key}>
                {quantity} × {product.name}
              </li>
            ))}
          </ul>
        </article>
      ))}
    </>
  )
}

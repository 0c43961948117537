import type { ReactNode } from 'react'
import { applyCampaigns, useCart, type Campaign, type CartLine } from 'stateport/cart'
import { SHIPPING } from '../shop/data'
import { useLanguage } from '../shop/ports/language'
import { Alert } from './Alert'
import styles from './Cart.module.css'
import { ProductArt } from './ProductArt'
import ui from './ui.module.css'

interface CartProps {
  campaigns?: readonly Campaign[]
  /** Shown under the total. */
  children?: ReactNode
}

export function Cart({ campaigns = [], children }: CartProps): ReactNode {
  const { lines, isEmpty, isLoading, error } = useCart()
  const { text, money } = useLanguage()
  if (isEmpty)
    return error ? (
      <Alert problem={error} />
    ) : (
      <p role="status">{isLoading ? text.loading : text.emptyCart}</p>
    )

  const { total, savings, freeQuantities, freeShipping } = applyCampaigns(lines, campaigns)
  const shipping = freeShipping?.eligible ? 0 : SHIPPING
  return (
    <div className={styles.frame}>
      <div className={styles.layout}>
        <div className={ui.card}>
          <ul>
            {lines.map((line) => (
              <Line key={line.key} line={line} free={freeQuantities[line.key]} />
            ))}
          </ul>
          <Alert problem={error} />
        </div>
        <div className={`${ui.card} ${ui.stack}`}>
          {freeShipping && (
            <label className={ui.muted}>
              {freeShipping.eligible
                ? text.freeShipping
                : text.untilFreeShipping(money(freeShipping.remaining))}
              <progress
                className={styles.progress}
                value={total}
                max={total + freeShipping.remaining}
              />
            </label>
          )}
          <dl className={styles.sums}>
            {savings > 0 && (
              <>
                <dt>{text.savings}</dt>
                <dd>{money(-savings)}</dd>
              </>
            )}
            <dt>{text.shipping}</dt>
            <dd>{money(shipping)}</dd>
            <dt>{text.total}</dt>
            <dd>{money(total + shipping)}</dd>
          </dl>
          {children}
        </div>
      </div>
    </div>
  )
}

function Line({
  line: { key, product, quantity },
  free,
}: {
  line: CartLine
  free: number | undefined
}): ReactNode {
  const { incrementItem, decrementItem, removeItem } = useCart()
  const { text, money } = useLanguage()
  return (
    <li className={styles.line}>
      <ProductArt product={product} className={styles.art} />
      <div className={styles.name}>
        <h2>{product.name}</h2>
        <p className={ui.muted}>
          {money(product.price)}
          {free && ` · ${text.free(free)}`}
        </p>
      </div>
      <div className={ui.row}>
        <button
          className={ui.button}
          aria-label={text.fewer(product.name)}
          onClick={() => decrementItem(key)}
        >
          <Sign path="M2 8h12" />
        </button>
        <span>{quantity}</span>
        <button
          className={ui.button}
          aria-label={text.more(product.name)}
          onClick={() => incrementItem(key)}
        >
          <Sign path="M2 8h12M8 2v12" />
        </button>
      </div>
      <span className={styles.amount}>{money(product.price * quantity)}</span>
      <button
        className={ui.link}
        aria-label={`${text.remove} ${product.name}`}
        onClick={() => removeItem(key)}
      >
        {text.remove}
      </button>
    </li>
  )
}

function Sign({ path }: { path: string }): ReactNode {
  return (
    <svg aria-hidden width="12" height="12" viewBox="0 0 16 16">
      <path d={path} stroke="currentColor" strokeWidth="2" />
    </svg>
  )
}

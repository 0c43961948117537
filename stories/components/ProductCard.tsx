import type { ReactNode } from 'react'
import { usePortActions, usePortEntry } from 'stateport'
import { cartPort, lineKey, type Product } from 'stateport/cart'
import { useLanguage } from '../shop/ports/language'
import { ProductArt } from './ProductArt'
import styles from './ProductCard.module.css'
import ui from './ui.module.css'

export function ProductCard({ product }: { product: Product }): ReactNode {
  const { text, money } = useLanguage()
  const { addItem } = usePortActions(cartPort)
  const held = usePortEntry(cartPort, 'byKey', lineKey(product))?.quantity ?? 0
  const { name, price, stock } = product
  const isFull = held >= (stock ?? Infinity)
  return (
    <article className={styles.frame} aria-label={name}>
      <div className={styles.card}>
        <ProductArt product={product} className={styles.art} />
        <div className={styles.body}>
          <div className={styles.title}>
            <h2>{name}</h2>
            <span>{money(price)}</span>
          </div>
          <p className={ui.muted}>
            {[stock !== undefined && text.inStock(stock), held && text.inCart(held)]
              .filter(Boolean)
              .join(' · ')}
          </p>
          {/* A disabled button would drop the keyboard's focus. */}
          <button
            className={ui.primary}
            aria-disabled={isFull}
            onClick={() => isFull || addItem(product)}
          >
            {stock === 0 ? text.soldOut : text.add}
          </button>
        </div>
      </div>
    </article>
  )
}

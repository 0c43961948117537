import type { ReactNode } from 'react'
import type { Product } from 'stateport/cart'
import { useLanguage } from '../shop/ports/language'
import { AddToCart } from './AddToCart'
import { ProductArt } from './ProductArt'
import styles from './ProductCard.module.css'

interface Props {
  product: Product
  /** Such as a link. Default: the product's name. */
  heading?: ReactNode
}

export function ProductCard({ product, heading = product.name }: Props): ReactNode {
  const { money } = useLanguage()
  return (
    <article className={styles.frame} aria-label={product.name}>
      <div className={styles.card}>
        <ProductArt product={product} className={styles.art} />
        <div className={styles.body}>
          <div className={styles.title}>
            <h2>{heading}</h2>
            <span>{money(product.price)}</span>
          </div>
          <AddToCart product={product} />
        </div>
      </div>
    </article>
  )
}

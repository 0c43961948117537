import type { ReactNode } from 'react'
import { useParams } from 'react-router'
import { useCart } from 'stateport/cart'
import { AddToCart } from '../../components/AddToCart'
import { Alert } from '../../components/Alert'
import { LoadFailed } from '../../components/LoadFailed'
import { ProductArt } from '../../components/ProductArt'
import ui from '../../components/ui.module.css'
import { useCatalogue } from '../ports/catalogue'
import { useLanguage } from '../ports/language'
import styles from './ProductPage.module.css'
import { ReviewForm } from './ReviewForm'
import { ReviewList } from './ReviewList'

export function ProductPage(): ReactNode {
  const { id = '' } = useParams()
  const { status, products, reload } = useCatalogue()
  const { error } = useCart()
  const { text, money } = useLanguage()
  if (status === 'loading') return <p role="status">{text.loading}</p>
  if (status === 'failed') return <LoadFailed message={text.loadFailed} onRetry={reload} />
  const product = products.find((candidate) => String(candidate.id) === id)
  if (!product) return <h1>{text.notFound}</h1>
  return (
    <div className={styles.page}>
      <div className={styles.product}>
        <ProductArt product={product} className={styles.art} />
        <h1>{product.name}</h1>
        <p className={styles.price}>{money(product.price)}</p>
        <AddToCart product={product} />
        <Alert problem={error} />
      </div>
      <section className={ui.stack} aria-label={text.reviews}>
        <h2>{text.reviews}</h2>
        <ReviewList productId={id} />
        <ReviewForm key={id} productId={id} />
      </section>
    </div>
  )
}

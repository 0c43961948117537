import type { ReactNode } from 'react'
import { Link } from 'react-router'
import { useCart } from 'stateport/cart'
import { Alert } from '../../components/Alert'
import { LoadFailed } from '../../components/LoadFailed'
import { ProductCard } from '../../components/ProductCard'
import ui from '../../components/ui.module.css'
import { useCatalogue } from '../ports/catalogue'
import { useLanguage } from '../ports/language'
import styles from './Shop.module.css'

export function CataloguePage(): ReactNode {
  const { query, search } = useCatalogue()
  const { error } = useCart()
  const { text } = useLanguage()
  return (
    <>
      <div className={styles.intro}>
        <div>
          <h1>{text.headline}</h1>
          <p className={ui.muted}>{text.offer}</p>
        </div>
        <label className={ui.field}>
          {text.search}
          <input type="search" value={query} onChange={({ target }) => search(target.value)} />
        </label>
      </div>
      <Alert problem={error} />
      <Results />
    </>
  )
}

function Results(): ReactNode {
  const { status, products, matches, reload } = useCatalogue()
  const { text } = useLanguage()
  if (status === 'loading') return <p role="status">{text.loading}</p>
  if (status === 'failed') return <LoadFailed message={text.loadFailed} onRetry={reload} />
  if (!matches.length)
    return <p role="status">{products.length ? text.noMatches : text.noProducts}</p>
  return (
    <ul className={styles.grid}>
      {matches.map((product) => (
        <li key={product.id}>
          <ProductCard
            product={product}
            heading={<Link to={`/products/${encodeURIComponent(product.id)}`}>{product.name}</Link>}
          />
        </li>
      ))}
    </ul>
  )
}

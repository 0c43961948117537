import type { ReactNode } from 'react'
import { usePortActions, usePortEntry } from 'stateport'
import { cartPort, lineKey, type Product } from 'stateport/cart'
import { useLanguage } from '../shop/ports/language'
import ui from './ui.module.css'

export function AddToCart({ product }: { product: Product }): ReactNode {
  const { text } = useLanguage()
  const { addItem } = usePortActions(cartPort)
  const held = usePortEntry(cartPort, 'byKey', lineKey(product))?.quantity ?? 0
  const { stock } = product
  const isFull = held >= (stock ?? Infinity)
  return (
    <>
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
    </>
  )
}

import type { ReactNode } from 'react'
import type { Product } from 'stateport/cart'

const drawings: Record<string, [body: string, detail: string]> = {
  tea: [
    'M42 28h36v44a4 4 0 0 1-4 4H46a4 4 0 0 1-4-4zM40 18h40v8H40z',
    'M53 60c0-12 6-17 15-18 1 11-4 18-15 18l8-9',
  ],
  cup: [
    'M38 36h40v26a14 14 0 0 1-14 14H52a14 14 0 0 1-14-14zM78 42h5a10 10 0 0 1 0 20h-5v-5h5a5 5 0 0 0 0-10h-5z',
    'M45 46h26M45 53h26',
  ],
  pot: [
    'M60 34c16 0 25 10 25 24 0 10-5 18-12 18H47c-5 0-9-4-11-10L24 42h7l7 6c3-9 11-14 22-14zM43 40c-2-30 36-30 34 0h-4c2-24-28-24-26 0zM56 28h8v7h-8z',
    'M44 55h34M45 63h32',
  ],
  other: ['M36 36l24-12 24 12v28L60 76 36 64z', 'M40 38l20 10 20-10M60 48v23'],
}

/** A drawing of the product's category, in a colour of its own. */
export function ProductArt({
  product,
  className,
}: {
  product: Product
  className?: string | undefined
}): ReactNode {
  const [body, detail] = drawings[product.categories?.[0] ?? ''] ?? drawings.other!
  const hue = [...String(product.id)].reduce(
    (sum, letter) => (sum * 7 + letter.charCodeAt(0)) % 360,
    0,
  )
  const paper = `light-dark(oklch(0.93 0.04 ${hue}), oklch(0.32 0.04 ${hue}))`
  return (
    <svg aria-hidden viewBox="0 0 120 92" className={className} style={{ background: paper }}>
      <path
        d={body}
        style={{ fill: `light-dark(oklch(0.52 0.09 ${hue}), oklch(0.76 0.09 ${hue}))` }}
      />
      <path
        d={detail}
        fill="none"
        strokeWidth="2"
        strokeLinecap="round"
        style={{ stroke: paper }}
      />
    </svg>
  )
}

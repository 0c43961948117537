import type { Product } from './types'

// The separators are escaped, so no id or variant can imitate another product's key.
const escape = (part: unknown): string => String(part).replace(/[\\:=]/g, '\\$&')

/** The key of a product's line: its id, then its variant if it has one. */
export function lineKey({ id, variant }: Pick<Product, 'id' | 'variant'>): string {
  const options =
    variant == null || variant === ''
      ? []
      : typeof variant === 'object'
        ? Object.entries(variant)
            .map((option) => option.map(escape).join('='))
            .sort()
        : [escape(variant)]
  return [escape(id), ...options].join(':')
}

import { PortError } from '../../core'
import { isWhole, totalsOf } from './lines'
import type { CartLine } from './types'

export type Campaign =
  | {
      /** For every `buy` units, only `pay` are paid for. The cheapest units are the free ones. */
      type: 'buy-x-pay-y'
      buy: number
      pay: number
      /** Only products in one of these count. Default: all products. */
      categories?: readonly string[]
    }
  | {
      /** Judged on the total after discounts. */
      type: 'free-shipping'
      minimumSpend: number
    }

export interface Pricing {
  /** After discounts. */
  total: number
  savings: number
  /** Free units, by line key. Lines with none are left out. */
  freeQuantities: Record<string, number>
  /** Null when no campaign offers it. */
  freeShipping: { eligible: boolean; remaining: number } | null
}

/** Prices some lines. Campaigns apply in the order given, and a unit counts toward one of them. */
export function applyCampaigns(
  lines: readonly CartLine[],
  campaigns: readonly Campaign[],
): Pricing {
  campaigns.forEach(checkCampaign)
  const { total: full } = totalsOf(lines)
  if (
    !isWhole(full) ||
    !lines.every(({ product, quantity }) => isWhole(product.price) && isWhole(quantity))
  ) {
    throw new PortError(
      'invalid-amount',
      'prices, quantities and their total must be safe integers.',
    )
  }
  const pool = lines.map((line) => ({ ...line, left: line.quantity, free: 0 }))
  pool.sort((a, b) => a.product.price - b.product.price)
  let savings = 0
  let minimum = Infinity

  for (const campaign of campaigns) {
    if (campaign.type === 'free-shipping') {
      minimum = Math.min(minimum, campaign.minimumSpend)
      continue
    }
    const { buy, pay, categories } = campaign
    const eligible = pool.filter(
      ({ product }) => !categories || product.categories?.some((it) => categories.includes(it)),
    )
    const units = eligible.reduce((sum, { left }) => sum + left, 0)
    let toUse = units - (units % buy)
    let toGive = (toUse / buy) * (buy - pay)
    // The cheapest units are used up, which leaves the dearer ones to the next campaign.
    for (const line of eligible) {
      const used = Math.min(line.left, toUse)
      const given = Math.min(used, toGive)
      line.left -= used
      line.free += given
      toUse -= used
      toGive -= given
      savings += given * line.product.price
    }
  }

  const total = full - savings
  return {
    total,
    savings,
    freeQuantities: Object.fromEntries(
      pool.filter(({ free }) => free).map(({ key, free }) => [key, free]),
    ),
    freeShipping:
      minimum === Infinity
        ? null
        : { eligible: total >= minimum, remaining: Math.max(0, minimum - total) },
  }
}

function checkCampaign(campaign: Campaign, at: number): void {
  const isValid =
    campaign?.type === 'free-shipping'
      ? isWhole(campaign.minimumSpend)
      : campaign?.type === 'buy-x-pay-y' &&
        isWhole(campaign.buy) &&
        isWhole(campaign.pay) &&
        campaign.pay < campaign.buy
  if (isValid) return
  throw new PortError(
    'invalid-campaign',
    `campaign ${at + 1} is not valid. Use 'buy-x-pay-y' with whole numbers and \`pay\` below \`buy\`, ` +
      "or 'free-shipping' with `minimumSpend` in minor units.",
  )
}

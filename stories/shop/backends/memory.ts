import { memory, type Adapter } from 'stateport'
import { memoryAuth } from 'stateport/auth'
import { memoryCart } from 'stateport/cart'
import { memoryTimezone } from 'stateport/timezone'
import { accounts, CURRENCY } from '../data'
import { catalogueLogic } from '../ports/catalogue'
import { checkoutLogic } from '../ports/checkout'
import { languageLogic } from '../ports/language'
import type { Logic } from '../ports/logic'
import { localApi, type ShopApi } from './api'
import { memoryReviews } from './memoryReviews'

const inMemory = <Members>({ port, initial, actions }: Logic<Members>): Adapter =>
  memory<Members, unknown, unknown>(port, actions, { initial })

/** Everything but auth and the cart. */
export const restInMemory = (api: ShopApi): Adapter[] => [
  memoryReviews(api),
  inMemory(catalogueLogic(api)),
  inMemory(checkoutLogic(api)),
  memoryTimezone(),
  inMemory(languageLogic),
]

export const memoryBackend = (): Adapter[] => [
  memoryCart({ currency: CURRENCY }),
  memoryAuth({}, { accounts }),
  ...restInMemory(localApi()),
]

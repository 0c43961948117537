import type { Adapter } from 'stateport'
import { jwtAuth } from 'stateport/auth'
import { remoteCart } from 'stateport/cart'
import { memoryStorage } from 'stateport/persist'
import { CURRENCY } from '../data'
import { httpApi } from './api'
import { restInMemory } from './memory'

export function serverBackend(): Adapter[] {
  const api = httpApi()
  return [
    remoteCart({ api: api.cart, initial: { currency: CURRENCY }, sendLoads: true }),
    // With its own storage and key, a story shares its session with no other.
    jwtAuth({ api: api.auth, storage: memoryStorage(), storageKey: crypto.randomUUID() }),
    ...restInMemory(api),
  ]
}

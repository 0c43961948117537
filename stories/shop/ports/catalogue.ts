import { action, createHook, definePort } from 'stateport'
import { authPort } from 'stateport/auth'
import type { Campaign, Product } from 'stateport/cart'
import type { ShopApi } from '../backends/api'
import type { Draft } from '../server/shop'
import { toProblem, type Logic, type Problem } from './logic'

export interface Catalogue {
  status: 'loading' | 'ready' | 'failed'
  products: readonly Product[]
  campaigns: readonly Campaign[]
  query: string
  search(query: string): void
  reload(): Promise<boolean>
  /** Resolves to null when the product was added. */
  addProduct(draft: Draft): Promise<Problem | null>
}

const initial = { status: 'loading', products: [], campaigns: [], query: '' } as const

const fold = (text: string): string =>
  text.normalize('NFD').replace(/\p{M}/gu, '').trim().toLowerCase()

export const cataloguePort = definePort<Catalogue, { matches: readonly Product[] }>(
  'catalogue',
  { ...initial, search: action, reload: action, addProduct: action },
  {
    derive: ({ products, query }) => ({
      matches: products.filter(({ name }) => fold(name).includes(fold(query))),
    }),
  },
)

export const useCatalogue = createHook(cataloguePort)

export const catalogueLogic = (api: ShopApi): Logic<Catalogue> => ({
  port: cataloguePort,
  initial,
  actions({ get, set, resolve, onMount }) {
    const auth = resolve(authPort)
    async function reload(): Promise<boolean> {
      if (get().status === 'failed') set({ status: 'loading' })
      const before = get().products
      const answer = await api.catalogue().catch(() => undefined)
      // Products that arrived meanwhile, from a story or a newer answer, are not overwritten.
      if (get().products !== before) set({ status: 'ready' })
      else set(answer ? { ...answer, status: 'ready' } : { status: 'failed' })
      return !!answer
    }
    onMount(() => void reload())
    return {
      reload,
      search: (query) => set({ query }),
      addProduct: (draft) =>
        api.addProduct(auth.getState(), draft).then((answer) => (set(answer), null), toProblem),
    }
  },
})

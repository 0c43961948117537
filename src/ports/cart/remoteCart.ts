import { memory, PortError, type Adapter, type MemoryContext } from '../../core'
import { checkTimeout, DEFAULT_TIMEOUT } from '../timeout'
import type { CartApi } from './cartApi'
import { CartConnection } from './CartConnection'
import { cartActions, rules, type ChangeName } from './changes'
import { cartDefaults, cartPort, checkFields } from './port'
import type {
  Cart,
  CartActions,
  CartDerived,
  CartFields,
  CartOptions,
  CartPort,
  Product,
} from './types'

export type { CartApi }

export interface RemoteCartOptions<Item extends Product = Product> extends CartOptions<Item> {
  api: CartApi<Item>
  /** The currency, and lines to show until the server has answered. Default: none. */
  initial?: Partial<Pick<CartFields<NoInfer<Item>>, 'lines' | 'currency'>>
  /**
   * Lines that arrive through `load`, such as a story's, replace the server's cart. Default: `false`,
   * and they show only until the server next answers.
   */
  sendLoads?: boolean
  /** After this many milliseconds, a request counts as unreachable. Default: 30,000. */
  timeout?: number | undefined
}

/** A cart that a server owns. Changes show at once, and are sent one at a time, in order. */
export function remoteCart<Item extends Product = Product>(
  options: RemoteCartOptions<Item>,
): Adapter<Cart<Item>, CartDerived<Item>> {
  const port = (options?.port ?? cartPort) as unknown as CartPort
  const api = checkApi(port, options?.api)
  const { name = 'remoteCart', key, initial } = options
  const { sendLoads = false, timeout = DEFAULT_TIMEOUT } = options
  checkTimeout(port, timeout)
  checkFields(port.name, { ...cartDefaults, ...initial })

  function connect(context: MemoryContext<Cart>): CartActions {
    const connection = new CartConnection(context, { api, sendLoads, timeout })
    context.onMount(() => connection.start())
    return cartActions((action, args) => connection.change(action, args))
  }

  return memory(port, connect, {
    name,
    key,
    initial: { ...initial, isLoading: !initial?.lines },
  }) as never
}

function checkApi(port: CartPort, given: unknown): CartApi {
  const api = Object(given) as CartApi
  for (const method of ['get', ...(Object.keys(rules) as ChangeName[])] as const) {
    if (typeof api[method] === 'function') continue
    throw new PortError(
      'invalid-adapter',
      `the \`api\` of the "${port.name}" port lacks "${method}". Add it.`,
    )
  }
  return api
}

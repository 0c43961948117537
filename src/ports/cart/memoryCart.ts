import { memory, type Adapter } from '../../core'
import { applyChange, cartActions } from './changes'
import { cartDefaults, cartPort, checkFields } from './port'
import type { Cart, CartDerived, CartFields, CartOptions, CartPort, Product } from './types'

export function memoryCart<Item extends Product = Product>(
  initial?: Partial<CartFields<NoInfer<Item>>>,
  options?: CartOptions<Item>,
): Adapter<Cart<Item>, CartDerived<Item>> {
  const port = (options?.port ?? cartPort) as unknown as CartPort
  checkFields(port.name, { ...cartDefaults, ...initial })
  return memory(
    port,
    (context) =>
      cartActions((name, args) => {
        const next = applyChange(context.get(), name, args)
        context.set(next)
        return !next.error
      }),
    { name: 'memoryCart', ...options, initial },
  ) as never
}

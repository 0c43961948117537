import { cartPort, memoryCart } from 'stateport/cart/core'
import { createScope } from 'stateport/core'
import { Providers } from './client'
import { Counts } from './counts'

export default async function Page({ searchParams }) {
  const { user = 1 } = await searchParams
  const scope = createScope([memoryCart()])
  await scope.get(cartPort).actions.addItem({ id: 'tea', name: 'Tea', price: 450 }, user)
  const { cart } = scope.snapshot()
  scope.dispose()
  return (
    <Providers initial={cart}>
      <Counts />
    </Providers>
  )
}

import { authPort, jwtAuth } from 'stateport/auth/core'
import { cartContract } from 'stateport/cart/contract'
import { cartPort, formatMoney, memoryCart, persistCart } from 'stateport/cart/core'
import { contractCases } from 'stateport/contract'
import { createScope } from 'stateport/core'
import { migrate } from 'stateport/migrate'
import { memoryStorage } from 'stateport/persist'
import { formatTime, memoryTimezone, timezonePort } from 'stateport/timezone/core'

const cart = () =>
  migrate({
    from: memoryCart(),
    to: persistCart(memoryCart(), { storage: memoryStorage() }),
    stage: 'live',
    once: [],
  })
for (const { run } of contractCases(cartContract, cart)) await run()

const scope = createScope([
  cart(),
  jwtAuth({ api: { login: async () => null } }),
  memoryTimezone({ preferredTimezone: 'Australia/Melbourne' }),
])
await scope.get(cartPort).actions.addItem({ id: 'tea', name: 'Tea', price: 450 }, 2)
const timeZone = scope.get(timezonePort).getState().preferredTimezone
console.log(
  [
    formatMoney(scope.get(cartPort).getState().total, 'EUR', 'en-GB'),
    scope.get(authPort).getState().status,
    formatTime('2022-07-29T02:14:10.910Z', { timeZone, locale: 'en-GB' }),
  ].join(', '),
)
scope.dispose()

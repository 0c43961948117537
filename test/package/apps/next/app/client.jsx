'use client'

import { PortProvider } from 'stateport'
import { memoryCart, persistCart, useCart } from 'stateport/cart'
import { formatTime, useDeviceTimezone } from 'stateport/timezone'

export function Providers({ initial, isStored, children }) {
  const cart = memoryCart(initial)
  return <PortProvider adapters={[isStored ? persistCart(cart) : cart]}>{children}</PortProvider>
}

export function Count() {
  const { count, addItem } = useCart()
  return (
    <button
      onClick={() => addItem({ id: 'tea', name: 'Tea', price: 450 })}
    >{`Cart: ${count}`}</button>
  )
}

export function Time() {
  return (
    <p>
      {formatTime('2022-07-29T02:14:10.910Z', { timeZone: useDeviceTimezone(), locale: 'en-GB' })}
    </p>
  )
}

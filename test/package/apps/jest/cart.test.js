const { configure, fireEvent, screen } = require('@testing-library/react')
const fc = require('fast-check')
const { createElement, useState } = require('react')
const { fromHook } = require('stateport')
const { cartPort, memoryCart, persistCart, useCart } = require('stateport/cart')
const { cartContract } = require('stateport/cart/contract')
const { compareAdapters, contractCases } = require('stateport/contract')
const { renderWithPorts } = require('stateport/testing')
const { memoryTimezone, timezonePort } = require('stateport/timezone')

configure({ reactStrictMode: true })
const tea = { id: 'tea', name: 'Tea', price: 450 }

function Buy() {
  const { count, addItem } = useCart()
  return createElement('button', { onClick: () => addItem(tea) }, `${count} in the cart`)
}

test('a component adds to the cart', () => {
  const { ports } = renderWithPorts(createElement(Buy), { adapters: [persistCart(memoryCart())] })
  fireEvent.click(screen.getByText('0 in the cart'))
  expect(screen.getByRole('button').textContent).toBe('1 in the cart')
  expect(ports.calls(cartPort)).toEqual([{ action: 'addItem', args: [tea] }])
})

for (const { name, run } of contractCases(cartContract, () => memoryCart())) test(name, run)

test('a hook agrees with memory', () =>
  compareAdapters({
    reference: () => memoryTimezone(),
    candidate: () =>
      fromHook(timezonePort, function useZone() {
        const [preferredTimezone, setPreferredTimezone] = useState(null)
        return { preferredTimezone, setPreferredTimezone }
      }),
    actions: { setPreferredTimezone: fc.tuple(fc.constantFrom('UTC', 'Asia/Tokyo', null)) },
    seed: 1,
    runs: 10,
  }))

jest.mock('@react-native-async-storage/async-storage', () =>
  require('@react-native-async-storage/async-storage/jest'),
)

// React Native loads, and Babel compiles, each component in the first test that renders it.
jest.setTimeout(120_000)

// The preset runs on Node, which has much that a device may not.
for (const name of [
  'addEventListener',
  'atob',
  'BroadcastChannel',
  'crypto',
  'document',
  'localStorage',
  'navigator',
  'removeEventListener',
  'structuredClone',
  'TextDecoder',
]) {
  delete globalThis[name]
}
delete Intl.supportedValuesOf
delete Intl.NumberFormat.prototype.formatToParts
delete Intl.DateTimeFormat.prototype.formatToParts

let logs = []
console.error = console.warn = (...args) => logs.push(args.join(' '))
afterEach(() => {
  const found = logs
  logs = []
  expect(found).toEqual([])
})

import AsyncStorage from '@react-native-async-storage/async-storage'
import { Button, Text } from 'react-native'
import { PortProvider } from 'stateport'
import { formatMoney, memoryCart, persistCart, useCart } from 'stateport/cart'

const adapters = [persistCart(memoryCart(), { storage: AsyncStorage })]

function Buy() {
  const { isLoading, total, currency, addItem } = useCart()
  if (isLoading) return <Text>Loading</Text>
  return (
    <Button
      title={formatMoney(total, currency, 'en-US')}
      onPress={() => addItem({ id: 'tea', name: 'Tea', price: 450 })}
    />
  )
}

export function Shop() {
  return (
    <PortProvider adapters={adapters}>
      <Buy />
    </PortProvider>
  )
}

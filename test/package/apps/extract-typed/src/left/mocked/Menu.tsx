import { Item } from './Item'

export const Menu = () => <Menu.Item />

Menu.Item = Item

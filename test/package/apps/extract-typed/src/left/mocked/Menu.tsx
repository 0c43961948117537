import { Item } from './Item'

export const Menu = () => <Item />

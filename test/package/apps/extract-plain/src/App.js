import { createElement } from 'react'
import { Provider } from 'react-redux'
import List, { Other } from './List'
import { Name } from './Name'

export const App = ({ store }) =>
  createElement(Provider, { store }, <List from={1} />, <Other label="other" />, <Name />)

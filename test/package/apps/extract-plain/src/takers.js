import { Component } from 'react'
import { add } from './todos/actions'

export const press = ({ dispatch }) => dispatch(add('x'))

export class Button extends Component {
  render() {
    return <button onClick={() => this.props.dispatch(add('x'))}>{this.props.label}</button>
  }
}

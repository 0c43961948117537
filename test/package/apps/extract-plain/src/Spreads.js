import { Component, createElement, memo } from 'react'
import { connect } from 'react-redux'
import { Button, press } from './takers'
import { getTodos } from './todos/selectors'

const withWidth = (width) => (Wrapped) => (props) => <Wrapped {...props} width={width} />
const Text = ({ count, width }) => <i>{`${count} in ${width}`}</i>

class Count extends Component {
  render() {
    const { title, ...rest } = this.props
    return (
      <p title={title}>
        <Text {...rest} />
      </p>
    )
  }
}

export const Sized = connect((state) => ({ count: getTodos(state).length }))(
  withWidth(8)(memo(Count)),
)

const Spread = (all) => <Button {...all} />
const Created = (all) => createElement(Button, { ...all, label: 'created' })
const Helped = (all) => <button onClick={() => press(all)}>helped</button>
class Heir extends Button {}

export const ToChild = connect()(withWidth(8)(Spread)) // left: `dispatch` prop
export const ToCreated = connect()(Created) // left: `dispatch` prop
export const ToHelper = connect()(Helped) // left: `dispatch` prop
export const ToBase = connect()(Heir) // left: `dispatch` prop
export const toAny = (Unknown) => connect(() => ({}))(Unknown) // left: `dispatch` prop

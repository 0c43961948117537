import { Component } from 'react'
import { connect } from 'react-redux'
import { bindActionCreators } from 'redux'
import { add } from './todos/actions'
import { getTodos } from './todos/selectors'

class List extends Component {
  static size = 3
  static defaultProps = { label: 'list' }

  render() {
    const { label, todos, add } = this.props
    return <button onClick={() => add('x')}>{`${label} ${todos.join('')}`}</button>
  }
}

function mapStateToProps(state, { from = 0 }) {
  return { todos: getTodos(state).slice(from) }
}

export default connect(mapStateToProps, (dispatch) => bindActionCreators({ add }, dispatch))(List)

export const Other = connect(
  ({ todos }) => ({ todos: todos.list }),
  (dispatch) => ({ add: (text) => dispatch(add(`${text}!`)) }),
)(List)

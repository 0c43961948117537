import { Component } from 'react'

/** Shows the error that it caught. */
export class Boundary extends Component {
  state = { caught: undefined }
  static getDerivedStateFromError = (caught) => ({ caught })
  render = () => (this.state.caught ? String(this.state.caught) : this.props.children)
}

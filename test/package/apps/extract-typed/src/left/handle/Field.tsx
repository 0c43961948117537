import { Component, type ComponentType, type Ref } from 'react'
import { connect } from 'react-redux'
import type { RootState } from '@/app/store'

export interface Handle {
  focus(): void
}

function wireWithHandle<Mapped>(
  mapState: (state: RootState) => Mapped,
  component: ComponentType<Mapped>,
  options: { forwardRef: true },
): ComponentType<{ ref?: Ref<Handle> }> {
  return connect(mapState, null, null, options)(component as never) as never
}

class Input extends Component<{ size: number }> implements Handle {
  focus() {}

  render() {
    return <input size={this.props.size} />
  }
}

const mapState = (state: RootState) => ({ size: state.ui.panel.width })

export const Field = wireWithHandle(mapState, Input, { forwardRef: true }) // left: type error

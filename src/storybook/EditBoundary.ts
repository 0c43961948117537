import { Component, type ReactNode } from 'react'
import type { Inspector } from './inspector'

interface Props {
  inspector: Inspector | undefined
  children?: ReactNode
}

/** Undoes an edit that the story cannot render. Any other error goes on to Storybook. */
export class EditBoundary extends Component<Props, { caught?: [unknown] | undefined }> {
  override state: { caught?: [unknown] | undefined } = {}

  static getDerivedStateFromError(error: unknown): { caught: [unknown] } {
    return { caught: [error] }
  }

  override componentDidCatch(error: unknown): void {
    const { inspector } = this.props
    if (!inspector?.undoEdit) return
    inspector.undoEdit()
    inspector.undoEdit = undefined
    inspector.showError(error)
    this.setState({ caught: undefined })
  }

  override render(): ReactNode {
    const { caught } = this.state
    if (caught && !this.props.inspector?.undoEdit) throw caught[0]
    return caught ? null : this.props.children
  }
}

import { Component, type ComponentType } from 'react'
import { wire } from '@/app/hooks'
import { selectPost } from '@/features'

type Target = { id: string } | { row: { id: string } }

export const Likes = wire<Target, { likes: number }, object>({
  mapState: (state, ownProps) => {
    const id = 'row' in ownProps ? ownProps.row.id : ownProps.id
    return { likes: selectPost(state, id)?.likes ?? -1 }
  },
  // It only reads, as there is one in every row.
  creators: {},
  component: ({ likes }: { likes: number }) => <b>{likes}</b>,
})

interface Framed<Value> {
  value: Value
  View: ComponentType<{ value: Value; width: number }>
}

class Frame<Value> extends Component<Framed<Value> & { width: number }> {
  render() {
    const { View, value, width } = this.props
    return <View value={value} width={width} />
  }
}

export function framed<Shown>(View: Framed<Shown>['View']) {
  const Wired = wire<Framed<Shown>, { width: number }, object>({
    mapState: (state) => ({ width: state.ui.panel.width }),
    creators: {},
    component: Frame,
  })
  return ({ value }: { value: Shown }) => <Wired View={View} value={value} />
}

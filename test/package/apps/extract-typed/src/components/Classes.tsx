import { Component, useState, type ComponentType } from 'react'
import { connect } from 'react-redux'
import { wire } from '@/app/hooks'
import type { RootState } from '@/app/store'
import { liked, selectIds, selectPost, type Post } from '@/features'

interface Own {
  id: string
}

class Card extends Component<
  Own & { post: Post | undefined; count: number; onLike: (id: string) => void }
> {
  render() {
    const { id, post, count, onLike } = this.props
    return <button onClick={() => onLike(id)}>{`card ${post?.likes} of ${count}`}</button>
  }
}

const mapState = (state: RootState, own: Own) => ({
  post: selectPost(state, own.id),
  // All of them, not only the liked.
  count: selectIds(state).length,
})

const ConnectedCard = connect(mapState, { onLike: liked })(Card)

class Badge extends Component<Own & { label: string; like: (id: string) => unknown }> {
  render() {
    return <b>{this.props.label}</b>
  }
}

const WiredBadge = wire<Own, { label: string }, { like: (id: string) => unknown }>({
  mapState: (state, own) => {
    const { id } = own
    const post = selectPost(state, id)
    return { label: post ? `badge ${post.likes}` : 'gone' }
  },
  creators: { like: liked },
  component: Badge,
})

export function Classes({ id }: Own) {
  const [Held] = useState<ComponentType<Own>>(() => ConnectedCard)
  return (
    <>
      <Held id={id} />
      <WiredBadge id={id} />
    </>
  )
}

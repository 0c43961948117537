import { act, render } from '@testing-library/react'
import { Component, createRef, forwardRef, lazy, memo, Suspense, useEffect } from 'react'
import { withHooks } from 'stateport'
import { expect, it } from 'vitest'
import { running, selectTitle, stores, useFind, useTick } from './support'

const withTitle = withHooks(function useProps({ id }) {
  return { title: useFind(id), isLate: useTick() > 5 }
})

it('renders its component only when the merged props differ', () => {
  const { show, patch } = running(stores.memory(selectTitle))
  const seen = []
  const Card = withTitle(function Card(props) {
    useEffect(() => void seen.push(props))
  })
  const { rerender } = show(<Card id="a" title="own" />)
  expect(seen.splice(0).at(-1)).toEqual({ id: 'a', title: 'A', isLate: false })
  act(() => patch({ tick: 1 }))
  rerender(<Card id="a" title="another, which the hooks replace" />)
  expect(seen).toEqual([])
  act(() => patch({ tick: 6 }))
  rerender(<Card id="b" />)
  expect(seen).toEqual([
    { id: 'a', title: 'A', isLate: true },
    { id: 'b', title: 'B', isLate: true },
  ])
})

const withText = withHooks(() => ({ text: 'added' }))

class Base extends Component {
  static inherited = 1
}
class Card extends Base {
  static own = 2
  static defaultProps = { end: '!' }
  static getDerivedStateFromProps = ({ text }) => ({ text })
  state = {}
  render = () => this.state.text + this.props.end
}

it("keeps a class's ref, default props and statics", () => {
  const Connected = withText(Card)
  const ref = createRef()
  expect(render(<Connected ref={ref} />).container.textContent).toBe('added!')
  expect(ref.current).toBeInstanceOf(Card)
  expect([Connected.own, Connected.inherited]).toEqual([2, 1])
  expect(Connected.displayName).toBe('withHooks(Card)')
})

const Plain = ({ text, ref }) => <p ref={ref}>{text}</p>
const Forwarding = forwardRef(function Forwarding({ text }, ref) {
  return <p ref={ref}>{text}</p>
})

it.each([
  ['a function', Plain],
  ['forwardRef', Forwarding],
  ['memo', memo(Plain)],
  ['lazy', lazy(async () => ({ default: Plain }))],
  ['another withHooks', withHooks(() => ({}))(Plain)],
])('passes props and a ref to %s', async (_, Inner) => {
  const Connected = withText(Inner)
  const ref = createRef()
  await act(async () =>
    render(
      <Suspense>
        <Connected ref={ref} />
      </Suspense>,
    ),
  )
  expect(ref.current.outerHTML).toBe('<p>added</p>')
})

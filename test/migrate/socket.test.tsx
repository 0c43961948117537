import { act, render } from '@testing-library/react'
import { expect, it, vi } from 'vitest'
import { Count, Migrating, OldCount } from '../../stories/recipes/leavingRedux'
import { useIncomingTodos } from '../../stories/recipes/socket'
import { makeStore } from '../../stories/recipes/store'
import { wrapperFor } from '../support/reduxTodos'

it("takes each of a socket's messages once, in every stage", () => {
  const socket = new EventTarget()
  const onReport = vi.fn()
  const Listener = () => void useIncomingTodos(socket)
  const app = (stage) => (
    <Migrating stage={stage} onReport={onReport}>
      <Listener />
      <OldCount />
      <Count />
    </Migrating>
  )
  const { rerender, container } = render(app('old'), { wrapper: wrapperFor(makeStore()) })
  const seen = ['old', 'shadow', 'live', 'new'].map((stage) => {
    rerender(app(stage))
    act(() => void socket.dispatchEvent(new MessageEvent('message', { data: stage })))
    return container.textContent.match(/\d/g).join()
  })
  expect([seen, onReport.mock.calls]).toEqual([['1,1', '2,2', '3,3', '3,4'], []])
})

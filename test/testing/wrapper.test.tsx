import { createContext, useContext } from 'react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { fixed, fromHook } from 'stateport'
import { createPortsWrapper } from 'stateport/testing/wrapper'
import { timezonePort, useTimezone } from 'stateport/timezone'
import { afterEach, expect, it, onTestFinished, vi } from 'vitest'
import { expectPortError } from '../support/helpers'
import { memoryTodos, todosPort, useTodos } from '../support/todos'

afterEach(() => void vi.unstubAllGlobals())

/** Renders as a browser-mode runner does: no Testing Library, and `act` is not expected after. */
function mount(ui) {
  vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', false)
  const container = document.createElement('div')
  const root = createRoot(container)
  flushSync(() => root.render(ui))
  onTestFinished(() => {
    vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', false)
    root.unmount()
    vi.unstubAllGlobals()
  })
  return container
}

const Count = () => useTodos().count
const Zone = () => useTimezone().preferredTimezone

it.each([
  [true, memoryTodos()],
  [false, memoryTodos()],
  [undefined, memoryTodos()],
  [true, fixed(todosPort)],
  [false, fixed(todosPort)],
])('renders a set at once and leaves the act flag %s (%#)', (flag, adapter) => {
  const { wrapper: Wrapper, ports } = createPortsWrapper({ adapters: [adapter] })
  const container = mount(<Wrapper children={<Count />} />)
  vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', flag)
  ports.set(todosPort, { items: ['a', 'b'] })
  expect(container.textContent).toBe('2')
  expect(globalThis.IS_REACT_ACT_ENVIRONMENT).toBe(flag)
})

it('goes on rendering outside act after a set was refused', async () => {
  const { wrapper: Wrapper, ports } = createPortsWrapper({ adapters: [memoryTodos()] })
  const container = mount(<Wrapper children={<Count />} />)
  expect(() => ports.set(todosPort, { colour: 'red' })).toThrow('"colour"')
  expect(globalThis.IS_REACT_ACT_ENVIRONMENT).toBe(false)
  ports.get(todosPort).actions.add('a')
  await expect.poll(() => container.textContent).toBe('1')
})

it('renders the given wrapper outside the adapters', () => {
  const Context = createContext('UTC')
  const { wrapper: Wrapper } = createPortsWrapper({
    adapters: [
      fromHook(timezonePort, function useZone() {
        return { preferredTimezone: useContext(Context), setPreferredTimezone() {} }
      }),
    ],
    wrapper: ({ children }) => <Context value="Asia/Tokyo">{children}</Context>,
  })
  expect(mount(<Wrapper children={<Zone />} />).textContent).toBe('Asia/Tokyo')
})

it('keeps the state and calls of two wrappers apart', () => {
  const options = { adapters: [memoryTodos()] }
  const [first, second] = [createPortsWrapper(options), createPortsWrapper(options)]
  mount([<first.wrapper key="first" />, <second.wrapper key="second" />])
  first.ports.get(todosPort).actions.add('a')
  expect(first.ports.calls(todosPort)).toEqual([{ action: 'add', args: ['a'] }])
  expect(second.ports.calls(todosPort)).toEqual([])
  expect(second.ports.get(todosPort).getState().count).toBe(0)
})

it('throws on an action that nobody implemented', () => {
  const { wrapper: Wrapper, ports } = createPortsWrapper({ adapters: [fixed(todosPort)] })
  mount(<Wrapper />)
  expectPortError(() => ports.get(todosPort).actions.add('a'), 'unimplemented-action', '"add"')
})

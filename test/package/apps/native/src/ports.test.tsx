import { fireEvent, render, renderHook, screen, waitFor } from '@testing-library/react-native'
import { Button, Text } from 'react-native'
import { action, createHooks, definePort, fixed, lookup, memory, PortError, query } from 'stateport'
import { createPortsWrapper } from 'stateport/testing/wrapper'

const blogPort = definePort('blog', {
  likes: {} as Record<string, number>,
  likesOf: lookup<(id: string) => number>(),
  comments: query<(id: string) => string[]>(),
  like: action<(id: string) => void>(),
})
const { useLikes, useLikesOf, useComments, useActions } = createHooks(blogPort)

const blog = memory(blogPort, ({ get, set }) => ({
  likesOf: (id) => get().likes[id] ?? 0,
  async comments(id) {
    if (id === 'gone') throw new Error('No such post')
    return [`On ${id}`]
  },
  like: (id) => set({ likes: { ...get().likes, [id]: (get().likes[id] ?? 0) + 1 } }),
}))

function Like({ id }: { id: string }) {
  const { like } = useActions()
  return <Button title={`${id}: ${useLikesOf(id)}`} onPress={() => like(id)} />
}

function Comments({ id }: { id: string }) {
  const comments = useComments(id)
  return <Text>{comments.isSuccess ? comments.data.join() : comments.status}</Text>
}

test('a press calls an action, and a lookup follows', async () => {
  const { wrapper, ports } = createPortsWrapper({ adapters: [blog] })
  await render(<Like id="a" />, { wrapper })
  await fireEvent.press(screen.getByText('a: 0'))
  expect(screen.getByText('a: 1')).toBeOnTheScreen()
  expect(ports.calls(blogPort)).toEqual([{ action: 'like', args: ['a'] }])

  ports.set(blogPort, { likes: { a: 7 } })
  expect(screen.getByText('a: 7')).toBeOnTheScreen()
})

test('sets a fixed adapter, also inside waitFor', async () => {
  const { wrapper, ports } = createPortsWrapper({ adapters: [fixed(blogPort)] })
  const { result } = await renderHook(useLikes, { wrapper })
  ports.set(blogPort, { likes: { a: 1 } })
  expect(result.current).toEqual({ a: 1 })
  await waitFor(() => ports.set(blogPort, { likes: { a: 2 } }))
  expect(result.current).toEqual({ a: 2 })
})

test('a query loads, and fails', async () => {
  const { wrapper } = createPortsWrapper({ adapters: [blog] })
  await render(<Comments id="a" />, { wrapper })
  expect(await screen.findByText('On a')).toBeOnTheScreen()
  await screen.rerender(<Comments id="gone" />)
  expect(await screen.findByText('error')).toBeOnTheScreen()
})

test('mistakes are refused by the types, and throw a PortError', async () => {
  const { wrapper, ports } = createPortsWrapper({ adapters: [fixed(blogPort)] })
  await render(<Text />, { wrapper })
  // @ts-expect-error The port has no such field.
  expect(() => ports.set(blogPort, { colour: 'red' })).toThrow(PortError)
  // @ts-expect-error An id is a string.
  expect(() => ports.get(blogPort).actions.like(1)).toThrow('"like"')
})

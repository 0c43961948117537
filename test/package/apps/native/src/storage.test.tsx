import AsyncStorage from '@react-native-async-storage/async-storage'
import { act, fireEvent, render, renderHook, screen, waitFor } from '@testing-library/react-native'
import { jwtAuth, useAuth } from 'stateport/auth'
import { persist } from 'stateport/persist'
import { createPortsWrapper } from 'stateport/testing/wrapper'
import { memoryTimezone, timezonePort, useTimezone } from 'stateport/timezone'
import { Shop } from './Shop'

const globals = globalThis as { document?: object }
const stored = { storageKey: 'zone', fields: ['preferredTimezone'] } as const

// Its claims are {"sub":"1","name":"Zoë 山田 >>>???"}.
const token = 'e30.eyJzdWIiOiIxIiwibmFtZSI6Ilpvw6sg5bGx55SwID4-Pj8_PyJ9.signature'

async function openAuth() {
  const api = { login: async () => token }
  const { wrapper } = createPortsWrapper({ adapters: [jwtAuth({ api, storage: AsyncStorage })] })
  return renderHook(() => ({ ...useAuth() }), { wrapper })
}

describe.each([
  ['no document', undefined],
  ['a document that another library made up', {}],
])('with %s', (_, document) => {
  beforeEach(async () => {
    if (document) globals.document = document
    await AsyncStorage.clear()
  })
  afterEach(() => void delete globals.document)

  test('a cart outlasts a restart', async () => {
    await render(<Shop />)
    await fireEvent.press(await screen.findByText('$0.00'))
    await fireEvent.press(screen.getByText('$4.50'))
    await waitFor(async () =>
      expect(await AsyncStorage.getItem('stateport:cart')).toContain('"quantity":2'),
    )
    await screen.unmount()

    await render(<Shop />)
    expect(await screen.findByText('$9.00')).toBeOnTheScreen()
  })

  test('persist stores the fields of any port', async () => {
    const adapters = [persist(memoryTimezone(), { ...stored, storage: AsyncStorage })]
    const { wrapper, ports } = createPortsWrapper({ adapters })
    const { unmount } = await renderHook(useTimezone, { wrapper })
    ports.set(timezonePort, { preferredTimezone: 'Asia/Tokyo' })
    await waitFor(async () => expect(await AsyncStorage.getItem('zone')).toContain('Asia/Tokyo'))
    await unmount()

    const { result } = await renderHook(() => useTimezone().preferredTimezone, { wrapper })
    await waitFor(() => expect(result.current).toBe('Asia/Tokyo'))
  })

  test('a session outlasts a restart, until it is ended', async () => {
    const first = await openAuth()
    await waitFor(() => expect(first.result.current.status).toBe('anonymous'))
    await act(() => first.result.current.login({ email: 'zoe@example.com', password: 'tea' }))
    expect(first.result.current.user?.name).toBe('Zoë 山田 >>>???')
    await first.unmount()

    const { result } = await openAuth()
    await waitFor(() => expect(result.current.status).toBe('authenticated'))
    await act(() => result.current.logout())
    expect(result.current.status).toBe('anonymous')
    expect(await AsyncStorage.getItem('stateport:token')).toBeNull()
  })

  test('a session with no storage is found by a refresh', async () => {
    const api = { login: async () => null, refresh: async () => token }
    const { wrapper } = createPortsWrapper({ adapters: [jwtAuth({ api })] })
    const { result } = await renderHook(() => useAuth().status, { wrapper })
    await waitFor(() => expect(result.current).toBe('authenticated'))
  })
})

test('persist asks for a storage, and works from memory meanwhile', async () => {
  const onError = jest.fn()
  const adapters = [persist(memoryTimezone(), { ...stored, onError })]
  const { wrapper, ports } = createPortsWrapper({ adapters })
  const { result } = await renderHook(() => useTimezone().preferredTimezone, { wrapper })
  expect(onError.mock.calls[0][0]).toMatchObject({
    code: 'storage-failed',
    message: expect.stringContaining('pass a `storage`'),
  })
  ports.set(timezonePort, { preferredTimezone: 'Asia/Tokyo' })
  expect(result.current).toBe('Asia/Tokyo')
})

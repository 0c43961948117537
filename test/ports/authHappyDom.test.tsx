// @vitest-environment happy-dom
import { render, screen } from '@testing-library/react'
import { PortProvider } from 'stateport'
import { jwtAuth, useAuth } from 'stateport/auth'
import { expect, it } from 'vitest'
import { tokenFor } from '../support/sessions'

function Who() {
  const { status, user } = useAuth()
  return <p>{user?.id ?? status}</p>
}

it.each([
  ['a cookie', () => undefined],
  ['an expired token in localStorage', () => localStorage],
])('restores a session from %s where navigator.locks is null', async (_, getStorage) => {
  expect(navigator.locks).toBeNull()
  const storage = getStorage()
  storage?.setItem('stateport:token', tokenFor('ada', 0))
  const api = { login: async () => null, refresh: async () => tokenFor('ada') }
  render(
    <PortProvider adapters={[jwtAuth({ api, storage })]}>
      <Who />
    </PortProvider>,
  )
  expect(await screen.findByText('ada')).toBeInTheDocument()
})

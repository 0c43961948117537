import { configureStore } from '@reduxjs/toolkit'
import { UnsecuredJWT } from 'jose'
import { authPort, jwtAuth } from 'stateport/auth/core'
import { authSlice, reduxAuth } from 'stateport/auth/redux'
import { createScope } from 'stateport/core'
import { onTestFinished } from 'vitest'

/** Runs an auth adapter until the test ends. */
export function run(adapter) {
  const scope = createScope([adapter])
  onTestFinished(scope.dispose)
  return { ...scope.get(authPort), close: scope.dispose }
}

const newStore = () => configureStore({ reducer: { auth: authSlice.reducer } })

/** For `describe.each`: the name of each session adapter, and a function that runs it. */
export const sessionAdapters = [
  ['jwtAuth', (options) => run(jwtAuth(options))],
  ['reduxAuth', (options) => run(reduxAuth({ ...options, store: newStore() }))],
] as const

/** A token that lasts an hour from `issuedAt`, in milliseconds. */
export function tokenFor(sub: string, issuedAt = Date.now(), claims = {}) {
  const iat = Math.floor(issuedAt / 1000)
  return new UnsecuredJWT({ sub, iat, exp: iat + 3600, ...claims }).encode()
}

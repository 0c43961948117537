export { jwtAuth } from './jwtAuth'
export { memoryAuth, type Account, type MemoryAuthOptions } from './memoryAuth'
export { authPort } from './port'
export type {
  Auth,
  AuthActions,
  AuthDerived,
  AuthError,
  AuthFields,
  Credentials,
  User,
} from './port'
export type { AuthApi, SessionOptions } from './options'
export type { Claims } from './token'

export type { Wrapper } from '../react/observe'

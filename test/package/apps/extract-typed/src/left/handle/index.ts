export { Field, type Handle } from './Field'

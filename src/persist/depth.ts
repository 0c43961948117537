import { isObject } from '../utils/values'
import { Refusal } from './Refusal'

/** How many lists and objects may lie inside each other in one field. It keeps every walk within the stack. */
export const MAX_DEPTH = 1000

export const TOO_DEEP = `nested more than ${MAX_DEPTH} levels deep`

export function checkDepth(value: unknown, depth = 0): void {
  if (!isObject(value)) return
  if (depth > MAX_DEPTH) throw new Refusal(`it is ${TOO_DEEP}`)
  for (const part of Object.values(value)) checkDepth(part, depth + 1)
}

import { PortError } from '../core/PortError'

/** Made by `selectorFactory`. */
export interface SelectorFactory<Root, Args extends readonly unknown[], Result> {
  readonly makeSelector: (...args: Args) => (root: Root) => Result
}

/** A lookup whose selector is made once for each list of arguments, so that it can memoise. */
export function selectorFactory<Root, Args extends readonly unknown[], Result>(
  makeSelector: (...args: Args) => (root: Root) => Result,
): SelectorFactory<Root, Args, Result> {
  if (typeof makeSelector === 'function') return { makeSelector }
  throw new PortError(
    'invalid-lookup',
    '`selectorFactory` takes a function. Write `selectorFactory((id) => selector)`.',
  )
}

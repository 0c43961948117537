import { isPlain, type Values } from '../../utils/values'

type Callback = (...args: unknown[]) => unknown
type OnInvoke = (at: string[], args: unknown[], run: () => unknown) => unknown

/** Callbacks are looked for among the arguments, and in their options down to this depth. */
const DEEPEST = 3

/** Puts a spy in the place of each function among a call's arguments. */
export class CallbackSpies {
  /** One spy for each function, so that an action can remove the listener that another added. */
  readonly #spies = new WeakMap<Callback, { spy: Callback; tell: Callback }>()

  /** An argument with no function in it is passed as it is. */
  spyOn(args: unknown[], onInvoke: OnInvoke): unknown[] {
    const visit = (value: unknown, at: string[]): unknown => {
      if (isCallback(value)) return this.#spyFor(value, at, onInvoke)
      if (at.length >= DEEPEST || !isOptions(value)) return value
      const entries = Object.entries(value).map(
        ([key, part]) => [key, visit(part, [...at, key])] as const,
      )
      const hasSpy = entries.some(([key, part]) => !Object.is(part, value[key]))
      return hasSpy ? Object.fromEntries(entries) : value
    }
    return args.map((arg, at) => visit(arg, [String(at)]))
  }

  /** An invocation belongs to the latest call that was given the function. */
  #spyFor(callback: Callback, at: string[], onInvoke: OnInvoke): Callback {
    const tell: Callback = (self, ...args) => onInvoke(at, args, () => callback.apply(self, args))
    const entry = this.#spies.get(callback) ?? {
      tell,
      spy: new Proxy(callback, { apply: (_, self, args: unknown[]) => entry.tell(self, ...args) }),
    }
    entry.tell = tell
    this.#spies.set(callback, entry)
    return entry.spy
  }
}

/** A capital marks a component or a class, which is held and not called back, or else a test's mock. */
const isCallback = (value: unknown): value is Callback =>
  typeof value === 'function' && (!/^[A-Z]/.test(value.name) || 'mock' in value)

const isOptions = (value: unknown): value is Values =>
  isPlain(value) && !Array.isArray(value) && !('$$typeof' in value)

import { memory, PortError, type Adapter, type MemoryContext } from '../../core'
import { applyChange, cartActions, rules, type ChangeName } from './changes'
import { checkLimits, checkList, toLine, toQuantity } from './lines'
import { cartDefaults, cartPort, checkFields } from './port'
import type {
  Cart,
  CartActions,
  CartDerived,
  CartError,
  CartFields,
  CartLine,
  CartOptions,
  CartPort,
  LineInput,
  Product,
} from './types'

export type ServerLines<Item extends Product> = Promise<readonly LineInput<Item>[]>

/** Each method resolves to the server's lines, or rejects. An error's `code` and `message` are shown. */
export interface CartApi<Item extends Product = Product> {
  get(): ServerLines<Item>
  addItem(product: Item, quantity: number): ServerLines<Item>
  setQuantity(key: string, quantity: number): ServerLines<Item>
  incrementItem(key: string, by: number): ServerLines<Item>
  decrementItem(key: string, by: number): ServerLines<Item>
  removeItem(key: string): ServerLines<Item>
  clearCart(): ServerLines<Item>
  loadCart(lines: readonly CartLine<Item>[], options: { merge: boolean }): ServerLines<Item>
}

export interface RemoteCartOptions<Item extends Product = Product> extends CartOptions<Item> {
  api: CartApi<Item>
  /** The currency, and lines to show until the server has answered. Default: none. */
  initial?: Partial<Pick<CartFields<NoInfer<Item>>, 'lines' | 'currency'>>
  /**
   * Lines that arrive through `load`, such as a story's, replace the server's cart. Default: `false`,
   * and they show only until the server next answers.
   */
  sendLoads?: boolean
}

/** A cart that a server owns. Changes show at once, and are sent one at a time, in order. */
export function remoteCart<Item extends Product = Product>(
  options: RemoteCartOptions<Item>,
): Adapter<Cart<Item>, CartDerived<Item>> {
  const port = (options?.port ?? cartPort) as unknown as CartPort
  const api = options?.api as unknown as CartApi | undefined
  for (const method of ['get', ...(Object.keys(rules) as ChangeName[])] as const) {
    if (typeof api?.[method] === 'function') continue
    throw new PortError(
      'invalid-adapter',
      `the \`api\` of the "${port.name}" port lacks "${method}". Add it.`,
    )
  }
  const { name = 'remoteCart', key, initial } = options
  checkFields(port.name, { ...cartDefaults, ...initial })
  return memory(port, (context) => connect(context, api!, options.sendLoads), {
    name,
    key,
    initial: { ...initial, isLoading: !initial?.lines },
  }) as never
}

interface Change {
  name: ChangeName
  args: unknown[]
  finish: (isAccepted: boolean) => void
}

function connect(
  { get, set, subscribe, onMount }: MemoryContext<Cart>,
  api: CartApi,
  sendLoads = false,
): CartActions {
  // What is shown is always the server's last answer with the queue replayed on top.
  let confirmed = get().lines
  let shown = confirmed
  const queue: Change[] = []
  /** `confirmed` may not be what the server has: nothing was read yet, or an answer was lost. */
  let isStale = true
  let readError: CartError | null = null
  let failures = 0
  let timer: ReturnType<typeof setTimeout> | undefined
  let isSending = false
  let isMounted = false

  function show(patch: Partial<CartFields>): void {
    const { currency } = get()
    shown = queue.reduce(
      (lines, { name, args }) => applyChange({ lines, currency }, name, args).lines,
      confirmed,
    )
    set({ ...patch, lines: shown, isPending: queue.length > 0 })
  }

  function confirm(answer: readonly LineInput[]): void {
    checkList(answer)
    confirmed = checkLimits(answer.map((line) => toLine(line, get().currency)))
    isStale = false
    failures = 0
  }

  async function send(change: Change): Promise<void> {
    let error: CartError | undefined
    try {
      const method = api[change.name] as (...args: unknown[]) => ServerLines<Product>
      confirm(await method.apply(api, change.args))
    } catch (cause) {
      error = toCartError(cause)
      isStale = true
    }
    queue.shift()
    // A later change that was already on its way does not clear the reason for this rollback.
    show({ isLoading: false, ...(error && { error }) })
    change.finish(!error)
  }

  async function read(): Promise<void> {
    try {
      confirm(await api.get())
      show({ isLoading: false, ...(get().error === readError && { error: null }) })
    } catch (cause) {
      show({ isLoading: false, error: get().error ?? (readError = toCartError(cause)) })
      if (isMounted) timer = setTimeout(pump, Math.min(1000 * 2 ** failures, 30_000))
      failures++
    }
  }

  // One request at a time, so no answer can be older than the one before it.
  async function pump(): Promise<void> {
    if (isSending) return
    isSending = true
    clearTimeout(timer)
    for (let mayRead = true; queue[0] || (isStale && isMounted && mayRead);) {
      mayRead = !!queue[0]
      await (queue[0] ? send(queue[0]) : read())
    }
    isSending = false
  }

  function enqueue(
    name: ChangeName,
    args: unknown[],
    lines: readonly CartLine[],
  ): Promise<boolean> {
    return new Promise((finish) => {
      queue.push({ name, args: normalise(name, args, get().currency), finish })
      set({ lines: (shown = lines), error: null, isPending: true })
      void pump()
    })
  }

  onMount(() => {
    isMounted = true
    const unsubscribe = subscribe(() => {
      const { lines } = get()
      if (lines === shown || JSON.stringify(lines) === JSON.stringify(shown)) return
      if (sendLoads) void enqueue('loadCart', [lines], lines)
      else confirmed = shown = lines
    })
    void pump()
    return () => {
      isMounted = false
      clearTimeout(timer)
      unsubscribe()
    }
  })

  return cartActions((name, args) => {
    const { lines, error } = applyChange(get(), name, args)
    if (error) set({ error })
    return !error && enqueue(name, args, lines)
  })
}

/** The arguments of an accepted change, with defaults filled in and quantities as numbers. */
function normalise(name: ChangeName, [first, second]: unknown[], currency: string): unknown[] {
  if (name === 'clearCart') return []
  if (name === 'loadCart') {
    const lines = (first as LineInput[]).map((line) => toLine(line, currency))
    return [lines, { merge: !!(second as { merge?: boolean } | undefined)?.merge }]
  }
  const target = name === 'addItem' ? first : String(first)
  return name === 'removeItem' ? [target] : [target, toQuantity(second ?? 1, 0)]
}

function toCartError(cause: unknown): CartError {
  const { code, message } = Object(cause) as Partial<Record<keyof CartError, unknown>>
  return {
    code: typeof code === 'string' ? code : 'server',
    message:
      typeof message === 'string' && message ? message : 'The server did not take the change.',
  }
}

import { mount } from '../core/mount'
import type { RunningInstance } from '../core/source'
import { PortError } from '../core/PortError'
import { adaptersByPort } from '../core/adapter'
import { hasHooks } from '../react/adapterHooks'
import { setUpBackend, type Backend } from '../react/backend'
import type { Mounted } from './Mounted'

/** One port of a running backend. */
export interface Run {
  instance: RunningInstance
  /** Makes a change, and resolves once it has settled and shows in the state. */
  perform: (change: () => unknown) => Promise<unknown>
  /** Resolves once the state passes a test. */
  until: (test: (state: never) => unknown, timeout?: number) => Promise<void>
}

/** Mounts a backend for the length of a task. The port defaults to the last adapter's. */
export async function withRun<Result>(
  backend: Backend,
  portName: string | undefined,
  task: (run: Run) => Promise<Result>,
): Promise<Result> {
  const setUp = setUpBackend(backend)
  const inReact = [...adaptersByPort(setUp.adapters).values()].some(hasHooks) || setUp.wrapper
  // Loaded only when needed, so that store-backed contracts run with no React and no DOM.
  const { find, flush, stop } = inReact
    ? (await import('./mountInReact')).mountInReact(setUp)
    : mountPlain(setUp.adapters)
  try {
    const name = portName ?? setUp.adapters.at(-1)?.port.name ?? ''
    const instance = find(name)
    if (!instance) {
      throw new PortError(
        'missing-provider',
        `the backend has no adapter for the "${name}" port. Return one from it.`,
      )
    }
    return await task({
      instance,
      async perform(change) {
        try {
          return await flush(change)
        } finally {
          await new Promise<void>((done) => flush(() => instance.settle(done)))
        }
      },
      until: (test, timeout = 2000) => until(instance, test, timeout),
    })
  } finally {
    stop()
  }
}

function mountPlain(adapters: Parameters<typeof mount>[0]): Mounted {
  const { environment, dispose } = mount(adapters, { strict: true })
  return {
    find: (name) => environment.instances.get(name),
    flush: (change) => change(),
    stop: dispose,
  }
}

/** `setTimeout` fires at once for anything longer, `Infinity` included. It is about 25 days. */
const LONGEST_TIMER = 2 ** 31 - 1

async function until(
  instance: RunningInstance,
  test: (state: never) => unknown,
  timeout: number,
): Promise<void> {
  while (!test(instance.getState() as never)) {
    const started = performance.now()
    const hasChanged = await new Promise<boolean>((resolve) => {
      const finish = (result: boolean): void => {
        clearTimeout(timer)
        unsubscribe()
        resolve(result)
      }
      const timer = timeout > LONGEST_TIMER ? undefined : setTimeout(finish, timeout, false)
      // A store that loads as it gains a subscriber tells of it before `subscribe` has returned.
      const unsubscribe = instance.subscribe(() => queueMicrotask(() => finish(true)))
    })
    timeout -= performance.now() - started
    if (hasChanged && timeout > 0) continue
    if (test(instance.getState() as never)) return
    throw new PortError(
      'timeout',
      `the "${instance.port.name}" port did not reach this state in time: ${String(test)}`,
    )
  }
}

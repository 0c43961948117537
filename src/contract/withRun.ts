import { mount } from '../core/mount'
import { PortError } from '../core/PortError'
import { adaptersByPort } from '../core/adapter'
import { hasHooks } from '../react/adapterHooks'
import { setUpBackend, type Backend } from '../react/backend'
import type { Mounted } from './Mounted'
import { PortRun } from './PortRun'

/** Mounts a backend for the length of a task. The port defaults to the last adapter's. */
export async function withRun<Result>(
  backend: Backend,
  portName: string | undefined,
  task: (run: PortRun) => Promise<Result>,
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
    const run = new PortRun(instance, flush)
    try {
      return await task(run)
    } finally {
      run.closeReads()
    }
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

import { act } from '@testing-library/react'
import { Profiler, type ReactNode } from 'react'
import { hydrateRoot } from 'react-dom/client'
import { renderToString } from 'react-dom/server'
import { PortError } from 'stateport/core'
import { expect, onTestFinished } from 'vitest'

/** Expects a `PortError` with this code, whose message has every one of the words. */
export function expectPortError(run: () => unknown, code: string, ...words: string[]) {
  let caught: unknown
  try {
    run()
  } catch (error) {
    caught = error
  }
  expect(caught).toBeInstanceOf(PortError)
  expect(caught).toMatchObject({ code })
  for (const word of words) expect((caught as Error).message).toContain(word)
}

/** Counts commits, which StrictMode does not double. */
export function commitCounter() {
  const commits: Record<string, number> = {}
  const Count = ({ id, children }: { id: string; children: ReactNode }) => (
    <Profiler id={id} onRender={() => (commits[id] = (commits[id] ?? 0) + 1)}>
      {children}
    </Profiler>
  )
  return { commits, Count }
}

export function deferred<Value = void>() {
  let resolve!: (value: Value) => void
  let reject!: (error: unknown) => void
  const promise = new Promise<Value>((...settle) => ([resolve, reject] = settle))
  return { promise, resolve, reject }
}

export const nextTask = () => new Promise((resolve) => setImmediate(resolve))

/** Renders to HTML, then hydrates. A hydration error is logged, which fails the test. */
export async function hydrate(server: ReactNode, client = server, between?: () => void) {
  const container = document.createElement('div')
  const html = (container.innerHTML = renderToString(server))
  between?.()
  const root = await act(async () =>
    hydrateRoot(container, client, { onRecoverableError: (error) => console.error(error) }),
  )
  onTestFinished(() => act(() => root.unmount()))
  return { html, container }
}

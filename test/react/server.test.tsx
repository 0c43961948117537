// @vitest-environment node
import { Suspense, use } from 'react'
import { prerender } from 'react-dom/static'
import { definePort, fixed, memory, PortProvider, usePort } from 'stateport'
import { expect, it } from 'vitest'
import { deferred } from '../support/helpers'

it('keeps overlapping renders of one adapter apart', async () => {
  const userPort = definePort('user', { id: '' })
  const greetingPort = definePort('greeting', { text: '' })
  const greeting = memory(greetingPort, ({ resolve, set }) => {
    set({ text: `Hello ${resolve(userPort).getState().id}` })
    return {}
  })
  const gate = deferred()
  function Late() {
    use(gate.promise)
    return usePort(greetingPort).text
  }
  const pages = ['a', 'b'].map(async (id) => {
    const { prelude } = await prerender(
      <PortProvider adapters={[fixed(userPort, { id }), greeting]}>
        <Suspense>
          <Late />
        </Suspense>
      </PortProvider>,
    )
    return new Response(prelude).text()
  })
  setTimeout(gate.resolve, 10)
  expect(await Promise.all(pages)).toEqual([
    expect.stringContaining('Hello a'),
    expect.stringContaining('Hello b'),
  ])
})

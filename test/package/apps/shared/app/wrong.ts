// Compiled and never run. A type that has silently become `any` leaves one of these errors out.
import * as fc from 'fast-check'
import { atom } from 'jotai'
import { action, definePort, fixed, memory, override } from 'stateport'
import { memoryCart } from 'stateport/cart'
import { compareAdapters } from 'stateport/contract'
import { fromJotai } from 'stateport/jotai'
import { migrate } from 'stateport/migrate'
import { persist } from 'stateport/persist'
import { fromRedux } from 'stateport/redux'
import { renderWithPorts } from 'stateport/testing'
import { memoryTimezone } from 'stateport/timezone'
import { fromZustand } from 'stateport/zustand'
import { createStore } from 'zustand'
import type { Root } from './backends'
import { counterPort, memoryCounter, useTimes } from './counter'

const port = definePort<{ count: number; add(amount: number): void }>('plain', {
  count: 0,
  add: action,
})
const actions = () => ({ add() {} })
const select = (root: Root) => ({ count: root.total })

// @ts-expect-error a member is missing
definePort<{ count: number; add(): void }>('plain', { count: 0 })
// @ts-expect-error a field has the wrong type
fixed(counterPort, { count: 'one' })
// @ts-expect-error the port has no such member
fixed(counterPort, { total: 1 })
// @ts-expect-error a lookup has the wrong result
override(memoryCounter, { times: () => 'ten' })
// @ts-expect-error an action is missing
memory(port, () => ({}))
// @ts-expect-error a lookup has the wrong argument
export const useWrong = () => useTimes('ten')
// @ts-expect-error a field has the wrong type
renderWithPorts(null).ports.set(counterPort, { count: 'one' })
// @ts-expect-error a field has the wrong type
memoryCart({ lines: 1 })
// @ts-expect-error the port has no such field
persist(memoryCounter, { key: 'counter', fields: ['total'] })
// @ts-expect-error the adapters are for different ports
migrate({ from: memoryCounter, to: memoryTimezone(), stage: 'shadow', once: 'all' })
// @ts-expect-error a field has the wrong type
fromRedux(port, { select: () => ({ count: 'one' }), actions })
// @ts-expect-error a number is no action
fromRedux(port, { select, actions: ({ dispatch }) => ({ add: () => dispatch(1) }) })
// @ts-expect-error the store's state has no such key
fromZustand(port, { store: createStore(() => ({ count: 0 })), select, actions })
// @ts-expect-error an atom has the wrong type
fromJotai(port, { atoms: { count: atom('one') }, actions })

void compareAdapters({
  port,
  reference: () => fixed(port),
  candidate: () => fixed(port),
  // @ts-expect-error an argument has the wrong type
  actions: { add: fc.tuple(fc.string()) },
})

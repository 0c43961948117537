import * as fc from 'fast-check'
import { override } from 'stateport'
import { compareAdapters } from 'stateport/contract'
import { onRedux } from './backends'
import { counterPort, memoryCounter } from './counter'
import { expect, test } from './support'

const options = {
  port: counterPort,
  reference: onRedux,
  actions: { add: fc.tuple(fc.nat(9)) },
  reads: { times: fc.tuple(fc.nat(9)) },
  seed: 1,
  runs: 10,
}

test('backends that agree pass', () =>
  compareAdapters({ ...options, candidate: () => memoryCounter }))

test('a difference is found and shrunk', async () => {
  const candidate = () => override(memoryCounter, { add() {} })
  const message = await compareAdapters({ ...options, candidate }).catch(String)
  expect(message).toMatch(/After:\n {2}1\. add\(1\)\ncount differs/)
})

import { configureStore } from '@reduxjs/toolkit'
import fc from 'fast-check'
import { useState } from 'react'
import { action, definePort, fixed, fromHook, lookup, memory, query, querySource } from 'stateport'
import { compareAdapters, contractCases, defineContract } from 'stateport/contract'
import { fromRedux } from 'stateport/redux'
import { describe, expect, it, vi } from 'vitest'
import { nextTask } from '../support/helpers'

const port = definePort(
  'notes',
  { note: lookup(), replies: query(), pin: lookup(), reply: action() },
  { secret: ['pin'] },
)

/** A correct backend whose data is outside its fields, with some members replaced. */
const notes =
  (replace = () => ({})) =>
  () =>
    memory(port, ({ invalidate }) => {
      const byId = { a: [], b: [] }
      const save = (id, text) => void (byId[id] = [...byId[id], text])
      return {
        note: (id) => ({ count: byId[id].length }),
        replies: async (id) => (await nextTask(), byId[id]),
        pin: () => 'pin-one',
        reply: (id, text) => (save(id, text), invalidate()),
        ...replace({ save, invalidate, byId }),
      }
    })
const having = (members) => notes(() => members)
const forgetting = (kept) =>
  notes(({ save, invalidate }) => ({ reply: (id, text) => (save(id, text), invalidate(kept)) }))

const append = (byId, id, text) => ({ ...byId, [id]: [...byId[id], text] })
const onHook = () =>
  fromHook(port, function useNotes() {
    const [byId, setById] = useState({ a: [], b: [] })
    return {
      note: (id) => ({ count: byId[id].length }),
      replies: (id) => byId[id],
      reply: (id, text) => setById((old) => append(old, id, text)),
    }
  })

const id = fc.constantFrom('a', 'b')
const compare = (candidate, more?) =>
  compareAdapters({
    reference: notes(),
    candidate,
    actions: { reply: fc.tuple(id, fc.string()) },
    reads: { note: fc.tuple(id), replies: fc.tuple(id) },
    seed: 1,
    runs: 20,
    maxCalls: 5,
    ...more,
  })
const messageOf = (comparing) => comparing.then(expect.unreachable, ({ message }) => message)
const fail = (text) => () => {
  throw new Error(text)
}

describe('compareAdapters with reads', () => {
  it('passes backends that agree, though one loads and the other has its data at once', () =>
    compare(onHook))

  it('compares a selector with a fake', async () => {
    const onRedux = (extra) => () =>
      fromRedux(port, {
        store: configureStore({
          middleware: () => [],
          reducer: (byId = { a: [], b: [] }, { type, id, text }) =>
            type === 'replied' ? append(byId, id, text) : byId,
        }),
        lookups: { note: (root, id) => ({ count: root[id].length * extra }) },
        actions: { reply: (id, text) => ({ type: 'replied', id, text }) },
      })
    const reads = { note: fc.tuple(id) }
    await compare(onRedux(1), { reads })
    await expect(compare(onRedux(2), { reads })).rejects.toThrow(/note\("."\)\.count differs/)
  })

  it('finds a query that is not invalidated, and prints it with its arguments', async () => {
    const onlyA = fc.constant('a')
    const message = await messageOf(
      compare(forgetting('note'), {
        actions: { reply: fc.tuple(onlyA, fc.string()) },
        reads: { note: fc.tuple(onlyA), replies: fc.tuple(onlyA) },
      }),
    )
    expect(message.split('\n')).toEqual([
      'stateport: the candidate for the "notes" port differs from the reference (seed: 1).',
      'After:',
      '  1. reply("a", "")',
      'replies("a").0 differs:',
      '  reference: ""',
      '  candidate: undefined',
    ])
  })

  it('finds a lookup that is not invalidated', () =>
    expect(compare(forgetting('replies'))).rejects.toThrow(/note\("."\)\.count differs/))

  it.each([
    ['note', /note\("a"\) \(error thrown\) differs:\n.*undefined\n.*Error: one/],
    ['replies', /replies\("a"\) \(failure\) differs:\n.*undefined\n.*Error: one/],
  ])('compares whether %s went wrong, and not how', async (name, pattern) => {
    const broken = having({ [name]: fail('one') })
    await expect(compare(broken)).rejects.toThrow(pattern)
    await compare(broken, { reference: having({ [name]: fail('two') }) })
  })

  it('applies ignore inside a read', async () => {
    const stamped = notes(({ byId }) => ({ note: (id) => ({ count: byId[id].length, at: 1 }) }))
    await expect(compare(stamped, { ignore: ['at'] })).rejects.toThrow('.at differs')
    await compare(stamped, { ignore: ['note.at'] })
  })

  it('hides a secret read, and its value wherever else that shows', async () => {
    const leaking = having({ pin: () => 'pin-two', note: () => ({ count: 'is pin-two' }) })
    const reads = { pin: fc.constant(['card-1234']), note: fc.tuple(id) }
    const message = await messageOf(compare(leaking, { reads }))
    expect(message).toContain('pin("[hidden]") differs')
    expect(message).toContain('"is [hidden]"')
    expect(message).not.toMatch(/pin-one|pin-two|card-1234/)
    const thrown = await messageOf(compare(having({ pin: fail('pin-three') }), { reads }))
    expect(thrown).toContain('pin("[hidden]") differs')
    expect(thrown).not.toContain('pin-three')
  })

  it('compares a port that has no actions', async () => {
    const sums = definePort('sums', { double: lookup() })
    const against = (double) =>
      compareAdapters({
        reference: () => fixed(sums, { double: (n) => n * 2 }),
        candidate: () => fixed(sums, { double }),
        reads: { double: fc.tuple(fc.nat(100)) },
        seed: 1,
      })
    await against((n) => n + n)
    await expect(against((n) => Math.min(n * 2, 20))).rejects.toThrow(
      'Before any call,\ndouble(11) differs',
    )
  })

  it.each([
    [{ reads: { not: fc.tuple() } }, 'does not take "not"'],
    [{ reads: { reply: fc.tuple() } }, 'Allowed here: note, pin, replies'],
    [{ reads: {}, actions: undefined }, 'Give `actions` or `reads` an entry'],
    [{ reference: onHook, reads: { pin: fc.tuple() } }, 'no function for the lookup "pin"'],
  ])('refuses a set-up that cannot work: %#', (wrong, words) =>
    expect(compare(onHook, wrong)).rejects.toThrow(words),
  )

  it('names a query that never settles', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
    const replies = vi.fn(() => new Promise(() => {}))
    const message = messageOf(compare(having({ replies })))
    while (replies.mock.calls.length === 0) await nextTask()
    while (vi.getTimerCount() > 0) await nextTask().then(() => vi.advanceTimersToNextTimerAsync())
    expect(await message).toMatch(/replies\("."\) of the "notes" port did not finish loading/)
  })
})

describe('a contract case', () => {
  const run = (check, backend) => contractCases(defineContract(port, { check }), backend)[0].run()

  async function showsReply({ read, actions }, { same, until }) {
    const replies = read('replies', 'a')
    await until(() => replies.getState().isSuccess, Infinity)
    await actions.reply('a', 'Yes')
    await until(() => !replies.getState().isFetching, Infinity)
    same(replies.getState().data, ['Yes'])
    same(read('note', 'a').getState(), { count: 1 })
  }

  it('reads lookups and queries, and waits for them', async () => {
    await run(showsReply, notes())
    await run(showsReply, onHook)
    await expect(run(showsReply, forgetting('note'))).rejects.toMatchObject({
      code: 'contract-broken',
    })
  })

  it('releases what it read, even when it fails', async () => {
    const release = vi.fn()
    const replies = querySource(() => ({
      getState: () => ({ status: 'loading' }),
      subscribe: () => release,
      refetch() {},
    }))
    const check = ({ read }) => (read('replies', 'a'), fail('broken')())
    await expect(run(check, having({ replies }))).rejects.toThrow('broken')
    expect(release).toHaveBeenCalledOnce()
  })

  it('hides the value of a secret read', async () => {
    const check = ({ read }, { same }) => same(read('pin').getState(), 'other')
    expect(await messageOf(run(check, notes()))).toMatch(/actual: +"\[hidden\]"/)
  })
})

import { act } from '@testing-library/react'
import { List, Map as ImmutableMap, Set as ImmutableSet } from 'immutable'
import { action, definePort, memory } from 'stateport'
import { createTally } from 'stateport/migrate'
import { describe, expect, it, vi } from 'vitest'
import { deferred, nextTask } from '../support/helpers'
import { renderMigration } from '../support/migrating'
import { push, twoStores } from '../support/twoStores'
import { inScope, setUp } from './support'

const fail = () => {
  throw new Error('broken')
}

describe('outcomes', () => {
  it.each([
    ['old', {}, []],
    ['shadow', {}, [['matched', undefined]]],
    ['live', {}, [['matched', undefined]]],
    ['live', { live: 'mirror' }, [['not-compared', 'mirror']]],
    [
      'shadow',
      { once: 'all', stores: twoStores({ toActions: { add: fail } }) },
      [['not-compared', 'once']],
    ],
    ['shadow', { stores: twoStores({ toActions: { add: fail } }) }, [['mismatched', 'threw']]],
    ['shadow', { stores: twoStores({ toActions: { add() {} } }) }, [['mismatched', 'differed']]],
    ['new', {}, []],
  ])('in %s, case %#', (stage, options, expected) => {
    const { view, outcomes } = setUp(stage, options)
    act(() => view.current.add('a'))
    expect(outcomes).toEqual(
      expected.map(([outcome, reason]) => ({
        port: 'inbox',
        stage,
        action: 'add',
        outcome,
        reason,
      })),
    )
  })

  it('is never silent about a wrong save during which a push arrives', async () => {
    const stores = twoStores({ toActions: { save: (_, wait) => wait() } })
    const { view, write, fates } = setUp('shadow', { stores })
    const gate = deferred()
    act(() => void view.current.save('a', () => gate.promise))
    await act(async () => write.from(push('pushed')))
    await act(nextTask)
    await act(async () => gate.resolve())
    expect(fates()).toEqual(['outside-write'])
  })

  it('matches calls that overlap, but not one whose fault a later call hides', async () => {
    const right = setUp('shadow')
    await act(() =>
      Promise.all(['a', 'b'].map((item) => right.view.current.save(item, async () => {}))),
    )
    expect(right.fates()).toEqual(['matched', 'matched'])

    const stores = twoStores({
      toActions: { save: (_, wait) => (stores.write.to(push('wrong')), wait()) },
    })
    const wrong = setUp('shadow', { stores })
    const gate = deferred()
    act(() => void wrong.view.current.save('a', () => gate.promise.then(fail)).catch(() => {}))
    act(() => wrong.view.current.signOut())
    await act(async () => gate.resolve())
    expect(wrong.fates()).toEqual(['overlapped', 'matched'])
  })

  it('counts a call that never ends, once', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
    const { view, fates, unmount } = setUp('shadow')
    const hang = () => act(() => void view.current.save('a', () => deferred().promise))
    hang()
    await act(() => vi.advanceTimersByTimeAsync(10_000))
    hang()
    unmount()
    expect([fates(), vi.getTimerCount()]).toEqual([['timeout', 'unmounted'], 0])
  })

  it('are tallied by port and action', () => {
    const { onOutcome, summary } = createTally()
    const { view } = setUp('shadow', { onOutcome, once: ['signOut'] })
    act(() => view.current.add('a'))
    const earlier = summary()
    act(() => view.current.add('b'))
    act(() => view.current.signOut())
    expect(earlier.inbox.add.matched).toBe(1)
    expect(summary()).toEqual({
      inbox: {
        add: { matched: 2, mismatched: 0, 'not-compared': 0 },
        signOut: { matched: 0, mismatched: 0, 'not-compared': 1 },
      },
    })
  })
})

describe('outside writes', () => {
  it('are reported at once, and then once a second for each field, with a count', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
    const { write, reports, unmount } = setUp('shadow')
    const counts = () => reports.map(({ count, differences }) => [differences[0].path, count])
    for (let at = 0; at < 5; at++) act(() => write.from(push(at)))
    act(() => write.from(() => ({ note: 'n' })))
    expect(counts()).toEqual([
      ['items.0', 1],
      ['note', 1],
    ])
    await act(() => vi.advanceTimersByTimeAsync(1000))
    act(() => write.from(push(5)))
    expect(counts().slice(2)).toEqual([['items.4', 4]])
    unmount()
    expect([counts().slice(3), vi.getTimerCount()]).toEqual([[['items.5', 1]], 0])
  })

  it.each([
    ['live', 'to', 0],
    ['live', 'from', 1],
    ['new', 'to', 0],
    ['new', 'from', 1],
    ['old', 'to', 0],
  ])('in a mirror in %s, to `%s`, give %i reports', (stage, side, count) => {
    const { write, reports } = setUp(stage, { live: 'mirror' })
    act(() => write[side](push('x')))
    expect(reports.map(({ kind }) => kind)).toEqual(Array(count).fill('outside-write'))
  })
})

describe('values', () => {
  const portOf = (value) => definePort('held', { value, version: 0, run: action })

  /** Each side's action replaces the value with what its function makes of it. */
  function pair(onFrom, onTo = onFrom, value = null) {
    const port = portOf(value)
    const side = (change) =>
      memory(port, ({ set }) => ({
        run: (arg) =>
          set(({ value, version }) => ({
            value: change(value, arg) ?? value,
            version: version + 1,
          })),
      }))
    return { from: side(onFrom), to: side(onTo) }
  }

  function outcomeOf(onFrom, onTo?, options?) {
    const { actions, outcomes, reports } = inScope({ ...pair(onFrom, onTo), ...options })
    actions.run()
    expect(reports.length).toBe(outcomes[0] === 'differed' ? 1 : 0)
    return outcomes.join()
  }

  it.each([
    ['URLs', (text) => new URL(`http://127.0.0.1/${text}`)],
    ['search parameters', (text) => new URLSearchParams({ text })],
    ['patterns', (text) => new RegExp(text)],
    ['dates in a map', (text) => new Map([[1, new Date(text.length)]])],
    ['Immutable.js lists of records', (text) => List([{ text }])],
    ['Immutable.js maps of lists', (text) => ImmutableMap({ list: List([{ text }]) })],
  ])('compares %s by content', (_, make) => {
    expect(outcomeOf(() => make('a'))).toBe('matched')
    expect(
      outcomeOf(
        () => make('a'),
        () => make('bb'),
      ),
    ).toBe('differed')
  })

  it('matches Immutable.js values with different histories', () => {
    expect(
      outcomeOf(
        () => List([1, 2]),
        () => List([0, 1, 2]).shift(),
      ),
    ).toBe('matched')
    expect(
      outcomeOf(
        () => ImmutableSet([1, 2]),
        () => ImmutableSet([2, 1]),
      ),
    ).toBe('matched')
  })

  it.each([
    [['value.*.id'], (id, text) => ({ [id]: { id, text } })],
    [['value.$key'], (id, text) => ({ [id]: { text } })],
  ])('lets %j cover generated keys, and still compares their entries', (ignore, table) => {
    expect(
      outcomeOf(
        () => table('x', 'a'),
        () => table('y', 'a'),
        { ignore },
      ),
    ).toBe('matched')
    expect(
      outcomeOf(
        () => table('x', 'a'),
        () => table('y', 'b'),
        { ignore },
      ),
    ).toBe('differed')
    expect(
      outcomeOf(
        () => table('x', 'a'),
        () => table('y', 'a'),
        { ignore: ['value.*.time'] },
      ),
    ).toBe('differed')
  })

  class Basket {
    items = []
    add() {
      this.items.push('a')
    }
    get size() {
      return this.items.length
    }
  }
  class Sealed {
    #size = 0
    add() {
      this.#size++
    }
    get size() {
      return this.#size
    }
  }

  it.each([
    [Basket, 'matched'],
    [Sealed, 'shared-instance'],
  ])('changes an instance once, in place, and keeps it through the stages: %#', (Class, fate) => {
    const basket = new Class()
    const fates = []
    const onOutcome = ({ outcome, reason }) => fates.push(reason ?? outcome)
    const sides = pair(({ basket }) => basket.add(), undefined, { basket })
    const { view, setStage, reports } = renderMigration({ ...sides, stage: 'shadow', onOutcome })
    for (const stage of ['shadow', 'live', 'shadow']) {
      setStage(stage)
      act(() => view.current.run())
      expect(view.current.value.basket).toBe(basket)
    }
    expect([basket.size, fates, reports]).toEqual([3, [fate, fate, fate], []])
  })

  it('finds a new side that changes an instance wrongly, and keeps that from the user', () => {
    const { actions, outcomes, getState } = inScope(
      pair(
        () => {},
        (basket) => basket.add(),
        new Basket(),
      ),
    )
    actions.run()
    expect([outcomes, getState().value.size]).toEqual([['differed'], 0])
  })

  it('does not compare what is nested too deep, and copes with a cycle', () => {
    const nest = () => Array.from({ length: 20_000 }).reduce((inner) => ({ inner }), 0)
    expect(outcomeOf(nest)).toBe('too-deep')
    const given = inScope(pair((_, arg) => arg))
    given.actions.run(nest())
    expect([given.outcomes, given.reports]).toEqual([['too-deep'], []])

    function ring() {
      const node = { next: [] }
      node.next.push(node)
      return node
    }
    expect(outcomeOf(ring)).toBe('matched')
    expect(outcomeOf(ring, () => ({ next: [] }))).toBe('differed')
  })

  it('neither reads nor copies again an entity that no side replaced', () => {
    const read = vi.fn(() => 'text')
    const rows = Array.from({ length: 500 }, (_, id) =>
      Object.defineProperty({ id }, 'text', { get: read, enumerable: true }),
    )
    for (const once of [[], 'all']) {
      const { actions, outcomes } = inScope({
        ...pair((list) => [{ id: 'new' }, ...list.slice(0, -1), 1, 2], undefined, rows),
        once,
      })
      read.mockClear()
      actions.run()
      expect([read.mock.calls.length, outcomes]).toEqual([0, [once === 'all' ? 'once' : 'matched']])
    }
  })
})

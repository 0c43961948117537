// npm run bench [-- --rounds 21 --only speed --against <commit>]
import { serve } from '@hono/node-server'
import { cpus } from 'node:os'
import { parseArgs } from 'node:util'
import { launch } from '../scripts/chromium.js'
import { bundle, pageOf } from '../scripts/page.js'
import { aliasAt } from './aliasAt.js'

const { values: options } = parseArgs({
  options: {
    rounds: { type: 'string', default: '21' },
    only: { type: 'string' },
    against: { type: 'string' },
  },
})
const WARM_UP = 4
// Where a page's objects happen to lie in memory shifts all its times, so pages are replaced.
const ROUNDS_PER_PAGE = 7
const ours = ['memory', 'memory, selector form', 'fromRedux', 'fromRedux in shadow']
const withLookups = ['named hooks on memory', 'lookups on Redux']
const peers = [
  'Zustand',
  'useSelector',
  'Jotai',
  'use-context-selector',
  'context',
  'floor (useState)',
]
const works = {
  one: 'A field that one reads',
  row: 'One row',
  all: 'A field that all read',
  mount: 'Mount',
  inside: 'One reader inside a group',
}
// How many times faster than the peer each must be, in the order of `works`.
const targets = [
  ['named hooks on memory', 'Zustand', [15, undefined, 1.1, 0.85]],
  ['lookups on Redux', 'useSelector', [15, 1.2, 3, 0.95]],
  ['memory', 'Zustand', []],
  ['fromRedux', 'useSelector', []],
]

async function servePage(alias) {
  const fetch = pageOf((await bundle('bench/page.js', alias)).code)
  return new Promise((resolve) => {
    const started = serve({ fetch, hostname: '127.0.0.1', port: 0 }, () => resolve(started))
  })
}
const server = await servePage()
const earlierServer = options.against && (await servePage(aliasAt(options.against)))
/** A contender as it was at the commit that `--against` names. */
const EARLIER = ` at ${options.against}`
const browser = await launch(['--js-flags=--expose-gc'])

async function openPage(name) {
  const { port } = (String(name).endsWith(EARLIER) ? earlierServer : server).address()
  const page = await browser.newPage()
  await page.goto(`http://127.0.0.1:${port}`)
  const session = await page.context().newCDPSession(page)
  const collect = () => session.send('HeapProfiler.collectGarbage')
  return {
    call: (name, argument) =>
      page.evaluate(([name, argument]) => window[name](argument), [name, argument]),
    collect,
    async heap() {
      for (let pass = 0; pass < 3; pass++) await collect()
      return (await session.send('Runtime.getHeapUsage')).usedSize
    },
    close: () => page.close(),
  }
}

/** The median for each name. Each has a page to itself, and they take turns, in a shifting order. */
async function medians(names, measure) {
  const runs = names.map((name) => ({ name, times: [] }))
  for (let left = Number(options.rounds); left > 0; left -= ROUNDS_PER_PAGE) {
    for (const run of runs) run.page = await openPage(run.name)
    for (let round = -WARM_UP; round < Math.min(left, ROUNDS_PER_PAGE); round++) {
      for (const { name, page, times } of runs) {
        const time = await measure(page, name)
        if (round >= 0) times.push(time)
      }
      runs.push(runs.shift())
    }
    for (const { page } of runs) await page.close()
  }
  return Object.fromEntries(
    runs.map(({ name, times }) => [name, times.sort((a, b) => a - b)[times.length >> 1]]),
  )
}

const timeAll = (names, work, size) =>
  medians(names, (page, name) => page.call('time', { name: name.replace(EARLIER, ''), work, size }))
const short = (number) =>
  Number(number.toPrecision(3)).toLocaleString('en', { maximumFractionDigits: 5 })
function table(title, head, rows) {
  const lines = [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`)
  console.log(`\n${title}\n\n${lines.join('\n')}`)
}

const parts = {
  async speed() {
    const names =
      options.only === 'targets'
        ? [...targets.slice(0, 2).flatMap((pair) => pair.slice(0, 2)), peers.at(-1)]
        : [...withLookups, ...ours, ...peers]
    const results = []
    for (const work in works) results.push(await timeAll(names, work, 5000))
    table(
      '5,000 consumers, in ms',
      ['', ...Object.values(works)],
      names.map((name) => [name, ...results.map((times) => short(times[name]))]),
    )
    const judge = ([name, peer, least], at) => {
      const ratio = results[at][peer] / results[at][name]
      if (!least[at]) return `${short(ratio)}×`
      return `${short(ratio)}× (target ${short(least[at])}×${ratio < least[at] ? ', **missed**' : ''})`
    }
    const shown = targets.filter(([name]) => names.includes(name))
    table(
      'Times faster',
      ['', ...shown.map(([name, peer]) => `${name} against ${peer}`)],
      Object.values(works).map((work, at) => [work, ...shown.map((target) => judge(target, at))]),
    )
  },

  async scale() {
    const names = ['memory', 'fromRedux', 'Zustand', 'useSelector', 'floor (useState)']
    const sizes = [500, 5000, 50_000]
    const rows = []
    for (const work of ['one', 'row']) {
      for (const size of sizes) {
        const times = await timeAll(names, work, size)
        rows.push([
          works[work],
          size.toLocaleString('en'),
          ...names.map((name) => short(times[name])),
        ])
      }
    }
    table('By number of consumers, in ms', ['', 'Consumers', ...names], rows)
  },

  async heap() {
    const rows = []
    for (const name of [...withLookups, ...ours.slice(0, 3), 'Zustand', 'useSelector']) {
      const page = await openPage(name)
      await page.call('time', { name, work: 'mount', size: 5000 })
      const each = []
      for (const work of ['all', 'row']) {
        const empty = await page.heap()
        await page.call('hold', { name, work, size: 5000 })
        each.push(Math.round(((await page.heap()) - empty) / 5000))
        await page.call('release')
      }
      // The first thousands settle the compiler's own memory.
      await page.call('churn', { name, times: 3000 })
      const before = await page.heap()
      await page.call('churn', { name, times: 1000 })
      rows.push([name, ...each, (await page.heap()) - before])
      await page.close()
    }
    table(
      'Heap, in bytes',
      [
        '',
        'For each reader of one value',
        'For each reader of a row',
        'Growth over 1,000 remounts',
      ],
      rows,
    )
  },

  async arguments() {
    const growths = []
    for (const name of withLookups) {
      const page = await openPage(name)
      await page.call('churnArguments', { name, count: 100_000 })
      const before = await page.heap()
      await page.call('goOn', 100_000)
      growths.push((await page.heap()) - before)
      await page.close()
    }
    table('Growth of the heap over 100,000 different arguments, in bytes', withLookups, [growths])
  },

  async setup() {
    const names = ['memory', 'fromRedux', 'useSelector']
    const times = await medians(names, (page, name) => page.call('setUp', name))
    table('Set-up of a test or story, in ms', names, [names.map((name) => short(times[name]))])
  },

  async cart() {
    const times = await medians([1000, 10_000], (page, size) => page.call('loadCart', size))
    table(
      'Loading and pricing a stored cart, in ms',
      ['1,000 lines', '10,000 lines', 'Ratio'],
      [[times[1000], times[10_000], times[10_000] / times[1000]].map(short)],
    )
  },
}

async function compareWithEarlier() {
  const names = ours.flatMap((name) => [name, name + EARLIER])
  const results = []
  for (const work in works) results.push(await timeAll(names, work, 5000))
  table(
    `Time taken, as a multiple of the time${EARLIER}`,
    ['', ...Object.values(works)],
    ours.map((name) => [
      name,
      ...results.map((times) => `${short(times[name] / times[name + EARLIER])}×`),
    ]),
  )
}

try {
  console.log(
    `Chromium ${browser.version()}, ${cpus().length} × ${cpus()[0].model}, medians of ${options.rounds}`,
  )
  const chosen =
    options.only === 'targets' ? ['speed'] : options.only ? [options.only] : Object.keys(parts)
  if (options.against) await compareWithEarlier()
  for (const name of options.against ? [] : chosen) {
    if (!parts[name]) throw new Error(`--only takes targets, ${Object.keys(parts).join(', ')}.`)
    await parts[name]()
  }
} finally {
  await browser.close()
  server.close()
  earlierServer?.close()
}

'use client'

import { atom, useStore, type Atom, type createStore, type PrimitiveAtom } from 'jotai'
import { checkFields } from '../core/checks'
import { portDefinition } from '../core/definePort'
import { PortError } from '../core/PortError'
import type { PortDefinition } from '../core/source'
import type {
  Actions,
  Adapter,
  AdapterContext,
  AdapterOptions,
  Exact,
  Fields,
  Port,
} from '../core/types'
import { deepEqual } from '../utils/equality'
import { fromKeys, type Values } from '../utils/values'
import { bindStore } from './bindStore'
import type { Connection } from './BoundSource'
import { unsupportedVersion } from './unsupportedVersion'

type JotaiStore = ReturnType<typeof createStore>

export interface JotaiContext extends AdapterContext, Pick<JotaiStore, 'get' | 'set'> {}

export interface JotaiOptions<Members, Given = Actions<Members>> extends AdapterOptions {
  /** An atom for each field. Loading writes those that changed. */
  atoms: { [Name in keyof Required<Fields<Members>>]: Atom<Fields<Members>[Name]> }
  actions: (context: JotaiContext) => Exact<Given, Actions<Members>>
  /** Default: the store that Jotai's own hooks would use. */
  store?: JotaiStore | undefined
}

type Atoms = Record<string, Atom<unknown>>

/** An adapter for Jotai atoms. An instance keeps the atoms that it started with. */
export function fromJotai<Members, Derived, const Given>(
  port: Port<Members, Derived>,
  options: JotaiOptions<NoInfer<Members>, Given>,
): Adapter<Members, Derived> {
  if (!useStore) throw unsupportedVersion('fromJotai', 'jotai 2')
  const [read] = portDefinition(port).reads
  if (read) {
    throw new PortError(
      'invalid-adapter',
      `fromJotai cannot answer "${read}" of the "${port.name}" port, or any lookup or query. ` +
        'Use `fromStore`, with `store.get` in its `lookups`.',
    )
  }
  const given = { ...(options as unknown as JotaiOptions<Values>), select: (root: Values) => root }
  return bindStore(port, given, {
    name: 'fromJotai',
    required: ['atoms'],
    store: given.store,
    useStore: useProvidedStore,
    connect: (getOptions) => connect(portDefinition(port), getOptions()),
  })
}

const useProvidedStore = (): { store: JotaiStore } => ({ store: useStore() })

function connect(port: PortDefinition, options: JotaiOptions<Values>): Connection {
  const { atoms, name = 'fromJotai' } = options
  const store = options.store!
  checkFields({ port, name }, atoms)
  const canLoad = Object.values(atoms).some((candidate) => 'write' in candidate)
  return {
    getState: () => fromKeys(port.fields, (field) => store.get(atoms[field]!)),
    subscribe(listener) {
      const stops = Object.values(atoms).map((watched) => store.sub(watched, listener))
      return () => stops.forEach((stop) => stop())
    },
    makeActions: (setUp: JotaiOptions<Values>['actions'], context) =>
      setUp({ ...context, get: store.get, set: store.set }),
    load: canLoad ? (fields) => store.set(loadAtom, port, atoms, fields) : undefined,
  }
}

// Written through one atom, so that subscribers never see half of a load.
const loadAtom = atom(null, (get, set, port: PortDefinition, atoms: Atoms, fields: Values) => {
  const before = fromKeys(port.fields, (field) => get(atoms[field]!))
  const changed = port.fields.filter((field) => !Object.is(before[field], fields[field]))
  const writable = changed.filter((field) => 'write' in atoms[field]!)
  const write = (values: Values): void =>
    writable.forEach((field) => set(atoms[field] as PrimitiveAtom<unknown>, values[field]))
  write(fields)
  // A read-only atom may follow from the ones just written. If it does not, the load is undone.
  const stuck = changed.find(
    (field) => !writable.includes(field) && !deepEqual(get(atoms[field]!), fields[field]),
  )
  if (!stuck) return
  write(before)
  throw new PortError(
    'cannot-load',
    `"${stuck}" of the "${port.name}" port is a read-only atom. Map it to a writable one.`,
  )
})

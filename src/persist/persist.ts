import { adapterDefinition } from '../core/adapter'
import { checkKnown } from '../core/checks'
import { PortError } from '../core/PortError'
import type { PortDefinition } from '../core/source'
import type { Adapter, FieldName } from '../core/types'
import { wrapAdapter } from '../core/wrapAdapter'
import { pick } from '../utils/values'
import { persistedMark } from './isPersisted'
import { persistedSource } from './persistedSource'
import type { PersistOptions, Settings } from './types'

/** Stores some of an adapter's fields, and keeps tabs in step. The adapter must have `load`. */
export function persist<Members, Derived, Name extends FieldName<NoInfer<Members>>>(
  adapter: Adapter<Members, Derived>,
  options: PersistOptions<NoInfer<Members>, Name>,
): Adapter<Members, Derived> {
  const { port } = adapterDefinition(adapter)
  const props = { ...options, [persistedMark]: true } as unknown as Settings
  checkSettings(port, props)
  return wrapAdapter(adapter, { name: 'persist', props, create: persistedSource }, options)
}

const LONGEST_TIMER = 2 ** 31 - 1

function checkSettings(port: PortDefinition, settings: Settings): void {
  const { storageKey, fields, loading, transformer, delay = 0, fillDefaults = [] } = settings
  function need(isGiven: unknown, what: string): void {
    if (isGiven) return
    throw new PortError('invalid-option', `persisting the "${port.name}" port needs ${what}.`)
  }
  need(
    storageKey && typeof storageKey === 'string' && Array.isArray(fields),
    'a `storageKey` and a list of `fields`',
  )
  checkKnown(port, pick({}, fields.concat(loading ?? [])), port.fields)
  need(
    !transformer ||
      (typeof transformer.serialize === 'function' &&
        typeof transformer.deserialize === 'function'),
    'its `transformer` to have `serialize` and `deserialize`',
  )
  need(
    typeof delay === 'number' && delay >= 0 && delay <= LONGEST_TIMER,
    'its `delay` to be a number of milliseconds',
  )
  need(
    Array.isArray(fillDefaults) && fillDefaults.every((field) => fields.includes(field)),
    '`fillDefaults` to be a list of some of its `fields`',
  )
}

import { adapterDefinition, defineAdapter } from '../core/adapter'
import type { Adapter } from '../core/types'
import { Migration } from './Migration'
import { checkSetUp } from './stages'
import type { MigrateOptions, Settings } from './types'

/** An adapter that runs two implementations side by side, compares them, and can roll back. */
export function migrate<Members, Derived>(
  options: MigrateOptions<Members, Derived>,
): Adapter<Members, Derived> {
  const from = adapterDefinition(options.from)
  const to = adapterDefinition(options.to)
  checkSetUp(from, to, options)
  return defineAdapter<Members, Derived, Settings>(
    {
      port: from.port,
      name: 'migrate',
      inner: [from, to],
      props: options,
      create: (context) => new Migration(context),
    },
    options,
  )
}

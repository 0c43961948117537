import { around, recipeOf, toAdapter } from '../core/recipe'
import type { Adapter } from '../core/types'
import { createMigration } from './migration'
import { checkSetUp } from './stages'
import type { MigrateOptions, Settings } from './types'

/** An adapter that runs two implementations side by side, compares them, and can roll back. */
export function migrate<Members, Derived>(
  options: MigrateOptions<Members, Derived>,
): Adapter<Members, Derived> {
  const from = recipeOf(options.from)
  const to = recipeOf(options.to)
  checkSetUp(from, to, options)
  return toAdapter<Members, Derived, Settings>('migrate', options, {
    ...around(from, to),
    props: options,
    create: createMigration,
  })
}

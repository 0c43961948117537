import type { Live, Recipe } from '../core/internals'
import { PortError } from '../core/PortError'
import { flatten } from '../core/recipe'
import type { Settings, Stage } from './types'

const stages: readonly Stage[] = ['old', 'shadow', 'live', 'new']

export const readsNew = (stage: Stage): boolean => stage === 'live' || stage === 'new'
export const usesBoth = (stage: Stage): boolean => stage === 'shadow' || stage === 'live'

export function checkSetUp(from: Recipe, to: Recipe, { stage, once }: Settings): void {
  const refuse = (problem: string): never => {
    throw new PortError(
      'invalid-migration',
      `cannot migrate the "${from.port.name}" port: ${problem}.`,
    )
  }
  if (from.port.name !== to.port.name) {
    refuse(
      `\`to\` is an adapter for the "${to.port.name}" port. Both sides must implement one port`,
    )
  }
  if ([from, to].every((side) => flatten(side).some(({ persisted }) => persisted))) {
    refuse(
      'both sides are persisted, so each change would be merged twice. Use `persist(migrate(...))`',
    )
  }
  if (!stages.includes(stage))
    refuse(`${JSON.stringify(stage)} is not a stage. Use ${stages.join(', ')}`)
  if (once !== 'all' && !Array.isArray(once)) {
    refuse("`once` is required. List the actions that must not run twice, or pass [] or 'all'")
  }
  for (const name of once === 'all' ? [] : once) {
    if (!from.port.actions.includes(name)) {
      refuse(`"${name}" in \`once\` is not an action. Use ${from.port.actions.join(', ')}`)
    }
  }
}

/** Refuses a move that would have to load a side that has no `load`. */
export function checkMove(current: Stage, wanted: Stage, from: Live, to: Live): void {
  const loaded: [side: string, instance: Live, isLoaded: boolean][] = [
    ['to', to, usesBoth(wanted) || (wanted === 'new' && !readsNew(current))],
    ['from', from, wanted === 'live' || (readsNew(current) && !readsNew(wanted))],
  ]
  for (const [side, { source, recipe }, isLoaded] of loaded) {
    if (!isLoaded || source.load) continue
    throw new PortError(
      'cannot-load',
      `cannot move the "${recipe.port.name}" port from stage "${current}" to "${wanted}": that loads ` +
        `state into \`${side}\`. Give the ${recipe.name} adapter a \`load\` option (\`useLoad\` for fromHook).`,
    )
  }
}

import { isPlain, pick, type Values } from '../utils/values'
import { applySchema } from './applySchema'
import { openEnvelope, parseEnvelope, type Encoded } from './format'
import { describeLoss, findDifferences, type Path } from './losses'
import { listPaths, type Reporter } from './Reporter'
import type { Steps } from './steps'
import type { Settings } from './types'

/** Names each path that a write did not hold exactly, once. */
export function* reportLosses(encoded: Encoded, settings: Settings, reporter: Reporter): Steps {
  const remedy = `Use plain data, or a \`transformer\` that can hold it`
  const refused = [...encoded.refused.values()].filter((reason) => reporter.isNew(`!${reason}`))
  if (refused.length > 0) {
    const problem = `cannot store ${listPaths(refused)}, so that field is left as it was. ${remedy}`
    reporter.report('storage-failed', problem, refused)
  }

  const losses = encoded.losses.filter((loss) => reporter.isNew(describeLoss(loss)))
  if (losses.length === 0) return
  const revived = yield* readThroughSchema(encoded, settings)
  const isRevived = (path: Path): boolean =>
    revived !== undefined &&
    findDifferences(valueAt(encoded.state, path), valueAt(revived, path)).length === 0
  const paths = losses.filter(({ path }) => !isRevived(path)).map(describeLoss)
  if (paths.length === 0) return
  reporter.report(
    'inexact-value',
    `will not read back as it is at ${listPaths(paths)}. ${remedy}`,
    paths,
  )
}

function* readThroughSchema(
  { text, state }: Encoded,
  settings: Settings,
): Steps<Values | undefined> {
  const { schema, fields } = settings
  if (!schema) return undefined
  try {
    const found = pick(openEnvelope(parseEnvelope(text)!, settings), fields)
    return yield* applySchema(schema, found, pick(state, fields), [])
  } catch {
    return undefined
  }
}

/** Stops at anything that is not plain, since a path may lead through what `toJSON` gave. */
const valueAt = (whole: unknown, path: Path): unknown =>
  path.reduce((value, key) => (isPlain(value) ? value[key] : value), whole)

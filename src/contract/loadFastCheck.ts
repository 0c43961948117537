import type * as FastCheck from 'fast-check'
import { PortError } from '../core/PortError'

/** Loaded on first use, so that an app with only contracts need not have it. */
export async function loadFastCheck(): Promise<typeof FastCheck> {
  const fc = await import('fast-check')
  if (parseInt(fc.__version) >= 3) return fc
  throw new PortError(
    'unsupported-version',
    `\`compareAdapters\` needs fast-check 3 or later, and found ${fc.__version ?? 'an older version'}. Upgrade it.`,
  )
}

// Storybook runs this in Node. An older one would otherwise fail on an import that it lacks.
import { createRequire } from 'node:module'
import { PortError } from '../core/PortError'

const OLDEST = 9

/** It changes nothing. Every version calls it before it builds. */
export function env<Config>(config: Config): Config {
  const version = findVersion()
  // A canary build has no version of its own.
  if (!version || parseInt(version) >= OLDEST || version.startsWith('0.0.0')) return config
  throw new PortError(
    'unsupported-version',
    `the addon needs storybook ${OLDEST} or later, and found ${version}. Upgrade it, or use \`<PortProvider>\` in a decorator.`,
  )
}

function findVersion(): string | undefined {
  try {
    return (createRequire(`${process.cwd()}/`)('storybook/package.json') as { version: string })
      .version
  } catch {
    // It is being run from outside the app.
    return undefined
  }
}

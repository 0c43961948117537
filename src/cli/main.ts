#!/usr/bin/env node
import { CommandError } from './CommandError'
import { help, parseOptions } from './options'

async function main(): Promise<void> {
  const options = parseOptions(process.argv.slice(2))
  if (!options) return console.log(help)
  const { ts } = await import('ts-morph').catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ERR_MODULE_NOT_FOUND') throw error
    throw new CommandError(
      'This command needs ts-morph. Install it: npm install --save-dev ts-morph',
    )
  })
  if (parseInt(ts.version) < 5) {
    throw new CommandError(
      `This command needs a newer ts-morph than yours, which has TypeScript ${ts.version}. Run: npm install --save-dev ts-morph@28`,
    )
  }
  // Loaded only now, because it imports ts-morph.
  const { extract } = await import('./extract')
  await extract(options)
}

main().catch((error) => {
  console.error(error instanceof CommandError ? `stateport: ${error.message}` : error)
  process.exitCode = error instanceof CommandError ? error.exitCode : 1
})

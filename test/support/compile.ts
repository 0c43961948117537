import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import ts from 'typescript'

/** Type-checks files that exist only in memory, and gives each one's errors as text. */
export function compile(sources: Record<string, string>) {
  const files = new Map(Object.entries(sources).map(([path, code]) => [resolve(path), code]))
  const config = JSON.parse(readFileSync('tsconfig.json', 'utf8'))
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, resolve('.'))
  const host = ts.createCompilerHost(options)
  const { readFile } = host
  host.readFile = (file) => files.get(file) ?? readFile(file)
  const program = ts.createProgram([...files.keys()], options, host)
  return [...files.keys()].map((file) => {
    const found = ts.getPreEmitDiagnostics(program, program.getSourceFile(file))
    return ts.formatDiagnostics(
      found.flatMap((error) => [error, ...(error.relatedInformation ?? [])]),
      host,
    )
  })
}

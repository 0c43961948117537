import { ts } from 'ts-morph'
import type { Left } from '../model'
import { readText } from '../project/readText'

/** Why a file cannot be edited safely, if it cannot. */
export function faultIn(program: ts.Program, file: ts.SourceFile): Left | undefined {
  if (readText(file.fileName) === undefined)
    return { line: 1, reason: 'The file is not UTF-8. Save it as that.' }
  const [error] = program.getSyntacticDiagnostics(file)
  if (!error) return undefined
  const message = ts.flattenDiagnosticMessageText(error.messageText, ' ')
  return {
    line: file.getLineAndCharacterOfPosition(error.start).line + 1,
    reason: `The file has a syntax error: ${message} Mend it.`,
  }
}

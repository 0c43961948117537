import { existsSync } from 'node:fs'
import { ts } from 'ts-morph'
import { bare, descendants } from '../analyse/syntax'
import type { App } from '../project/loadApp'
import { BOM, readText } from '../project/readText'
import type { Style } from '../project/style'
import { Draft } from './Draft'

const MARK = 'Written by `stateport extract`'

export const generatedPath = (app: App, name: string): string =>
  `${app.out}/${name}.${app.isTypeScript ? 'ts' : 'js'}`

/** A generated file, as it is or as `skeleton` begins it. Undefined when its place holds something else. */
export function openGenerated(
  app: App,
  name: string,
  style: Style,
  skeleton: string,
): Draft | undefined {
  const path = generatedPath(app, name)
  // One with another ending, or a folder, would take its imports.
  const rivals = ['', '.ts', '.tsx', '.js', '.jsx'].map((ending) => `${app.out}/${name}${ending}`)
  if (rivals.some((rival) => rival !== path && existsSync(rival))) return undefined
  if (existsSync(path)) {
    const text = readText(path)
    return text?.includes(MARK)
      ? new Draft(path, text.replace(BOM, ''), style, app.graph)
      : undefined
  }
  const text = `// ${MARK}, and yours to edit. While this line stays, a later run adds to it.\n\n${skeleton}\n`
  return new Draft(path, text.replaceAll('\n', style.newline), style, app.graph)
}

/** `const name = callee(…)`. */
export function findCall(
  file: ts.SourceFile,
  callee: string,
): { name: ts.BindingName; call: ts.CallExpression } | undefined {
  for (const { name, initializer } of descendants(file, ts.isVariableDeclaration)) {
    const call = initializer && bare(initializer)
    if (call && ts.isCallExpression(call) && call.expression.getText() === callee)
      return { name, call }
  }
  return undefined
}

export function findValue(file: ts.SourceFile, variable: string): ts.Expression | undefined {
  const found = descendants(file, ts.isVariableDeclaration).find(
    ({ name }) => name.getText() === variable,
  )
  return found?.initializer && bare(found.initializer)
}

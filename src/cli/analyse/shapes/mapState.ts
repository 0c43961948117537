// `mapStateToProps` becomes a lookup for each prop, or one for them all when it shares work between them.
import { ts } from 'ts-morph'
import { code, type Code, type Member } from '../../model'
import { Leave, type Context } from '../Context'
import { lookupOfClosure } from '../lookups'
import {
  bare,
  descendants,
  isConst,
  isFn,
  keyOf,
  soleResult,
  topStatementOf,
  valueOf,
  type Fn,
} from '../syntax'

export type Argument = ts.Expression | ts.MethodDeclaration

export interface MappedProps {
  members: Member[]
  /** The entries of the object that the hook returns. */
  props: Code[]
  /** The call that gives all of the props, if one does. */
  whole?: Code
  /** The hook's parameter. */
  parameter: string
}

export function convertMapState(
  context: Context,
  given: Argument,
  owner: string,
  typeArguments: readonly ts.TypeNode[] = [],
): MappedProps {
  const { checker, style } = context
  const fn = definitionOf(context, given)
  if (
    !isFn(fn) ||
    !returnsObjects(fn) ||
    fn.parameters.some((node) => node.dotDotDotToken ?? node.initializer)
  ) {
    throw new Leave(
      given,
      '`mapStateToProps` is a factory, or is made elsewhere, so what it takes from own props is hidden. Write a function that returns an object.',
    )
  }
  const parameter = parameterOf(context, fn.parameters[1], typeArguments)
  const literal = soleResult(fn)
  if (
    literal &&
    ts.isObjectLiteralExpression(literal) &&
    literal.properties.every(isPlainProperty)
  ) {
    const parts = literal.properties.map((property) => {
      const value = valueOf(property) as ts.Expression
      const reading = { result: checker.getTypeAtLocation(value), name: keyOf(property), owner }
      const { member, args } = lookupOfClosure(context, fn, reading, value)
      return {
        member,
        prop: code`${commentsOf(property)}${property.name!.getText()}: ${{ type: 'hook', member }}(${args})`,
      }
    })
    return {
      members: parts.map(({ member }) => member),
      props: parts.map(({ prop }) => prop),
      parameter,
    }
  }
  const result = checker.getSignatureFromDeclaration(fn)!.getReturnType()
  const options = [`{ isEqual: ${style.quote}shallow${style.quote} }`]
  const { member, args } = lookupOfClosure(context, fn, {
    result,
    name: `${owner}State`,
    owner,
    options,
  })
  const whole = code`${{ type: 'hook', member }}(${args})`
  return { members: [member], props: [code`...${whole}`], whole, parameter }
}

/** An argument, or what it names in the same file, if that is used nowhere else. */
export function definitionOf({ symbols, file }: Context, given: Argument): ts.Node {
  const node = ts.isMethodDeclaration(given) ? given : bare(given)
  const declaration = ts.isIdentifier(node) ? symbols.declarationOf(node) : undefined
  if (declaration?.getSourceFile() !== file || !topStatementOf(declaration)) return node
  if (!isConst(declaration) && !ts.isFunctionDeclaration(declaration)) return node
  const isExported = ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export
  if (isExported || symbols.referencesTo(declaration.name as ts.Identifier).length > 1) {
    throw new Leave(
      node,
      `\`${node.getText()}\` is used elsewhere too, as by \`typeof\` or a test. Write the props' type out, and use it only here.`,
    )
  }
  return isConst(declaration) ? bare(declaration.initializer) : declaration
}

/** The comments above a property, each followed by a line break. */
export function commentsOf(property: ts.Node): Code {
  const { text } = property.getSourceFile()
  const comments = ts.getLeadingCommentRanges(text, property.pos) ?? []
  return comments.flatMap(({ pos, end }) => [text.slice(pos, end), '\n'])
}

const isPlainProperty = (property: ts.ObjectLiteralElementLike): boolean =>
  ts.isPropertyAssignment(property) && keyOf(property) !== undefined

function returnsObjects(fn: Fn): boolean {
  const { body } = fn
  if (!body || !ts.isBlock(body)) return !!body && ts.isObjectLiteralExpression(bare(body))
  const returns = descendants(body, ts.isReturnStatement).filter(
    (node) => ts.findAncestor(node, ts.isFunctionLike) === fn,
  )
  return (
    returns.length > 0 &&
    returns.every(({ expression }) => expression && ts.isObjectLiteralExpression(bare(expression)))
  )
}

/** Own props, with the type that `connect` gave them if they had none written. */
function parameterOf(
  { app, checker }: Context,
  own: ts.ParameterDeclaration | undefined,
  typeArguments: readonly ts.TypeNode[],
): string {
  if (!own || own.type || !app.isTypeScript) return own?.getText() ?? ''
  const type = checker.getTypeAtLocation(own)
  const written = typeArguments.find((node) => checker.getTypeFromTypeNode(node) === type)
  return written ? `${own.getText()}: ${written.getText()}` : own.getText()
}

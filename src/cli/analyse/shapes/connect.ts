// `connect(mapState, mapDispatch)(Component)`, or a thin wrapper of it, becomes `withHooks(useProps)(Component)`.
import { ts } from 'ts-morph'
import {
  code,
  fingerprint,
  join,
  packageRef,
  type Code,
  type Conversion,
  type Member,
} from '../../model'
import { indentAt } from '../../project/style'
import { ActionBindings } from '../actions'
import { Leave, type Context } from '../Context'
import { DispatchProp } from '../DispatchProp'
import { capitalise, toIdentifier } from '../names'
import { isNothing, type Place, type Role } from '../Roles'
import {
  bare,
  chainOf,
  descendants,
  dressed,
  isFn,
  isReference,
  keyOf,
  lineOf,
  ownerName,
  valueOf,
} from '../syntax'
import { convertMapDispatch } from './mapDispatch'
import { convertMapState, type Argument, type MappedProps } from './mapState'

interface Connected {
  /** The whole expression to replace. */
  node: ts.CallExpression
  args: (Argument | undefined)[]
  component: ts.Expression
}

export function convertConnect(context: Context, call: ts.CallExpression, role: Role): Conversion {
  const { style, file } = context
  const { node, args, component } =
    role.is === 'connectWrapper' ? throughWrapper(call, role) : direct(call)
  const [mapState, mapDispatch, mergeProps, options] = args.map((arg) =>
    isNothing(arg) ? undefined : arg,
  )
  if (mergeProps)
    throw new Leave(mergeProps, '`mergeProps` has no equivalent. Merge the props in the component.')
  if (options && !/^\{\s*forwardRef:\s*true,?\s*\}$/.test(options.getText())) {
    throw new Leave(
      options,
      "`connect`'s options have no equivalent, apart from `forwardRef`. Remove them.",
    )
  }
  if (!mapDispatch) checkDispatchUnused(context, component)

  const owner = topLevelName(node) ?? chainOf(component)?.at(-1)?.text ?? ownerName(node)
  const state: MappedProps = mapState
    ? convertMapState(context, mapState, owner, call.typeArguments)
    : { members: [], props: [], parameter: '' }
  const bindings = new ActionBindings(
    undefined,
    [],
    state.parameter.match(/[\p{ID_Continue}$]+/gu) ?? [],
  )
  const actions = mapDispatch
    ? convertMapDispatch(context, mapDispatch, bindings)
    : { members: [], props: [] }

  const outer = style.newline + indentAt(file.text, node.getStart())
  const inner = outer + style.indent
  const members: Member[] = [...state.members, ...actions.members]
  const props = [...state.props, ...actions.props]
  const lines = props.map(
    (prop) => code`${inner}${style.indent}${breakLines(prop, inner + style.indent)},`,
  )
  const result =
    state.whole && props.length === 1 ? state.whole : code`{${join(lines, '')}${inner}}`
  const moved = [...props, ...members.map(({ implementation }) => implementation)]
  const body = join(
    [
      ...commentsLeftOut(node, component, moved),
      ...bindings.statements(style.semicolon),
      code`return ${result}${style.semicolon}`,
    ],
    inner,
  )
  const useProps = code`function use${capitalise(toIdentifier(owner))}Props(${state.parameter}) {${inner}${body}${outer}}`
  const edits = [
    {
      start: node.getStart(),
      end: component.getStart(),
      code: code`${packageRef('stateport', 'withHooks')}(${useProps})(`,
    },
    {
      start: component.end,
      end: node.end,
      code: [`${instantiationOf(context, component, call)})`],
    },
  ]
  return { line: lineOf(call), members, edits, mayChangeExports: true }
}

/** A generic component takes the type parameters that `connect` was given, or else it would lose them. */
function instantiationOf(
  { symbols }: Context,
  component: ts.Expression,
  { typeArguments }: ts.CallExpression,
): string {
  const declaration = symbols.originOf(component)?.declaration
  const isGeneric = isFn(declaration) || (declaration && ts.isClassLike(declaration))
  const wanted = isGeneric ? declaration.typeParameters?.length : undefined
  const given = new Set(
    (typeArguments ?? [])
      .flatMap((type) => descendants(type, isReference))
      .filter((name) => symbols.declarationOf(name)?.kind === ts.SyntaxKind.TypeParameter)
      .map(({ text }) => text),
  )
  return given.size === wanted ? `<${[...given].join(', ')}>` : ''
}

/** The comments in the call that go with neither the component nor any of the code that is moved. */
function commentsLeftOut(call: ts.Node, component: ts.Node, moved: readonly Code[]): string[] {
  const { text } = call.getSourceFile()
  const tokensOf = (node: ts.Node): ts.Node[] => {
    const children =
      node === component ? [] : node.getChildren().filter((child) => !ts.isJSDoc(child))
    return children.length > 0 ? children.flatMap(tokensOf) : [node]
  }
  const comments = tokensOf(call)
    .slice(1)
    .flatMap(({ pos }) => [
      ...(ts.getTrailingCommentRanges(text, pos) ?? []),
      ...(ts.getLeadingCommentRanges(text, pos) ?? []),
    ])
  const textByPlace = new Map(comments.map(({ pos, end }) => [pos, text.slice(pos, end)]))
  const squeeze = (words: string): string => words.replace(/\s+/g, '')
  const kept = squeeze(fingerprint(moved.flat()))
  // A directive is about the line below it, which is gone.
  const isDirective = (comment: string): boolean =>
    /^\W*(ts-|eslint-disable-(next-)?line)/.test(comment)
  return [...textByPlace.values()].filter(
    (comment) => !kept.includes(squeeze(comment)) && !isDirective(comment),
  )
}

/** A prop's comments are on lines of their own. */
const breakLines = (prop: Code, lineBreak: string): Code =>
  prop.map((part) => (part === '\n' ? lineBreak : part))

function topLevelName(node: ts.Node): string | undefined {
  const declaration = ts.findAncestor(node, ts.isVariableDeclaration)
  return declaration && ts.isIdentifier(declaration.name) ? declaration.name.text : undefined
}

function direct(call: ts.CallExpression): Connected {
  const applied = dressed(call).parent
  if (
    !ts.isCallExpression(applied) ||
    bare(applied.expression) !== call ||
    !applied.arguments[0] ||
    call.arguments.some(ts.isSpreadElement)
  ) {
    throw new Leave(
      call,
      '`connect(…)` is kept or passed on, not applied. Write `connect(…)(Component)`.',
    )
  }
  return { node: applied, args: [...call.arguments], component: applied.arguments[0] }
}

function throughWrapper(call: ts.CallExpression, role: Role & { is: 'connectWrapper' }): Connected {
  function argumentAt({ index, key }: Place): Argument | undefined {
    const given = call.arguments[index]
    if (!given || !key) return given
    const literal = bare(given)
    if (!ts.isObjectLiteralExpression(literal) || !literal.properties.every(keyOf)) {
      throw new Leave(
        given,
        'Its options are put together at run time. Write them out in the call.',
      )
    }
    const property = literal.properties.find((candidate) => keyOf(candidate) === key)
    return property && valueOf(property)
  }
  const component = argumentAt(role.component)
  if (!component || ts.isMethodDeclaration(component))
    throw new Leave(call, 'It is given no component. Pass one.')
  return { node: call, args: role.args.map((place) => place && argumentAt(place)), component }
}

/** With no `mapDispatchToProps`, `connect` passes `dispatch` itself. */
function checkDispatchUnused({ symbols }: Context, component: ts.Expression): void {
  if (new DispatchProp(symbols).mayBeUsedBy(component)) {
    throw new Leave(
      component,
      'The component may use the `dispatch` prop, or pass it on. Give `connect` an object of action creators, even an empty one.',
    )
  }
}

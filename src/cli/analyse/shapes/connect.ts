// `connect(mapState, mapDispatch)(Component)`, or a thin wrapper of it, becomes `withHooks(useProps)(Component)`.
import { ts } from 'ts-morph'
import { code, join, packageRef, type Code, type Conversion, type Member } from '../../model'
import { indentAt } from '../../project/style'
import { ActionBindings } from '../actions'
import { Leave, type Context } from '../Context'
import { capitalise, toIdentifier } from '../names'
import { isNothing, type Place, type Role } from '../Roles'
import { bare, chainOf, descendants, dressed, keyOf, lineOf, ownerName, valueOf } from '../syntax'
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
  const props = [...state.props, ...actions.props].map(
    (prop) => code`${inner}${style.indent}${breakLines(prop, inner + style.indent)},`,
  )
  const result = code`return {${join(props, '')}${inner}}${style.semicolon}`
  const body = join([...bindings.statements(style.semicolon), result], inner)
  const useProps = code`function use${capitalise(toIdentifier(owner))}Props(${state.parameter}) {${inner}${body}${outer}}`
  const members: Member[] = [...state.members, ...actions.members]
  const edits = [
    {
      start: node.getStart(),
      end: component.getStart(),
      code: code`${packageRef('stateport', 'withHooks')}(${useProps})(`,
    },
    { start: component.end, end: node.end, code: [')'] },
  ]
  return { line: lineOf(call), members, edits, mayChangeExports: true }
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
function checkDispatchUnused({ symbols, file }: Context, component: ts.Expression): void {
  const homes = descendants(component, ts.isIdentifier).flatMap(
    (name) => symbols.originOf(name)?.declaration?.getSourceFile() ?? [],
  )
  const mayUse = (home: ts.SourceFile): boolean =>
    !home.isDeclarationFile &&
    (descendants(home, ts.isIdentifier).some(({ text }) => text === 'dispatch') ||
      descendants(home, ts.isJsxSpreadAttribute).some(({ expression }) =>
        /props|rest|other/i.test(expression.getText()),
      ))
  if ([file, ...homes].some(mayUse)) {
    throw new Leave(
      component,
      'The component may use the `dispatch` prop, or pass it on. Give `connect` an object of action creators, even an empty one.',
    )
  }
}

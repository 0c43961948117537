import { ts } from 'ts-morph'
import { code, join, refsIn, type Code, type Ref } from '../model'
import type { App } from '../project/loadApp'
import { isOwn } from '../project/paths'
import { ExportedTypes, exportName } from './ExportedTypes'
import { packageOf } from './Symbols'

const { TypeFlags, ObjectFlags, SymbolFlags } = ts
const PLAIN =
  TypeFlags.Any |
  TypeFlags.Unknown |
  TypeFlags.Never |
  TypeFlags.Void |
  TypeFlags.Undefined |
  TypeFlags.Null |
  TypeFlags.String |
  TypeFlags.Number |
  TypeFlags.BigInt |
  TypeFlags.Boolean |
  TypeFlags.Literal |
  TypeFlags.NonPrimitive
/** A type that takes more to spell out is better named by where it comes from. */
const LONGEST = 240
const DEEPEST = 5

class Unprintable extends Error {}

/** Writes a type so that a file in the ports' folder can use it. */
export class TypePrinter {
  readonly #checker: ts.TypeChecker
  readonly #program: ts.Program
  readonly #app: App
  readonly #exported: ExportedTypes
  /** Every specifier that the project imports. */
  #specifiers: string[] | undefined

  constructor(app: App, program: ts.Program) {
    this.#app = app
    this.#program = program
    this.#checker = program.getTypeChecker()
    this.#exported = new ExportedTypes(app, program)
  }

  /** Undefined when it is too long, or involves something that cannot be imported. */
  print(type: ts.Type): Code | undefined {
    return this.#attempt(() => this.#print(type, 0))
  }

  /** A signature's parameters, without the parentheses. */
  printParameters(signature: ts.Signature): Code | undefined {
    return this.#attempt(() => this.#parameters(signature, 0))
  }

  #attempt(print: () => Code): Code | undefined {
    try {
      const printed = print()
      const texts = [
        ...printed.filter((part) => typeof part === 'string'),
        ...refsIn(printed).map(({ name }) => name),
      ]
      return texts.join('').length > LONGEST ? undefined : printed
    } catch (error) {
      if (error instanceof Unprintable) return undefined
      throw error
    }
  }

  #print(type: ts.Type, depth: number): Code {
    const checker = this.#checker
    if (depth > DEEPEST) throw new Unprintable()
    if (type.flags & PLAIN && !(type.flags & TypeFlags.EnumLike)) {
      return [checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation)]
    }
    const named = this.#byName(type, depth)
    if (named) return named
    if (type.isUnion()) return this.#union(type, depth)
    if (type.isIntersection())
      return join(
        type.types.map((part) => this.#operand(part, depth + 1)),
        ' & ',
      )
    if (!(type.flags & TypeFlags.Object)) throw new Unprintable()
    const parts = (): readonly ts.Type[] => checker.getTypeArguments(type as ts.TypeReference)
    if (checker.isArrayType(type)) {
      const prefix = type.symbol.name === 'ReadonlyArray' ? 'readonly ' : ''
      return code`${prefix}${this.#operand(parts()[0]!, depth + 1)}[]`
    }
    if (checker.isTupleType(type)) {
      const { combinedFlags, readonly } = (type as ts.TupleTypeReference).target
      if (combinedFlags & ~ts.ElementFlags.Required) throw new Unprintable()
      return code`${readonly ? 'readonly ' : ''}[${join(
        parts().map((part) => this.#print(part, depth + 1)),
        ', ',
      )}]`
    }
    return this.#object(type as ts.ObjectType, depth)
  }

  #byName(type: ts.Type, depth: number): Code | undefined {
    const withArguments = (
      symbol: ts.Symbol | undefined,
      args: readonly ts.Type[] = [],
    ): Code | undefined => {
      const name = symbol && this.#nameOf(symbol)
      if (!name) return undefined
      if (args.length === 0) return [name]
      const printed = this.#attempt(() =>
        join(
          args.map((arg) => this.#print(arg, depth + 1)),
          ', ',
        ),
      )
      return printed && code`${name}<${printed}>`
    }
    const byAlias = withArguments(type.aliasSymbol, type.aliasTypeArguments)
    if (byAlias || this.#checker.isArrayType(type)) return byAlias
    const byExport = withArguments(this.#exported.find(type))
    if (
      byExport ||
      !(type.symbol?.flags & (SymbolFlags.Class | SymbolFlags.Interface | SymbolFlags.Enum))
    )
      return byExport
    // A class or an enum itself, as opposed to one of its values.
    if ((type as ts.ObjectType).objectFlags & ObjectFlags.Anonymous) throw new Unprintable()
    const count = (type as ts.TypeReference).target?.typeParameters?.length ?? 0
    const args =
      count > 0 ? this.#checker.getTypeArguments(type as ts.TypeReference).slice(0, count) : []
    return withArguments(type.symbol, args)
  }

  #union(type: ts.UnionType, depth: number): Code {
    const isNullish = (part: ts.Type): boolean =>
      !!(part.flags & (TypeFlags.Null | TypeFlags.Undefined))
    const nullish = [
      ...new Set(type.types.filter(isNullish).map((part) => this.#checker.typeToString(part))),
    ].sort()
    const rest = this.#checker.getNonNullableType(type)
    if (nullish.length > 0 && rest !== type) {
      const main =
        rest.getCallSignatures().length > 0 ? this.#operand(rest, depth) : this.#print(rest, depth)
      return join(rest.flags & TypeFlags.Never ? nullish : [main, ...nullish], ' | ')
    }
    if (type.types.length > 12) throw new Unprintable()
    const booleans = type.types.filter((part) => part.flags & TypeFlags.BooleanLiteral)
    const others = type.types.filter((part) => booleans.length < 2 || !booleans.includes(part))
    const printed = others.map((part) => this.#operand(part, depth + 1))
    return join(booleans.length < 2 ? printed : [...printed, 'boolean'], ' | ')
  }

  /** In parentheses, where an operator beside it would take it apart. */
  #operand(type: ts.Type, depth: number): Code {
    const printed = this.#print(type, depth)
    const text = printed.filter((part) => typeof part === 'string').join('')
    const isEnclosed = /^[{["]/.test(text) && !type.isUnionOrIntersection()
    return !isEnclosed && / [|&] |=>|^readonly /.test(text.replace(/<.*>/, ''))
      ? code`(${printed})`
      : printed
  }

  #object(type: ts.ObjectType, depth: number): Code {
    const checker = this.#checker
    const isNominal = type.symbol?.flags & (SymbolFlags.Class | SymbolFlags.Module)
    if (isNominal || type.getConstructSignatures().length > 0) throw new Unprintable()
    const properties = type.getProperties()
    const [signature, ...overloads] = type.getCallSignatures()
    if (signature) {
      if (overloads.length > 0 || properties.length > 0) throw new Unprintable()
      return code`(${this.#parameters(signature, depth)}) => ${this.#print(signature.getReturnType(), depth + 1)}`
    }
    if (properties.length > 10) throw new Unprintable()
    const entries = [
      ...checker
        .getIndexInfosOfType(type)
        .map(
          (index) =>
            code`[key: ${this.#print(index.keyType, depth + 1)}]: ${this.#print(index.type, depth + 1)}`,
        ),
      ...properties.map((property) => {
        if (property.name.startsWith('__@')) throw new Unprintable()
        const key = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(property.name)
          ? property.name
          : JSON.stringify(property.name)
        const mark = property.flags & SymbolFlags.Optional ? '?' : ''
        return code`${key}${mark}: ${this.#print(checker.getTypeOfSymbol(property), depth + 1)}`
      }),
    ]
    return entries.length > 0 ? code`{ ${join(entries, '; ')} }` : ['{}']
  }

  #parameters(signature: ts.Signature, depth: number): Code {
    if (signature.typeParameters?.length) throw new Unprintable()
    const printed = signature.parameters.flatMap((parameter, at) => {
      const type = this.#checker.getTypeOfSymbol(parameter)
      // Redux Toolkit's way to say that there is no argument.
      if (type.flags & TypeFlags.Void && at === signature.parameters.length - 1) return []
      const declaration = parameter.valueDeclaration
      if (!declaration || !ts.isParameter(declaration)) throw new Unprintable()
      const name = ts.isIdentifier(declaration.name) ? declaration.name.text : `arg${at + 1}`
      const mark = this.#checker.isOptionalParameter(declaration) ? '?' : ''
      const own = this.#print(type, depth + 1)
      const shortened =
        mark && own.at(-1) === 'undefined' && own.length > 2 ? own.slice(0, -2) : own
      return [code`${declaration.dotDotDotToken ? '...' : ''}${name}${mark}: ${shortened}`]
    })
    return join(printed, ', ')
  }

  /** A global's name, or an import. */
  #nameOf(symbol: ts.Symbol): string | Ref | undefined {
    const declaration = symbol.declarations?.[0]
    if (!declaration) return undefined
    const { name } = symbol
    const file = declaration.getSourceFile()
    if (this.#checker.resolveName(name, undefined, SymbolFlags.Type, false) === symbol) return name
    const typeRef = (from: Ref['from'], imported: string | undefined): Ref | undefined =>
      imported
        ? {
            type: 'ref',
            from,
            imported,
            name:
              imported === 'default' ? ts.getNameOfDeclaration(declaration)!.getText() : imported,
            isType: true,
          }
        : undefined
    if (isOwn(this.#app.root, file.fileName))
      return typeRef({ path: file.fileName }, exportName(this.#checker, file, symbol))
    for (const specifier of this.#entriesOf(packageOf(file.fileName))) {
      const path = this.#app.graph.resolve(specifier, `${this.#app.out}/index.ts`)
      const entry = path ? this.#program.getSourceFile(path) : undefined
      const imported = entry && exportName(this.#checker, entry, symbol)
      if (imported) return typeRef({ specifier }, imported)
    }
    return undefined
  }

  /** A package, and those of its entries that the project imports. */
  #entriesOf(name: string | undefined): string[] {
    if (!name) return []
    this.#specifiers ??= [
      ...new Set([...this.#app.graph.imports.values()].flat().map(({ specifier }) => specifier)),
    ]
    return [name, ...this.#specifiers.filter((specifier) => specifier.startsWith(`${name}/`))]
  }
}

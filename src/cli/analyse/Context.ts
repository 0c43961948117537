import type { ts } from 'ts-morph'
import type { App } from '../project/loadApp'
import type { Style } from '../project/style'
import type { ModuleKinds } from './ModuleKinds'
import type { Roles } from './Roles'
import type { Symbols } from './Symbols'
import type { TypePrinter } from './TypePrinter'

/** What a shape is given, to convert a site in one file. */
export interface Context {
  app: App
  checker: ts.TypeChecker
  symbols: Symbols
  roles: Roles
  kinds: ModuleKinds
  types: TypePrinter
  /** The type of the whole state, as most sites have it. */
  rootType: ts.Type | undefined
  /** Whether any file reads the `WrappedComponent` that `connect` adds. */
  usesWrappedComponent: boolean
  file: ts.SourceFile
  style: Style
}

/** Thrown for a site that cannot be converted with certainty. */
export class Leave extends Error {
  /** The reason says why, and what to do. */
  constructor(
    readonly node: ts.Node,
    reason: string,
  ) {
    super(reason)
  }
}

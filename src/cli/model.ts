// What the analysis hands to the planner. It is plain data, so the compiler's memory can be freed.

/** Something to import. The planner finds a specifier and a free name in the file that needs it. */
export interface Ref {
  type: 'ref'
  /** A file of the project, by its path, or a package. */
  from: { path: string; specifier?: string } | { specifier: string }
  /** A name, `'default'` or `'*'`. */
  imported: string
  name: string
  isType: boolean
  /** It stands in `{ name }`, which must keep its key under another name. */
  isShorthand?: boolean
}

/** A place in the code for something that has no name until the ports are planned. */
export type Slot =
  | { type: 'hook' | 'useActions' | 'useAction' | 'name' | 'quotedName'; member: Member }
  /** `member: local`, in a destructuring. */
  | { type: 'binding'; member: Member; local: string }
  /** The member's own selector, when its adapter exports it. */
  | { type: 'ownSelector' }
  | { type: 'adapters' }
  | { type: 'ports' }

export type Code = readonly (string | Ref | Slot)[]

export interface Member {
  kind: 'lookup' | 'query' | 'action'
  /** The slice or feature that it belongs to, which names its port. */
  feature: string
  /** The names that it would like, best first. */
  names: readonly string[]
  /** Sites whose members have one key share a member. */
  key: string
  /** Of members with one key, the one that is highest has the fullest type. Default: 0. */
  detail?: number
  /** The marker's type arguments. Undefined in JavaScript. */
  signature: Code | undefined
  /** The marker's argument. */
  options?: Code | undefined
  /** What the adapter gives. For a factory, it goes inside `selectorFactory`. */
  implementation: Code
  isFactory?: boolean
}

export interface Edit {
  start: number
  end: number
  code: Code
}

/** One place that can be converted. It is converted whole or not at all. */
export interface Conversion {
  line: number
  members: readonly Member[]
  edits: readonly Edit[]
  /** Declarations in other files that the adapter needs exported. */
  exports?: readonly { path: string; at: number }[]
  /** Whether the types that the file exports may change. */
  mayChangeExports?: boolean
}

export interface Left {
  line: number
  /** Why, and what to do. */
  reason: string
}

export interface FileAnalysis {
  path: string
  /** Without a byte-order mark. */
  text: string
  /** Whether it reads the store or dispatches, as opposed to only providing it. */
  isConnected: boolean
  conversions: Conversion[]
  /** Edits that put a `<PortProvider>` inside each of react-redux's. */
  providers: Conversion[]
  left: Left[]
  storeImports: StoreImport[]
}

/** A name that a file imports from a store, slice or selector module. */
export interface StoreImport {
  name: string
  line: number
  /** Relative to the project. */
  module: string
  /** Where it is declared, unless the import must stay as it is. */
  source: { path: string; name: string } | undefined
}

type Piece = string | Ref | Slot | Code

export const code = (strings: TemplateStringsArray, ...pieces: Piece[]): Code =>
  strings.flatMap((text, at) => [text, pieces[at] ?? []].flat())

export const join = (pieces: readonly Piece[], separator: string): Code =>
  pieces.flatMap((piece, at) => [at > 0 ? separator : [], piece].flat())

export const packageRef = (specifier: string, name: string): Ref => ({
  type: 'ref',
  from: { specifier },
  imported: name,
  name,
  isType: false,
})

export const refsIn = (parts: Code): Ref[] =>
  parts.filter((part): part is Ref => typeof part !== 'string' && part.type === 'ref')

/** A text that two pieces of code share when they mean the same. */
export const fingerprint = (parts: Code): string =>
  parts
    .map((part) => {
      if (typeof part === 'string') return part
      if (part.type !== 'ref') return part.type
      return `<${'path' in part.from ? part.from.path : part.from.specifier}#${part.imported}>`
    })
    .join('')

import { ts } from 'ts-morph'
import { code, fingerprint, type Code } from '../model'
import type { Context } from './Context'
import { Hoister } from './Hoister'
import { importOf } from './Symbols'
import { bare, chainOf, topStatementOf } from './syntax'

/** A selector or an action creator that an adapter can import. */
export interface Static {
  value: Code
  /** `typeof` it. */
  type: Code
  /** The same for every way to import it. */
  key: string
  feature: string
  name: string
  /** The object that it is a property of, if any. */
  owner: string
}

/** For `name` or `a.b.name`, where the first is imported or exported. A prop that shadows one is not. */
export function staticOf(context: Context, given: ts.Expression): Static | undefined {
  const { symbols, kinds } = context
  const node = bare(given)
  const chain = chainOf(node)
  const declaration = chain && symbols.declarationOf(chain[0])
  if (!chain || !declaration) return undefined
  const isExported =
    !!topStatementOf(declaration) &&
    !!(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export)
  if (!importOf(declaration) && !(isExported && declaration.getSourceFile() === context.file))
    return undefined
  // A cast inside the chain has no place after `typeof`.
  if (node.getText().replace(/\s/g, '') !== chain.map(({ text }) => text).join('.'))
    return undefined

  const hoister = new Hoister(context, node, false)
  const value = hoister
    .take(node)
    .map((part) =>
      typeof part === 'string' ? part.replace(/\s/g, '') : { ...part, isShorthand: false },
    )
  const home = symbols.originOf(node)?.declaration
  const holder = home ?? symbols.originOf(chain[0])?.declaration
  if (holder) kinds.noteStoreUse(holder.getSourceFile())
  return {
    value,
    type: code`typeof ${value.map((part) => (typeof part === 'string' ? part : { ...part, isType: true }))}`,
    key: home ? `${home.getSourceFile().fileName}:${home.pos}` : fingerprint(value),
    feature: hoister.feature,
    name: chain.at(-1)!.text,
    owner: chain.at(-2)?.text ?? '',
  }
}

const documentId = Symbol.for('stateport.documentId')

/**
 * The name that other tabs know a lock or a channel by. There is none outside a page: on a server,
 * it would join the requests of different users. Open tabs of earlier releases use the same names.
 */
export function sharedName(name: string): string | undefined {
  if (typeof document === 'undefined') return undefined
  const isNode = 'unref' in (globalThis.BroadcastChannel?.prototype ?? {})
  if (!isNode) return `stateport:${name}`
  // Node's channels and locks cross threads, where each test file has a document of its own.
  const page = document as { [documentId]?: unknown }
  page[documentId] ??= globalThis.crypto?.randomUUID?.() ?? Math.random()
  return `stateport:${name}:${page[documentId]}`
}

import type { PortDefinition, RunningInstance } from '../../core/source'
import { kindOfContainer, toRow } from '../../inspect/rows'
import { attempt } from '../../reads/Evaluator'
import { isSecretKey, isUserKey } from '../write/secretKeys'

/** How many parts of one value are searched. */
const MOST_PARTS = 20_000

/**
 * Secrets that a recording may quote without holding the member that they came from: a token that no
 * component read, or a password that was given before it began.
 */
export class KnownSecrets {
  readonly #texts = new Set<string>()
  readonly #instances = new Set<RunningInstance>()
  /** The secret fields of those instances that have any. */
  readonly #secretFields = new Map<RunningInstance, string[]>()
  readonly #searched = new WeakSet<object>()

  watch(instance: RunningInstance): () => void {
    const names = instance.port.fields.filter((name) => isSecretMember(instance.port, name))
    this.#instances.add(instance)
    if (names.length > 0) this.#secretFields.set(instance, names)
    this.#learnFields(instance, names)
    return () => {
      this.#learnFields(instance, names)
      this.#instances.delete(instance)
      this.#secretFields.delete(instance)
    }
  }

  /** Learns the secret fields as they are now. An old token may be quoted long after it was replaced. */
  sample(): void {
    this.#secretFields.forEach((names, instance) => this.#learnFields(instance, names))
  }

  learnCall(port: PortDefinition, action: string, args: unknown[]): void {
    this.sample()
    attempt(() => this.#search(args, isSecretMember(port, action)))
  }

  /** It searches the other fields too, which is done only once for each recording. */
  list(): string[] {
    for (const instance of this.#instances) this.#learnFields(instance, instance.port.fields)
    return [...this.#texts]
  }

  #learnFields({ port, getFields }: RunningInstance, names: string[]): void {
    for (const name of names)
      attempt(() => this.#search(getFields()[name], isSecretMember(port, name)))
  }

  #search(root: unknown, isSecret: boolean): void {
    const parts = [{ value: root, isSecret }]
    for (const { value, isSecret } of parts) {
      if (isSecret && typeof value === 'string') this.#texts.add(value)
      if (!kindOfContainer(value) || (!isSecret && this.#searched.has(value as object))) continue
      this.#searched.add(value as object)
      const { keys, values } = toRow(value)
      for (let at = 0; at < values.length && parts.length < MOST_PARTS; at++) {
        const key = keys?.[at]
        parts.push({ value: values[at], isSecret: isSecret ? !isUserKey(key) : isSecretKey(key) })
      }
    }
  }
}

const isSecretMember = (port: PortDefinition, name: string): boolean =>
  port.secret.includes(name) || isSecretKey(name)

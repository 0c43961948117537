import type { Actions, AdapterContext, Fields, Port } from 'stateport'

export interface Host<Members> extends AdapterContext {
  get: () => Fields<Members>
  set: (patch: Partial<Fields<Members>>) => void
}

/** A port's behaviour, written once. Each backend only decides where its fields live. */
export interface Logic<Members> {
  port: Port<Members>
  initial: Fields<Members>
  actions: (host: Host<Members>) => Actions<Members>
}

export interface Problem {
  code: string
  message: string
}

export function toProblem(error: unknown): Problem {
  const { code = 'unreachable', message = '' } = error as Partial<Problem>
  return { code, message }
}

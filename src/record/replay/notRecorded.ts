import { kindOf } from '../../core/members'
import { PortError } from '../../core/PortError'
import type { PortDefinition } from '../../core/source'
import { visibleArgs } from '../../core/visibleArgs'
import { describeCall } from '../../inspect/describe'
import { attempt } from '../../reads/Evaluator'
import { Copier } from '../capture/Copier'
import { hideSecrets } from '../write/hideSecrets'
import type { Track } from './Script'

const MOST_LISTED = 10

export function notRecorded(
  port: PortDefinition,
  name: string,
  args: unknown[],
  { timelines }: Track,
): PortError {
  const show = (given: unknown[]): string =>
    describeCall(name, visibleArgs(port, { action: name, args: given }), secretsAmong(given))
  const listed = timelines.slice(0, MOST_LISTED).map((timeline) => show(timeline.args))
  if (timelines.length > MOST_LISTED) listed.push(`${timelines.length - MOST_LISTED} more`)
  return new PortError(
    'not-recorded',
    `${show(args)}, a ${kindOf(port.shape[name])} of the "${port.name}" port, is not in the recording. ` +
      `It has ${listed.join(', ') || `no read of "${name}"`}. Record again, or add it to the module.`,
  )
}

/** The texts that the recorder would have hidden. */
function secretsAmong(args: unknown[]): string[] {
  const { value, hasThrown } = attempt(() => {
    const holder = { args: new Copier().copy(args, '') }
    const place = {
      holder,
      key: 'args',
      path: '',
      member: '',
      isSecret: false,
      role: 'other',
    } as const
    return hideSecrets([place]).standIns.texts
  })
  return hasThrown ? [] : (value as string[])
}

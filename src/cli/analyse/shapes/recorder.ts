// With `--recorder`, the app's own `<PortProvider>` gets a `<PortRecorder>` inside.
import { dirname } from 'node:path'
import { code, packageRef } from '../../model'
import { isTestOrStory, relativeTo } from '../../project/paths'
import type { Context } from '../Context'
import { descendants, isReference } from '../syntax'
import type { Tags } from '../wrapChildren'

const PortRecorder = packageRef('stateport/record', 'PortRecorder')

/** None for a test, a story, or a file that has one. The recording is expected beside this file. */
export function recorderTags({ app, file, symbols }: Context): Tags[] {
  if (!app.wantsRecorder || isTestOrStory(relativeTo(app.root, file.fileName))) return []
  const hasOne = descendants(file, isReference).some((name) =>
    symbols.isExport(name, /^stateport\/record$/, 'PortRecorder'),
  )
  if (hasOne) return []
  const path = relativeTo(dirname(file.fileName), app.out)
  const portsFrom = path.startsWith('..') ? path : `./${path}`
  // An attribute's text has no escapes, but for those of HTML.
  const attribute = portsFrom.replaceAll('&', '&amp;').replaceAll('"', '&quot;')
  return [
    {
      open: code`<${PortRecorder} ports={${{ type: 'ports' }}} portsFrom="${attribute}">`,
      close: code`</${PortRecorder}>`,
    },
  ]
}

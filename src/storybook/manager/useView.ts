import { useEffect, useState } from 'react'
import { addons, useStorybookState } from 'storybook/manager-api'
import { COMMAND_EVENT, VIEW_EVENT, type Command, type View } from '../protocol'

export const send = (command: Command): void =>
  addons.getChannel().emit(COMMAND_EVENT, JSON.stringify(command))

/** What the current story last said of its ports. */
export function useView(): View | undefined {
  const { storyId } = useStorybookState()
  const [view, setView] = useState<View>()
  useEffect(() => {
    const channel = addons.getChannel()
    const onView = (text: string): void => setView(JSON.parse(text) as View)
    channel.on(VIEW_EVENT, onView)
    send({ type: 'hello' })
    return () => channel.off(VIEW_EVENT, onView)
  }, [])
  return view?.storyId === storyId ? view : undefined
}

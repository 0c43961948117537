import { useEffect, useState } from 'react'
import { addons } from 'storybook/manager-api'
import { RECORDING_EVENT, type RecordingMessage } from '../protocol'
import { send } from './useView'

/** A finished recording's text. It may be megabytes long, so it is asked for once, apart from views. */
export function useRecordingText(id: number): string | undefined {
  const [message, setMessage] = useState<RecordingMessage>()
  useEffect(() => {
    const channel = addons.getChannel()
    const onMessage = (json: string): void => setMessage(JSON.parse(json) as RecordingMessage)
    channel.on(RECORDING_EVENT, onMessage)
    send({ type: 'recorder', action: 'sendText' })
    return () => channel.off(RECORDING_EVENT, onMessage)
  }, [id])
  return message?.id === id ? message.text : undefined
}

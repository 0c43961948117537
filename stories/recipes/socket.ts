import { useEffect } from 'react'
import { usePortActions } from 'stateport'
import { todosPort } from './todos'

/** The one listener. Neither store listens to the socket itself. */
export function useIncomingTodos(socket: EventTarget): void {
  const { add } = usePortActions(todosPort)
  useEffect(() => {
    const onMessage = (event: Event) => add((event as MessageEvent<string>).data)
    socket.addEventListener('message', onMessage)
    return () => socket.removeEventListener('message', onMessage)
  }, [socket, add])
}

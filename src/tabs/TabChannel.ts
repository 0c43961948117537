import { sharedName } from './sharedName'

/** Messages among the tabs that use one name. It never hears its own, and is silent outside a page. */
export class TabChannel<Message> {
  readonly #name: string
  #listening: BroadcastChannel | undefined

  constructor(name: string) {
    this.#name = name
  }

  /** Also works while nothing listens here, because a task may end after an unmount. */
  tell(message: Message): void {
    const sender = this.#listening ?? this.#open()
    sender?.postMessage(message)
    if (!this.#listening) sender?.close()
  }

  /** Takes one listener at a time. Returns a function that stops it. */
  listen(listener: (message: Message) => void): () => void {
    const channel = this.#open()
    if (channel) channel.onmessage = ({ data }) => listener(data as Message)
    this.#listening = channel
    return () => {
      channel?.close()
      if (this.#listening === channel) this.#listening = undefined
    }
  }

  #open(): BroadcastChannel | undefined {
    const name = sharedName(this.#name)
    return name && globalThis.BroadcastChannel ? new BroadcastChannel(name) : undefined
  }
}

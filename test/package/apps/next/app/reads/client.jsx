'use client'

import { createHooks, definePort, lookup, memory, PortProvider, query } from 'stateport'

const port = definePort('profile', { user: '', greeting: lookup(), inbox: query() })
const { useUser, useGreeting, useInbox } = createHooks(port)

const setUp = ({ get }) => ({
  greeting: (word) => `${word} ${get().user}`,
  inbox: async (user) => `mail for ${user}`,
})

export function ProfileProvider({ user, children }) {
  const adapter = memory(port, setUp, { initial: { user } })
  return <PortProvider adapters={[adapter]}>{children}</PortProvider>
}

export function Profile() {
  const user = useUser()
  const greeting = useGreeting('Hello')
  const { data = 'loading' } = useInbox(user)
  return <p>{`${greeting}, ${data}`}</p>
}

import type { ReactNode } from 'react'
import { useAuth } from 'stateport/auth'
import { useLanguage } from '../shop/ports/language'
import ui from './ui.module.css'

/** Shows who is signed in, or else its children. */
export function AccountMenu({ children }: { children?: ReactNode }): ReactNode {
  const { status, user, logout } = useAuth()
  const { text } = useLanguage()
  if (status === 'loading') return <span className={ui.muted}>{text.loading}</span>
  if (!user) return children
  return (
    <div className={ui.row}>
      <b>{user.name ?? user.email}</b>
      <button className={ui.link} onClick={() => logout()}>
        {text.signOut}
      </button>
    </div>
  )
}

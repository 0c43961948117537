import type { ReactNode, SubmitEvent } from 'react'
import { useAuth } from 'stateport/auth'
import { useLanguage } from '../shop/ports/language'
import { Alert } from './Alert'
import ui from './ui.module.css'

export function SignInForm(): ReactNode {
  const { login, isPending, error } = useAuth()
  const { text } = useLanguage()

  function submit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault()
    const form = new FormData(event.currentTarget)
    if (!isPending)
      void login({ email: String(form.get('email')), password: String(form.get('password')) })
  }

  return (
    <form className={ui.form} onSubmit={submit}>
      <label className={ui.field}>
        {text.email}
        <input name="email" type="email" autoComplete="username" required />
      </label>
      <label className={ui.field}>
        {text.password}
        <input name="password" type="password" autoComplete="current-password" required />
      </label>
      <Alert problem={error} />
      <button className={ui.primary} aria-disabled={isPending}>
        {text.signIn}
      </button>
      <p className={ui.muted}>{text.signInHint}</p>
    </form>
  )
}

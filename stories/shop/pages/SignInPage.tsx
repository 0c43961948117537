import type { ReactNode } from 'react'
import { Navigate, useLocation } from 'react-router'
import { useAuth } from 'stateport/auth'
import { SignInForm } from '../../components/SignInForm'
import { useLanguage } from '../ports/language'

export function SignInPage(): ReactNode {
  const { isAuthenticated } = useAuth()
  const { text } = useLanguage()
  const cameFrom: string = useLocation().state ?? '/'
  if (isAuthenticated) return <Navigate to={cameFrom} replace />
  return (
    <>
      <h1>{text.signIn}</h1>
      <SignInForm />
    </>
  )
}

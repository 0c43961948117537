import type { ReactNode } from 'react'
import { explain } from '../shop/messages'
import { useLanguage } from '../shop/ports/language'
import type { Problem } from '../shop/ports/logic'
import ui from './ui.module.css'

export function Alert({ problem }: { problem: Problem | null }): ReactNode {
  const { text } = useLanguage()
  return (
    problem && (
      <p role="alert" className={ui.problem}>
        {explain(text, problem)}
      </p>
    )
  )
}

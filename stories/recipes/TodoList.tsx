import type { ReactNode } from 'react'
import { useTodos } from './todos'

export function TodoList(): ReactNode {
  const { items, add } = useTodos()
  return (
    <>
      <ul>
        {items.map((item) => (
          <li key={item}>{item}</li>
        ))}
      </ul>
      <button onClick={() => add('eggs')}>Add eggs</button>
    </>
  )
}

import { PortProvider } from 'stateport'
import { memoryCounter, useCounter } from './counter'
import { Editor } from './Editor'
import { memoryNotes } from './notes'

const describe = (counter: { label: string }) => counter.label

// The compiler memoises `describe(counter)` on the identity of the whole object.
export function Counter() {
  const counter = useCounter()
  return <button onClick={counter.add}>{describe(counter)}</button>
}

export function App() {
  return (
    <PortProvider adapters={[memoryCounter, memoryNotes]}>
      <Counter />
      <Editor />
    </PortProvider>
  )
}

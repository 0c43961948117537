// The type error that converting `Field` would give here is no fault of this file, nor of `Likes`.
import { useRef } from 'react'
import { useRoot } from '@/app/hooks'
import { Likes } from '@/components/OwnProps'
import { Field, type Handle } from '.'

export function Form() {
  const handle = useRef<Handle>(null)
  const isOpen = useRoot((state) => state.ui.isOpen)
  return (
    <form hidden={!isOpen}>
      <Likes id="a" />
      <Field ref={handle} />
    </form>
  )
}

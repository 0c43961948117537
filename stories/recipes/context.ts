import { useContext, type Context } from 'react'
import { fromHook, type Adapter } from 'stateport'
import { todosPort } from './todos'

type ListContext = Context<{ list: string[]; push: (text: string) => void }>

export const contextTodos = (context: ListContext): Adapter =>
  fromHook(todosPort, function useContextTodos() {
    const { list, push } = useContext(context)
    return { items: list, add: push }
  })

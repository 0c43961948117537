import { gql, type TypedDocumentNode } from '@apollo/client'
import { useMutation, useQuery } from '@apollo/client/react'
import { fromHook } from 'stateport'
import { todosPort } from './todos'

const TODOS: TypedDocumentNode<{ todos: string[] }> = gql('{ todos }')
const ADD = gql('mutation ($text: String!) { add(text: $text) }')

export const apolloTodos = fromHook(todosPort, function useApolloTodos() {
  const { data } = useQuery(TODOS)
  const [add] = useMutation(ADD, { refetchQueries: [TODOS], awaitRefetchQueries: true })
  return { items: data?.todos ?? [], add: (text) => add({ variables: { text } }) }
})

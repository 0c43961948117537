import { useMutation, useQuery, useQueryClient } from '@tanstack/react-query'
import { fromHook, type Adapter } from 'stateport'
import { todosPort } from './todos'

export const queryTodos = (url: string): Adapter =>
  fromHook(todosPort, function useQueryTodos() {
    const client = useQueryClient()
    const { data = [] } = useQuery({
      queryKey: ['todos'],
      queryFn: async (): Promise<string[]> => (await fetch(url)).json(),
    })
    const { mutateAsync } = useMutation({
      mutationFn: (text: string) => fetch(url, { method: 'POST', body: text }),
      onSuccess: () => client.invalidateQueries({ queryKey: ['todos'] }),
    })
    return { items: data, add: (text) => mutateAsync(text) }
  })

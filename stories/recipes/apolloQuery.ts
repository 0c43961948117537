import type { ApolloClient, OperationVariables, TypedDocumentNode } from '@apollo/client'
import { querySource, type QuerySource } from 'stateport'

/** Answers a query from Apollo. The query's argument is the variables. */
export function apolloQuery<Data, Variables extends OperationVariables>(
  client: ApolloClient,
  query: TypedDocumentNode<Data, Variables>,
): QuerySource<[variables: Variables], Data> {
  return querySource((variables: Variables) => {
    const watched = client.watchQuery({ query, variables, notifyOnNetworkStatusChange: true })
    return {
      getState() {
        const { data, error, loading } = watched.getCurrentResult()
        const status = error ? 'error' : data ? 'success' : 'loading'
        return { status, data: data as Data | undefined, error, isFetching: loading }
      },
      subscribe: (listener) => watched.subscribe(listener),
      refetch: () => watched.refetch(),
    }
  })
}

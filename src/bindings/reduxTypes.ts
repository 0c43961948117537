// Redux by its shape alone: an app may have no Redux Toolkit, and Redux 4 and 5 name their types differently.

export type ReduxAction = { type: string }

type Thunk<Root, Result> = (
  dispatch: ReduxDispatch<Root>,
  getState: () => Root,
  extra: never,
) => Result

/** Has the overloads of redux-thunk's `ThunkDispatch`, so that it can be passed as one. */
export interface ReduxDispatch<Root> {
  <Result>(thunk: Thunk<Root, Result>): Result
  <Action extends ReduxAction>(action: Action): Action
  <Result, Action extends ReduxAction>(action: Action | Thunk<Root, Result>): Action | Result
}

export interface ReduxStore<Root> {
  getState(): Root
  subscribe(listener: () => void): () => void
  dispatch: (action: never) => unknown
}

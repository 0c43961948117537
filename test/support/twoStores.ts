import { configureStore, createSlice, prepareAutoBatched } from '@reduxjs/toolkit'
import createSagaMiddleware from 'redux-saga'
import { call, put, takeEvery } from 'redux-saga/effects'
import { action, definePort } from 'stateport'
import { fromRedux } from 'stateport/redux'
import { fromZustand } from 'stateport/zustand'
import { createStore } from 'zustand'

export const inboxPort = definePort('inbox', {
  items: [] as unknown[],
  note: '',
  add: action<(item: unknown) => void>(),
  /** Adds the item once `wait` has resolved, and returns a promise for that. */
  save: action<(item: unknown, wait: () => Promise<void>) => Promise<void>>(),
  /** The same, but a saga finishes it, so there is no promise. */
  send: action<(item: unknown, wait: () => Promise<void>) => void>(),
  signOut: action(),
})

const blank = () => ({ items: [], note: '' })

/** Redux Toolkit with auto-batching and a saga, and Zustand, each with an adapter for the inbox. */
export function twoStores({
  toActions = {},
  wrapReducer = (reducer) => reducer,
  toLoad = (fields) => fields,
} = {}) {
  /** Called, and dropped, as `add` or `signOut` next begins on either side. */
  const onNextAction: (() => void)[] = []
  const telling =
    (run) =>
    (...args) => {
      onNextAction.shift()?.()
      return run(...args)
    }
  const changed = (state, { payload }) => ({ ...state, ...payload(state) })
  const { reducer, actions } = createSlice({
    name: 'inbox',
    initialState: blank,
    reducers: {
      loaded: (_, { payload }) => payload,
      added: (state, { payload }) => void state.items.push(payload),
    },
  })
  // Outside writes are functions of the state, which Immer must not draft.
  const root = (state, action) =>
    action.type === 'changed' ? changed(state, action) : reducer(state, action)
  const sagas = createSagaMiddleware()
  const batches: (() => void)[] = []
  const redux = configureStore({
    reducer: wrapReducer(root),
    middleware: (usual) => usual({ serializableCheck: false, immutableCheck: false }).concat(sagas),
    enhancers: (usual) =>
      usual({
        autoBatch: { type: 'callback', queueNotification: (notify) => batches.push(notify) },
      }),
  })
  sagas.run(function* () {
    yield takeEvery('sent', function* ({ item, wait }) {
      yield call(wait)
      yield put(actions.added(item))
    })
  })
  const from = fromRedux(inboxPort, {
    store: redux,
    slice: (state) => state,
    actions: {
      add: telling(actions.added),
      save: (item, wait) => async (dispatch) => {
        await wait()
        dispatch(actions.added(item))
      },
      send: (item, wait) => ({ type: 'sent', item, wait }),
      signOut: telling(() => actions.loaded(blank())),
    },
    load: (fields) => actions.loaded(toLoad(fields)),
  })

  const zustand = createStore(blank)
  const add = (item) => zustand.setState(({ items }) => ({ items: [...items, item] }))
  const save = async (item, wait) => {
    await wait()
    add(item)
  }
  const to = fromZustand(inboxPort, {
    store: zustand,
    select: (state) => state,
    actions: () => ({
      add: telling(add),
      save,
      send: (item, wait) => void save(item, wait),
      signOut: telling(() => zustand.setState(blank())),
      ...toActions,
    }),
    load: (fields) => fields,
  })

  return {
    from,
    to,
    redux,
    zustand,
    onNextAction,
    write: {
      from: (change) => void redux.dispatch({ type: 'changed', payload: change }),
      /** Redux tells of this one only at `notify`, or with its next plain action. */
      batched: (change) =>
        void redux.dispatch({ type: 'changed', ...prepareAutoBatched()(change) }),
      to: (change) => zustand.setState(change),
    },
    notify: () => batches.splice(0).forEach((notify) => notify()),
  }
}

export const push = (item) => (state) => ({ items: [...state.items, item] })
export const reset = blank

import { lazy, Suspense } from 'react'
import { Provider } from 'react-redux'
import type { AppStore } from './app/store'
import { Classes } from './components/Classes'
import { Comments } from './components/Comments'
import { Dispatches } from './components/Dispatches'
import { Selectors } from './components/Selectors'

const Late = lazy(() => import('./components/Late'))

export function App({ store, id }: { store: AppStore; id: string }) {
  return (
    <Provider store={store}>
      <Selectors id={id} filter={{ least: 1 }} />
      <Dispatches id={id} />
      <Comments id={id} />
      <Classes id={id} />
      <Suspense>
        <Late />
      </Suspense>
    </Provider>
  )
}

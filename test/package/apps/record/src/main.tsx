import { StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import { Provider } from 'react-redux'
import { store } from './app/store'
import { Notes } from './features/notes/Notes'

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <Provider store={store}>
      <Notes />
    </Provider>
  </StrictMode>,
)

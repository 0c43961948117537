import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'

const FILES_PER_SLICE = 10

const range = (length) => Array.from({ length }, (_, at) => at)

const slice = (n) => `import { createSlice, type PayloadAction } from '@reduxjs/toolkit'
import type { RootState } from '@/app/store'

export interface Item${n} {
  title: string
  count: number
}

export const slice${n} = createSlice({
  name: 'feature${n}',
  initialState: { isOpen: false, items: {} as Record<string, Item${n}> },
  reducers: {
    counted${n}(state, { payload }: PayloadAction<string>) {
      state.items[payload].count++
    },
  },
})

export const { counted${n} } = slice${n}.actions
export const selectItem${n} = (state: RootState, id: string) => state.feature${n}.items[id]
export const selectIsOpen${n} = (state: RootState) => state.feature${n}.isOpen
`

// Each shares members with its neighbours, has one of its own, and reads the first slice.
const withHooks = (n, at) => `import { useAppDispatch, useAppSelector } from '@/app/hooks'
import { selectIsOpen0 } from '@/features/feature0/slice'
import { counted${n}, selectItem${n} } from './slice'

export function View${at}({ id }: { id: string }) {
  const dispatch = useAppDispatch()
  const isOpen = useAppSelector(selectIsOpen0)
  const item = useAppSelector((state) => selectItem${n}(state, id))
  const isPast${at} = useAppSelector((state) => state.feature${n}.items[id].count > ${at})
  return (
    <button disabled={isOpen || isPast${at}} onClick={() => dispatch(counted${n}(id))}>
      {item.title}
    </button>
  )
}
`

const withConnect = (n, at) => `import { connect } from 'react-redux'
import type { RootState } from '@/app/store'
import { counted${n}, selectIsOpen${n} } from './slice'

function Inner({ id, isOpen, count }: { id: string; isOpen: boolean; count: (id: string) => void }) {
  return <button disabled={isOpen} onClick={() => count(id)} />
}

const mapState = (state: RootState) => ({ isOpen: selectIsOpen${n}(state) })

export const View${at} = connect(mapState, { count: counted${n} })(Inner)
`

const page = (views) => `${views.map((at) => `import { View${at} } from './View${at}'`).join('\n')}

export const Page = () => <>${views.map((at) => `<View${at} id="a" />`).join('')}</>
`

const store = (slices) => `import { configureStore } from '@reduxjs/toolkit'
${slices.map((n) => `import { slice${n} } from '@/features/feature${n}/slice'`).join('\n')}

export const store = configureStore({
  reducer: { ${slices.map((n) => `feature${n}: slice${n}.reducer`).join(', ')} },
})
export type RootState = ReturnType<typeof store.getState>
`

const hooks = `import { useDispatch, useSelector } from 'react-redux'
import type { RootState, store } from './store'

export const useAppSelector = useSelector.withTypes<RootState>()
export const useAppDispatch = useDispatch.withTypes<typeof store.dispatch>()
`

const app = (slices) => `import { Provider } from 'react-redux'
import { store } from '@/app/store'
${slices.map((n) => `import { Page as Page${n} } from '@/features/feature${n}/Page'`).join('\n')}

export const App = () => <Provider store={store}>${slices.map((n) => `<Page${n} />`).join('')}</Provider>
`

const compilerOptions = {
  strict: true,
  module: 'preserve',
  jsx: 'react-jsx',
  types: [],
  paths: { '@/*': ['./src/*'] },
}

/** Writes a TypeScript app with this many connected files, which uses this project's packages. */
export function writeApp(root, size) {
  const slices = range(Math.ceil(size / FILES_PER_SLICE))
  const files = {
    'package.json': '{ "type": "module" }',
    'tsconfig.json': JSON.stringify({ compilerOptions, include: ['src'] }),
    'src/App.tsx': app(slices),
    'src/app/store.ts': store(slices),
    'src/app/hooks.ts': hooks,
  }
  for (const n of slices) {
    const folder = `src/features/feature${n}`
    const views = range(size).slice(n * FILES_PER_SLICE, (n + 1) * FILES_PER_SLICE)
    files[`${folder}/slice.ts`] = slice(n)
    files[`${folder}/Page.tsx`] = page(views)
    for (const at of views)
      files[`${folder}/View${at}.tsx`] = (at % 5 === 4 ? withConnect : withHooks)(n, at)
  }
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true })
    writeFileSync(join(root, path), text)
  }
  symlinkSync(resolve('node_modules'), join(root, 'node_modules'), 'junction')
}

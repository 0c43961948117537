import { ts } from 'ts-morph'
import { apiOf } from './apis'
import type { Symbols } from './Symbols'
import { descendants, isJsx } from './syntax'

const REDUX = /^(@reduxjs\/toolkit|redux$|reselect$)/
const storeMakers = [
  'combineReducers',
  'combineSlices',
  'configureStore',
  'createAction',
  'createAsyncThunk',
  'createReducer',
  'createSlice',
  'createStore',
  'legacy_createStore',
]

/** Tells a component's file from a store's, a slice's or a selector's. */
export class ModuleKinds {
  readonly #symbols: Symbols
  readonly #kinds = new Map<ts.SourceFile, 'component' | 'store' | 'other'>()

  constructor(symbols: Symbols) {
    this.#symbols = symbols
  }

  of(file: ts.SourceFile): 'component' | 'store' | 'other' {
    if (!this.#kinds.has(file)) this.#kinds.set(file, this.#classify(file))
    return this.#kinds.get(file)!
  }

  /** For a module of plain functions, which shows what it is only by how they are used. */
  noteStoreUse(file: ts.SourceFile): void {
    if (this.of(file) === 'other') this.#kinds.set(file, 'store')
  }

  #classify(file: ts.SourceFile): 'component' | 'store' | 'other' {
    const symbols = this.#symbols
    const calls = descendants(file, ts.isCallExpression)
    // One that is made inside a function, as in a test's helper, is that function's own.
    const atTop = calls.filter((call) => !ts.findAncestor(call, ts.isFunctionLike))
    const makesStore = (call: ts.CallExpression): boolean =>
      symbols.isExport(call.expression, REDUX, ...storeMakers) || !!apiOf(symbols, call)
    if (atTop.some(makesStore)) return 'store'
    if (descendants(file, isJsx).length > 0) return 'component'
    return calls.some(makesStore) ? 'store' : 'other'
  }
}

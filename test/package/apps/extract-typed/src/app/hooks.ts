import { useCallback, type ComponentType } from 'react'
import { connect, useDispatch, useSelector, useStore } from 'react-redux'
import type { AppDispatch, AppStore, RootState } from './store'

// None of these has the usual name.
export const useRoot = useSelector.withTypes<RootState>()
export const useSend = () => useDispatch<AppDispatch>()
export const useWholeStore = useStore.withTypes<AppStore>()

export function useBound<Args extends unknown[]>(creator: (...args: Args) => { type: string }) {
  const send = useSend()
  return useCallback((...args: Args) => send(creator(...args)), [send, creator])
}

interface Wiring<Own, Mapped, Creators> {
  mapState: (state: RootState, own: Own) => Mapped
  creators: Creators
  component: ComponentType<Own & Mapped & Creators>
}

export function wire<Own, Mapped, Creators>(wiring: Wiring<Own, Mapped, Creators>) {
  const { mapState, creators, component } = wiring
  return connect(mapState, creators)(component as never) as unknown as ComponentType<Own>
}

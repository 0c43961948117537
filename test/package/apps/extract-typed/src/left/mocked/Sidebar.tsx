// The test that mocks this hook replaces this file too, so it is converted.
import { useRoot } from '@/app/hooks'

export const Sidebar = () => <aside hidden={!useRoot((state) => state.ui.isOpen)} />

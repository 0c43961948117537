import { useRoot } from '@/app/hooks'

export const Item = () => useRoot((state) => state.ui.panel.width) // left: through src/left/mocked/Menu.tsx

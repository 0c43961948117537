import { useRoot } from '@/app/hooks'

function useWidth(): number
function useWidth(unit: string): string
function useWidth(unit?: string) {
  const width = useRoot((state) => state.ui.panel.width) // left: through src/left/mocked/Menu.tsx
  return unit ? `${width}${unit}` : width
}

export const Item = () => useWidth()

import { useRoot } from '@/app/hooks'
import { selectIsOpen } from '@/features/ui/uiSlice'

export const Mocked = () => String(useRoot(selectIsOpen)) // left: Mocked.spec.tsx mocks this hook

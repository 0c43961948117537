import { useRoot } from '@/app/hooks'
import { selectStatus } from '@/features/ui/status'

export default function Late() {
  return <i>{useRoot(selectStatus)}</i>
}

export { onPageEvent } from './onPageEvent'
export { TabChannel } from './TabChannel'
export { withLock, type LockOptions } from './withLock'

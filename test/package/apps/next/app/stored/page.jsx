import { Providers, Time } from '../client'
import { Counts } from '../counts'

export const dynamic = 'force-dynamic'

export default function Page() {
  return (
    <Providers isStored>
      <Counts />
      <Time />
    </Providers>
  )
}

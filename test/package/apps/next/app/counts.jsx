import { setTimeout as sleep } from 'node:timers/promises'
import { Suspense } from 'react'
import { Count } from './client'

async function LateCount() {
  await sleep(300)
  return <Count />
}

export function Counts() {
  return (
    <>
      <Count />
      <Suspense>
        <LateCount />
      </Suspense>
    </>
  )
}

import { setTimeout as sleep } from 'node:timers/promises'
import { Suspense } from 'react'
import { Profile, ProfileProvider } from './client'

async function LateProfile() {
  await sleep(300)
  return <Profile />
}

export default async function Page({ searchParams }) {
  const { user } = await searchParams
  return (
    <ProfileProvider user={user}>
      <Profile />
      <Suspense>
        <LateProfile />
      </Suspense>
    </ProfileProvider>
  )
}

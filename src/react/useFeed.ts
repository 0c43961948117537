import { useContext } from 'react'
import { findInstance } from '../core/createInstance'
import { infoOf } from '../core/definePort'
import type { Live } from '../core/internals'
import type { Port } from '../core/types'
import { EnvironmentContext, feedContext } from './contexts'
import { Feed } from './Feed'

export function useFeed(port: Port): Feed {
  const info = infoOf(port)
  const feed = useContext(feedContext(info.name))
  if (feed) return feed
  // eslint-disable-next-line react-hooks/rules-of-hooks -- a mounted component never gains or loses a provider
  const standIn: Live & { feed?: Feed } = findInstance(useContext(EnvironmentContext), info)
  return (standIn.feed ??= new Feed(standIn))
}

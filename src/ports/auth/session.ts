import type { MemoryContext } from '../../core'
import type { SessionOptions } from './options'
import {
  authErrors,
  signedOut,
  type Auth,
  type AuthActions,
  type AuthError,
  type AuthFields,
} from './port'
import { connectTabs, type Notice } from './tabs'
import { readToken, refreshTimeOf, skewOf, type Token } from './token'
import { createTokenStore, type Saved } from './tokenStore'

type Holder = Pick<MemoryContext<Auth>, 'get' | 'subscribe' | 'onMount'> & {
  set: (patch: Partial<AuthFields>) => void
}

// Timers stand still while a device sleeps, so the clock is looked at this often.
const LONGEST_WAIT = 30_000
const storageError = { code: 'storage', message: 'The session could not be stored or restored.' }

const differ = (a: AuthFields, b: AuthFields): boolean =>
  Object.entries(a).some(([name, value]) => value !== b[name as keyof AuthFields])

/** The life of a token, for any place that holds the auth fields. */
export function createSession(holder: Holder, options: SessionOptions): AuthActions {
  const { api, claims, storage, storageKey = 'stateport:token' } = options
  const tabs = connectTabs(storageKey, storage)
  const store =
    storage &&
    createTokenStore(storage, storageKey, () =>
      show({ ...(holder.get().status === 'loading' && !token && signedOut), error: storageError }),
    )
  let token: Token | undefined
  let shown = holder.get().token
  let skew = 0
  // An answer counts only if the number that it was asked under is still the current one.
  let session = 0
  let attempt = 0
  let refreshing: number | undefined
  let refreshAt = Infinity
  let failures = 0
  let timer: ReturnType<typeof setTimeout> | undefined
  let isMounted = false
  let lastSeen: AuthFields | undefined

  /** An outside store outlives the instance, and the next one may have taken the session over. */
  const isReplaced = (): boolean => !isMounted && !!lastSeen && differ(holder.get(), lastSeen)

  function show(patch: Partial<AuthFields>): void {
    if (patch.token !== undefined) shown = patch.token
    const wasReplaced = isReplaced()
    holder.set(patch)
    if (!wasReplaced) lastSeen &&= holder.get()
  }

  function hold(next: Token | undefined): void {
    session++
    failures = 0
    token = next
    refreshAt = next && api.refresh ? refreshTimeOf(next, skew) : Infinity
  }

  /** Starts or renews the session, or ends it when there is no usable token. */
  function adopt(text: string | null, error: AuthError | null = null): void {
    const next = text === null ? undefined : readToken(text, claims)
    hold(next)
    if (!next) show({ ...signedOut, error: text === null ? error : authErrors.invalid })
    else if (hasExpired()) expire()
    else show({ status: 'authenticated', user: next.user, token: next.text, error: null })
    tick()
  }

  /** As `adopt`, for a change that began in this tab: storage and the other tabs are told. */
  function publish(text: string | null, error?: AuthError): void {
    const next = text === null ? undefined : readToken(text, claims)
    const userId = (next?.user ?? token?.user ?? holder.get().user)?.id
    const saved = { token: next?.text ?? null, skew }
    store?.save(saved)
    if (userId) tabs.tell({ ...saved, userId })
    adopt(text, error)
  }

  function publishIssued(text: string): void {
    const issued = readToken(text, claims)
    if (issued) skew = skewOf(issued)
    publish(text)
    // A server that issues tokens with no life left must not be asked again at once.
    refreshAt = Math.max(refreshAt, Date.now() + 1000)
    tick()
  }

  function follow(saved: Saved): void {
    if (saved.token === token?.text) return
    if (saved.token === null) cancelLogin()
    skew = saved.skew
    adopt(saved.token)
  }

  function pull(): unknown {
    const asked = session
    return store?.pull((saved) => asked === session && follow(saved))
  }

  const hasExpired = (): boolean => !!token && Date.now() >= token.expiresAt + skew

  function expire(): void {
    // After sleep or a reload the first refresh usually succeeds, so nobody is signed out for it.
    const mayRenew = api.refresh && !failures && refreshing !== session
    show(
      mayRenew ? { ...signedOut, status: 'loading' } : { ...signedOut, error: authErrors.expired },
    )
  }

  function tick(): void {
    clearTimeout(timer)
    if (!isMounted) return
    if (shown && hasExpired()) expire()
    if (Date.now() >= refreshAt && refreshing !== session) {
      refreshing = session
      void tabs.alone(refresh.bind(null, session))
    }
    const next = Math.min(
      refreshing === session ? Infinity : refreshAt,
      token && shown ? token.expiresAt + skew : Infinity,
    )
    clearTimeout(timer)
    if (next < Infinity) timer = setTimeout(tick, Math.min(next - Date.now(), LONGEST_WAIT))
  }

  async function refresh(asked: number): Promise<void> {
    // Another tab may have refreshed while this one waited for its turn, or for the answer.
    await pull()
    if (asked !== session) return
    let answer: string | null
    try {
      answer = await api.refresh!()
    } catch {
      if (asked !== session || isReplaced()) return
      refreshing = undefined
      refreshAt = Date.now() + Math.min(1000 * 2 ** failures++, 60_000)
      if (holder.get().status === 'loading') show({ ...signedOut, error: authErrors.unreachable })
      return tick()
    }
    await pull()
    if (isReplaced()) return
    if (asked !== session) return revoke(answer)
    if (answer) publishIssued(answer)
    else if (token) publish(null, authErrors.expired)
    else adopt(null)
    // The turn lasts until the new token is stored, where the next tab will look for it.
    await pull()
  }

  /** A late answer may have left a session cookie, which would revive the session on reload. */
  function revoke(answer: string | null): void {
    if (answer && !token && !holder.get().isPending) void tellServer()
  }

  async function tellServer(): Promise<void> {
    const asked = attempt
    try {
      await api.logout?.()
    } catch {
      if (asked === attempt && !token) show({ error: authErrors.unreachable })
    }
  }

  function cancelLogin(): void {
    attempt++
    if (holder.get().isPending) show({ isPending: false })
  }

  function restore(): void {
    const resume = (saved?: Saved): void => {
      if (session) return
      if (saved?.token) follow(saved)
      else if (holder.get().status === 'loading') show(signedOut)
    }
    // A story's token may be no JWT at all. Its fields are left as they were given.
    if (shown) {
      hold(readToken(shown, claims))
      const asked = session
      // Empty storage says nothing against a token that the app came with.
      store?.pull((saved) => {
        if (asked !== session || !saved.token) return
        skew = saved.skew
        adopt(saved.token)
      })
    } else if (store) store.pull(resume)
    // With no storage, the server's refresh cookie is the only trace of an earlier session.
    else if (api.refresh) refreshAt = 0
    else resume()
  }

  function onNotice(notice: Notice): void {
    if (notice.userId === (token?.user ?? holder.get().user)?.id) follow(notice)
    else pull()
  }

  function onWake(isOnline?: boolean): void {
    if (isOnline && failures) refreshAt = 0
    pull()
    tick()
  }

  /** A token that was loaded from outside gets its timers, and the loaded fields stay as given. */
  function onFields(): void {
    if (holder.get().token === shown) return
    shown = holder.get().token
    hold(shown ? readToken(shown, claims) : undefined)
    store?.save({ token: token?.text ?? null, skew })
    tick()
  }

  holder.onMount(() => {
    isMounted = true
    const stops = [tabs.listen(onNotice, onWake), holder.subscribe(onFields)]
    onFields()
    if (lastSeen || session) pull()
    else restore()
    tick()
    return () => {
      isMounted = false
      lastSeen = holder.get()
      clearTimeout(timer)
      for (const stop of stops) stop()
    }
  })

  return {
    async login(credentials) {
      const asked = ++attempt
      show({ isPending: true, error: null })
      let error = authErrors.refused
      let answer: string | null = null
      try {
        answer = await api.login(credentials)
      } catch {
        // The cause is dropped: an HTTP client's error often holds the request, and so the password.
        error = authErrors.unreachable
      }
      if (asked !== attempt) return (revoke(answer), false)
      if (isReplaced()) return (cancelLogin(), false)
      const isUsable = !!answer && !!readToken(answer, claims)
      if (isUsable) publishIssued(answer!)
      show({ isPending: false, ...(!isUsable && { error: answer ? authErrors.invalid : error }) })
      return isUsable && !!shown
    },
    logout() {
      cancelLogin()
      // First, so that the request can still read the token.
      void tellServer()
      publish(null)
    },
    setToken(text) {
      cancelLogin()
      const given = text ? readToken(text, claims) : undefined
      // Its age is unknown, so it shows a wrong clock only by coming from the future.
      if (given?.issuedAt && given.issuedAt + skew > Date.now()) skew = skewOf(given)
      publish(text ?? null)
    },
  }
}

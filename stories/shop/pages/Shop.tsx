import { useEffect, useRef, type ReactNode } from 'react'
import { Link, Navigate, NavLink, Outlet, Route, Routes, useLocation } from 'react-router'
import { useAuth } from 'stateport/auth'
import { AccountMenu } from '../../components/AccountMenu'
import { CartBadge } from '../../components/CartBadge'
import { TimezoneSelect } from '../../components/TimezoneSelect'
import ui from '../../components/ui.module.css'
import { messages } from '../messages'
import { useLanguage, type Language } from '../ports/language'
import { AdminPage } from './AdminPage'
import { CataloguePage } from './CataloguePage'
import { CartPage, CheckoutPage, PaymentPage } from './checkout'
import { OrdersPage } from './OrdersPage'
import { ProductPage } from './ProductPage'
import styles from './Shop.module.css'
import { SignInPage } from './SignInPage'

/** The whole shop. It needs a router and adapters, and knows nothing of either. */
export function Shop(): ReactNode {
  const { text } = useLanguage()
  return (
    <Routes>
      <Route element={<Layout />}>
        <Route index element={<CataloguePage />} />
        <Route path="products/:id" element={<ProductPage />} />
        <Route path="cart" element={<CartPage />} />
        <Route path="sign-in" element={<SignInPage />} />
        <Route element={<RequireUser />}>
          <Route path="checkout" element={<CheckoutPage />} />
          <Route path="pay/:id" element={<PaymentPage />} />
          <Route path="orders" element={<OrdersPage />} />
          <Route path="admin" element={<AdminPage />} />
        </Route>
        <Route path="*" element={<h1>{text.notFound}</h1>} />
      </Route>
    </Routes>
  )
}

function RequireUser(): ReactNode {
  const { status } = useAuth()
  const { text } = useLanguage()
  const { pathname } = useLocation()
  if (status === 'loading') return <p role="status">{text.loading}</p>
  return status === 'authenticated' ? (
    <Outlet />
  ) : (
    <Navigate to="/sign-in" state={pathname} replace />
  )
}

function Layout(): ReactNode {
  const { text, language, setLanguage } = useLanguage()
  const isAdmin = useAuth(({ user }) => user?.roles.includes('admin'))
  const { pathname } = useLocation()
  const main = useRef<HTMLElement>(null)
  const shownPath = useRef(pathname)

  // A new page takes the focus, as it would after a real page load.
  useEffect(() => {
    if (shownPath.current !== pathname) main.current?.focus({ preventScroll: true })
    shownPath.current = pathname
  }, [pathname])

  return (
    <div className={styles.shop} lang={language}>
      <header className={styles.bar}>
        <button className={`${ui.button} ${styles.skip}`} onClick={() => main.current?.focus()}>
          {text.skip}
        </button>
        <span className={styles.brand}>Leaf &amp; Kettle</span>
        <nav>
          <NavLink to="/" end>
            {text.shop}
          </NavLink>
          <NavLink to="/orders">{text.orders}</NavLink>
          {isAdmin && <NavLink to="/admin">{text.addProduct}</NavLink>}
        </nav>
        <AccountMenu>
          <Link to="/sign-in">{text.signIn}</Link>
        </AccountMenu>
        <NavLink to="/cart">
          {text.cart} <CartBadge />
        </NavLink>
      </header>
      <main ref={main} tabIndex={-1} className={styles.main}>
        <Outlet />
      </main>
      <footer className={styles.bar}>
        <label className={ui.field}>
          {text.language}
          <select
            value={language}
            onChange={({ target }) => setLanguage(target.value as Language['language'])}
          >
            {Object.entries(messages).map(([code, { name }]) => (
              <option key={code} value={code}>
                {name}
              </option>
            ))}
          </select>
        </label>
        <TimezoneSelect />
      </footer>
    </div>
  )
}

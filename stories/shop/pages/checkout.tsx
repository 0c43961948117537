import type { ReactNode } from 'react'
import { Link, useNavigate, useParams } from 'react-router'
import { Alert } from '../../components/Alert'
import { Cart } from '../../components/Cart'
import ui from '../../components/ui.module.css'
import { useCatalogue } from '../ports/catalogue'
import { useCheckout } from '../ports/checkout'
import { useLanguage } from '../ports/language'

export function CartPage(): ReactNode {
  const { campaigns } = useCatalogue()
  const { text } = useLanguage()
  return (
    <>
      <h1>{text.cart}</h1>
      <Cart campaigns={campaigns}>
        <Link className={ui.primary} to="/checkout">
          {text.checkout}
        </Link>
      </Cart>
    </>
  )
}

export function CheckoutPage(): ReactNode {
  const { campaigns } = useCatalogue()
  const { start, isPending, problem } = useCheckout()
  const { text } = useLanguage()
  const navigate = useNavigate()

  async function proceed(): Promise<void> {
    const url = await start()
    if (url) await navigate(url)
  }

  return (
    <>
      <h1>{text.checkout}</h1>
      <Alert problem={problem} />
      <Cart campaigns={campaigns}>
        <button className={ui.primary} aria-disabled={isPending} onClick={proceed}>
          {text.toPayment}
        </button>
      </Cart>
    </>
  )
}

export function PaymentPage(): ReactNode {
  const { id } = useParams()
  const { orders, pay, isPending, problem } = useCheckout()
  const { text, money } = useLanguage()
  const navigate = useNavigate()
  const order = orders.find((candidate) => candidate.id === id)
  if (!order) return <h1>{text.notFound}</h1>

  async function confirm(orderId: string): Promise<void> {
    if (await pay(orderId)) await navigate('/orders', { state: 'paid', replace: true })
  }

  return (
    <>
      <h1>{text.payment}</h1>
      <div className={ui.form}>
        <h2>{text.order(order.id)}</h2>
        <p className={ui.muted}>{text.paymentNote}</p>
        <Alert problem={problem} />
        <button className={ui.primary} aria-disabled={isPending} onClick={() => confirm(order.id)}>
          {text.pay(money(order.total))}
        </button>
      </div>
    </>
  )
}

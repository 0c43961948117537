import { useState, type ReactNode, type SubmitEvent } from 'react'
import { useNavigate } from 'react-router'
import { useAuth } from 'stateport/auth'
import { parseMoney } from 'stateport/cart'
import { Alert } from '../../components/Alert'
import ui from '../../components/ui.module.css'
import { CURRENCY } from '../data'
import { useCatalogue } from '../ports/catalogue'
import { useLanguage } from '../ports/language'
import { toProblem, type Problem } from '../ports/logic'

export function AdminPage(): ReactNode {
  const { user } = useAuth()
  const { addProduct } = useCatalogue()
  const { text } = useLanguage()
  const [problem, setProblem] = useState<Problem | null>(null)
  const [isSaving, setSaving] = useState(false)
  const navigate = useNavigate()
  // This only hides the form. The shop checks the role itself.
  if (!user?.roles.includes('admin')) return <h1>{text.adminOnly}</h1>

  async function save(form: FormData): Promise<Problem | null> {
    const price = parseMoney(String(form.get('price')), CURRENCY, text.locale)
    return addProduct({ name: String(form.get('name')), price, stock: Number(form.get('stock')) })
  }

  async function submit(event: SubmitEvent<HTMLFormElement>): Promise<void> {
    event.preventDefault()
    if (isSaving) return
    setSaving(true)
    const refusal = await save(new FormData(event.currentTarget)).catch(toProblem)
    setSaving(false)
    setProblem(refusal)
    if (!refusal) await navigate('/')
  }

  return (
    <>
      <h1>{text.addProduct}</h1>
      <form className={ui.form} onSubmit={submit}>
        <label className={ui.field}>
          {text.productName}
          <input name="name" required />
        </label>
        <label className={ui.field}>
          {text.price}
          <input name="price" inputMode="decimal" required />
        </label>
        <label className={ui.field}>
          {text.stock}
          <input name="stock" type="number" min={0} defaultValue={10} required />
        </label>
        <Alert problem={problem} />
        <button className={ui.primary} aria-disabled={isSaving}>
          {text.save}
        </button>
      </form>
    </>
  )
}

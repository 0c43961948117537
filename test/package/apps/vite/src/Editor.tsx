import { withHooks } from 'stateport'
import { useAction, useActions, useDraft, useRepeated, useSaved } from './notes'

const describe = (saved: { data: string | undefined }) => saved.data ?? 'loading'

export const Echo = withHooks(function useProps({ times }: { times: number }) {
  return { text: useRepeated(times) }
})(({ text }: { text: string }) => text)

export function Editor() {
  const draft = useDraft()
  const twice = useRepeated(2)
  const saved = useSaved('inbox')
  const { type } = useActions()
  const [save, { data: size }] = useAction('save')
  return (
    <>
      <input value={draft} onChange={(event) => type(event.target.value)} onBlur={() => save()} />
      <output>
        {twice} {describe(saved)} {size} <Echo times={3} />
      </output>
    </>
  )
}

import { useState } from 'react'
import { useAddNoteMutation } from './notesApi'

export function AddNote({ folder }: { folder: string }) {
  const [text, setText] = useState('')
  const [status, setStatus] = useState('')
  const [addNote, { isLoading }] = useAddNoteMutation()

  async function save() {
    const note = await addNote({ folder, text }).unwrap()
    setText('')
    setStatus(`Saved as note ${note.id}`)
  }

  return (
    <div>
      <input aria-label="Note" value={text} onChange={({ target }) => setText(target.value)} />
      <button disabled={isLoading} onClick={save}>
        Add
      </button>
      <p>{status}</p>
    </div>
  )
}

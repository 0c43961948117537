import { useAppDispatch, useAppSelector } from '../../app/hooks'
import { AddNote } from './AddNote'
import { folderOpened, selectOpenFolder } from './foldersSlice'
import { useGetNotesQuery } from './notesApi'

export function Notes() {
  const dispatch = useAppDispatch()
  const folder = useAppSelector(selectOpenFolder)
  const { data: notes = [], isLoading } = useGetNotesQuery(folder)
  if (isLoading) return <p>Loading</p>
  return (
    <main>
      <button onClick={() => dispatch(folderOpened('work'))}>Open work</button>
      <h1>{folder}</h1>
      <ul>
        {notes.map(({ id, text }) => (
          <li key={id}>{text}</li>
        ))}
      </ul>
      <AddNote folder={folder} />
    </main>
  )
}

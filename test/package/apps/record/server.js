import { json } from 'node:stream/consumers'

/** The app's API, served by Vite at the page's own address. */
export function notesServer() {
  const notes = [
    { id: 1, folder: 'home', text: 'Water the fern' },
    { id: 2, folder: 'work', text: 'Book a room' },
    { id: 3, folder: 'attic', text: 'Nobody opens this folder' },
  ]

  async function answer(request) {
    const folder = request.url.slice(1)
    if (request.method === 'GET') return notes.filter((note) => note.folder === folder)
    const { text } = await json(request)
    notes.push({ id: notes.length + 1, folder, text })
    return notes.at(-1)
  }

  return {
    name: 'notes-server',
    configureServer({ middlewares }) {
      middlewares.use('/api/notes', async (request, response) =>
        response.end(JSON.stringify(await answer(request))),
      )
    },
  }
}

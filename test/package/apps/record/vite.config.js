import { notesServer } from './server.js'

export default {
  plugins: [notesServer()],
  test: { environment: 'jsdom', globals: true },
}

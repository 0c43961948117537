export const FILE_NAME = 'recording.ts'

// Some browsers read the address only once the user has chosen where to save.
const URL_LIFETIME = 60_000

export function download(text: string): void {
  // The link stays out of the document, so that the app's router never sees its click.
  const link = document.createElement('a')
  link.download = FILE_NAME
  // Under a type that it knows, a browser may add that type's extension.
  link.href = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }))
  link.click()
  setTimeout(() => URL.revokeObjectURL(link.href), URL_LIFETIME)
}

import { transform } from 'esbuild'

/**
 * Properties that only the library's own code touches. An app's minifier cannot know that, so the
 * build shortens them. A name here must not be public, nor belong to another library's objects.
 * After a change to the order, raise the number in src/react/contexts.ts.
 */
const internalNames = `
  source recipe shown members inner step instances preview getFields host instance environment
  listeners start stop update project reads getServerFields resolved changedAt feed index selected
  defaults derived signature standIns server view subscribers notified listener show
  mended wider widen follow disconnect isEager observer strict watch committed onCommit rerender
  settle unrendered getLoading open announce blank attach detach hasFound persisted use pull wake changes expect
`
  .trim()
  .split(/\s+/)

// The commonest letters first, since they compress best.
const letters = [...'etronsiacdlhufpmbwygvkxjqzSOEPMAICRWTFGHDLNBUVJKQXYZ']
const shortName = (at) => letters[at] ?? letters[at - letters.length] + letters[0]

/** A bundler plugin. The names are fixed, so that the ESM and CommonJS copies work together. */
export const shorten = {
  name: 'shorten',
  async renderChunk(code, { fileName }) {
    if (!/\.c?js$/.test(fileName)) return null
    const mangleCache = Object.fromEntries(internalNames.map((name, at) => [name, shortName(at)]))
    const mangleProps = new RegExp(`^(${internalNames.join('|')})$`)
    return (await transform(code, { mangleProps, mangleCache, charset: 'utf8' })).code
  },
}

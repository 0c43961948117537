import { mkdirSync, writeFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { install, run } from './install'

const config = `import { agnosticComponents } from 'stateport/eslint'

export default [agnosticComponents(['src/*.js'])]
`

const component = `import { useSelector } from 'react-redux'

export function Name() {
  const name = useSelector((state) => state.user.name)
  return name
}
`

async function installWithComponent(name: string) {
  const app = await install(name)
  mkdirSync(`${app}/src`)
  writeFileSync(`${app}/src/Name.js`, component)
  writeFileSync(`${app}/eslint.config.js`, config)
  return app
}

const finding = /"react-redux" ties this component to a store.*stateport\/no-store-imports/

it('reports a connected component on ESLint 9', async () => {
  const app = await installWithComponent('eslint9')
  await expect(run('npx eslint src', app)).rejects.toThrow(finding)
})

it('reports a connected component on ESLint 10, until the installed command converts it', async () => {
  const app = await installWithComponent('tools')
  await expect(run('npx eslint src', app)).rejects.toThrow(finding)
  await run('npx stateport extract src --write', app)
  expect(await run('npx eslint src/Name.js', app)).toBe('')
})

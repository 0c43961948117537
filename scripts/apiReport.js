// Writes the public API, as built, to api-report.md. With --check it only compares.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { format } from 'prettier'
import ts from 'typescript'

const REPORT = 'api-report.md'
const { exports } = JSON.parse(readFileSync('package.json', 'utf8'))
const files = readdirSync('dist', { recursive: true })
  .filter((file) => file.endsWith('.d.ts'))
  .sort()
const program = ts.createProgram(
  files.map((file) => `dist/${file}`),
  { module: ts.ModuleKind.Preserve, types: [], noLib: true },
)
const checker = program.getTypeChecker()
const printer = ts.createPrinter({ removeComments: true })

const entries = Object.entries(exports).flatMap(([entry, target]) => {
  const source = program.getSourceFile((target.import ?? target).replace(/\.js$/, '.d.ts'))
  const symbol = source && checker.getSymbolAtLocation(source)
  const names = symbol
    ? checker
        .getExportsOfModule(symbol)
        .map(({ name }) => name)
        .sort()
    : []
  return source ? `- \`stateport${entry.slice(1)}\`: ${names.join(', ') || 'no exports'}` : []
})

const declarations = files
  .map((file) => program.getSourceFile(`dist/${file}`))
  .flatMap((source) =>
    source.statements
      .filter((node) => !ts.isImportDeclaration(node) && !ts.isExportDeclaration(node))
      .map((node) => printer.printNode(ts.EmitHint.Unspecified, node, source)),
  )
  .sort()
  .join('\n')
if (/\bany\b/.test(declarations)) throw new Error('The public API mentions `any`.')

const report = `# Public API

Written by \`npm run api\`, and compared in CI. A change here is a change to what users may rely on.

${entries.join('\n')}

\`\`\`ts
${await format(declarations, { parser: 'typescript', semi: false, singleQuote: true, printWidth: 100 })}\`\`\`
`

if (!process.argv.includes('--check')) writeFileSync(REPORT, report)
else if (readFileSync(REPORT, 'utf8') !== report) {
  throw new Error(
    `The public API has changed. If that is intended, run \`npm run api\` and commit ${REPORT}.`,
  )
}

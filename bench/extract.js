// npm run bench:extract [-- --files 100]
import { execFileSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { cpus, tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { writeApp } from './extractApp.js'

const { values: options } = parseArgs({ options: { files: { type: 'string', default: '100' } } })
const FACTOR = 10
// Leaves room for noise, and none for a step that is quadratic.
const MOST_RATIO = 12

const bin = resolve(JSON.parse(readFileSync('package.json', 'utf8')).bin.stateport)
const noteUsage = `import { writeFileSync } from 'node:fs'
process.on('exit', () => writeFileSync('usage.json', JSON.stringify(process.resourceUsage())))`

/** Converts a new app in a process of its own. */
function measure(size) {
  const root = mkdtempSync(join(tmpdir(), 'stateport-bench-'))
  try {
    writeApp(root, size)
    const preload = `data:text/javascript,${encodeURIComponent(noteUsage)}`
    const args = ['--import', preload, bin, 'extract', 'src', '--write', '--json']
    const start = performance.now()
    const output = execFileSync(process.execPath, args, { cwd: root, maxBuffer: Infinity })
    const elapsed = (performance.now() - start) / 1000
    const converted = JSON.parse(output).files.filter(({ status }) => status === 'converted')
    if (converted.length !== size)
      throw new Error(`Only ${converted.length} of ${size} files were converted.`)
    const usage = JSON.parse(readFileSync(join(root, 'usage.json'), 'utf8'))
    const cpu = (usage.userCPUTime + usage.systemCPUTime) / 1e6
    return { cpu, elapsed, memory: usage.maxRSS / 1024 }
  } finally {
    rmSync(root, { recursive: true, force: true })
  }
}

const size = Number(options.files)
if (!Number.isInteger(size) || size < 2) throw new Error('--files takes a whole number above 1.')

console.log(`Node ${process.versions.node} on ${cpus().length} cores of ${cpus()[0].model}\n`)
console.log('| Connected files | CPU time | Elapsed | Peak memory |\n| --- | --- | --- | --- |')
// One file shows what every run pays for loading the compiler and the libraries' types.
const [base, small, large] = [1, size, size * FACTOR].map((files) => {
  const result = measure(files)
  const { cpu, elapsed, memory } = result
  console.log(
    `| ${files} | ${cpu.toFixed(1)} s | ${elapsed.toFixed(1)} s | ${memory.toFixed(0)} MB |`,
  )
  return result
})
const ratioOf = (key) => (large[key] / small[key]).toFixed(1)
console.log(`| Ratio | ${['cpu', 'elapsed', 'memory'].map(ratioOf).join(' | ')} |`)

const ratio = (large.cpu - base.cpu) / (small.cpu - base.cpu)
console.log(
  `\nLess the run on one file, ${FACTOR} times the files take ${ratio.toFixed(1)} times the CPU time.`,
)
if (ratio > MOST_RATIO) process.exitCode = 1

// Measures the benchmarks of one file for run.js, and prints their rows.
import { readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { build } from 'vite'
import { alias, CONSTANTS_KEPT } from '../scripts/aliases.js'

const { file, slow, words } = JSON.parse(process.argv[2])

/** Bundled as the product is, since a module runner would slow every call between files. */
async function load() {
  const outDir = resolve('.cache/bench', file)
  // A benchmark finds its data from its own place, not from its bundle's.
  const ownPlace = {
    name: 'own-place',
    load: (id) =>
      /\/(bench|scripts|tests)\/.*\.js$/.test(id) && !id.includes('node_modules')
        ? readFileSync(id, 'utf8')
            .replaceAll('import.meta.url', JSON.stringify(pathToFileURL(id).href))
            .replaceAll('import.meta.dirname', JSON.stringify(resolve(id, '..')))
        : undefined,
  }
  await build({
    configFile: false,
    logLevel: 'error',
    plugins: [ownPlace],
    resolve: { alias },
    ssr: { noExternal: true, external: ['playwright-core', 'vite', '@vitejs/plugin-vue'] },
    build: {
      ssr: join('bench', file),
      outDir,
      rolldownOptions: { output: { ...CONSTANTS_KEPT, entryFileNames: 'index.js' } },
    },
  })
  return (await import(pathToFileURL(join(outDir, 'index.js')))).default
}

const digits = (value) => Number(value.toPrecision(3)).toLocaleString('en', { maximumSignificantDigits: 3 })

function targetText({ min, max }) {
  if (min === undefined) return max === undefined ? '' : `≤ ${max}`
  return max === undefined ? `≥ ${min}` : `${min} to ${max}`
}

/** A benchmark that cannot be measured here gives no number; if it gives text, that is the reason. */
async function verdictOf({ measure, unit = '', target = {} }) {
  try {
    const value = await measure()
    if (typeof value !== 'number') return ['', value ? `skipped: ${value}` : 'skipped']
    const met = value >= (target.min ?? -Infinity) && value <= (target.max ?? Infinity)
    return [`${digits(value)} ${unit}`, met ? (targetText(target) ? 'met' : '') : '**missed**']
  } catch (error) {
    process.exitCode = 1
    return ['', `**failed**: ${error.message.split('\n')[0]}`]
  }
}

for (const benchmark of await load()) {
  const { name, unit = '', target = {} } = benchmark
  if (benchmark.slow && !slow) continue
  if (words.length > 0 && !words.some((word) => name.toLowerCase().includes(word))) continue
  const [measured, verdict] = await verdictOf(benchmark)
  const wanted = targetText(target) && `${targetText(target)} ${unit}`
  console.log(`| ${[name, measured, wanted, verdict].map((cell) => cell.trim().replaceAll('|', '\\|')).join(' | ')} |`)
}

import { readdirSync, readFileSync } from 'node:fs'
import { configDefaults, defineConfig } from 'vitest/config'

// The limits only catch hangs: speed is measured by the benchmarks.
const project = (name, more) => ({
  test: { name, include: [`tests/${name}/**/*.test.js`], testTimeout: 180_000, hookTimeout: 180_000, ...more },
})

// Loading the core anew for each file would take a third of the time. Only files that fake something need that.
const FAKES = /\bvi\.(mock|doMock|spyOn|stub|useFakeTimers)/
const faking = readdirSync(new URL('tests/unit', import.meta.url), { recursive: true })
  .map((name) => `tests/unit/${name.replaceAll('\\', '/')}`)
  .filter((path) => path.endsWith('.test.js') && FAKES.test(readFileSync(new URL(path, import.meta.url), 'utf8')))

export default defineConfig({
  test: {
    reporters: ['default', './tests/summary-reporter.js'],
    // The runner itself is nearly idle, and needs no core of its own.
    maxWorkers: '100%',
    projects: [
      project('unit', { isolate: false, exclude: [...configDefaults.exclude, ...faking] }),
      project('unit-isolated', { include: faking }),
      project('cli'),
      project('e2e', { fileParallelism: false }),
    ],
  },
})

// Each opens a project of analyses that are not yet fitted, in a new window, as a user who has just started the app.
import { readFileSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { median, range } from 'd3-array'
import { readFile } from '../src/core/data/import/read.ts'
import { hashBytes } from '../src/core/hash.ts'
import { packProject } from '../src/core/project/file.ts'
import { itemOf } from '../tests/e2e/support/projects.js'
import { withShared } from './support/fit.js'
import { once, partOf } from './support/rows.js'
import { inWindow, medianChange, millisecondsToPaint } from './support/window.js'

/** The user looks at the data for so long before choosing an analysis. */
const LOOKING_MS = 4000
const FITS = 8

/** The analyses differ in their seeds, so that no fit is remembered from another. */
function projectOf(path, method, options) {
  const [name, bytes] = [basename(path), readFileSync(path)]
  const { data, settings } = readFile({ name, bytes }, {})
  const sources = [{ file: hashBytes(bytes), name, settings }]
  const analysis = { method, data: ['data'], selection: {}, options, figures: {} }
  return packProject({
    files: { [sources[0].file]: bytes },
    data: [{ id: 'data', name, kind: data.kind, sources, selection: {} }],
    analyses: range(1, FITS + 1).map((seed) => ({ ...analysis, id: `fit${seed}`, name: `Fit ${seed}`, seed })),
  })
}

const inProject = (file, method, options, measure) =>
  withShared(file, (path) =>
    inWindow(async (session, folder) => {
      writeFileSync(join(folder, 'fits.yearclass'), projectOf(path, method, options))
      await session.chooseFiles(join(folder, 'fits.yearclass'), () => session.command('open'))
      await itemOf(session.page, 'Fit 1').waitFor()
      await session.page.waitForTimeout(LOOKING_MS)
      return measure(session.page)
    }),
  )

async function firstAndWarm(page) {
  const times = []
  for (const seed of range(1, FITS + 1)) {
    times.push(...(await itemOf(page, `Fit ${seed}`).evaluate(millisecondsToPaint, { until: ['finished'] })))
    await page.waitForTimeout(300)
  }
  return { first: times[0], warm: median(times.slice(-5)) }
}

function coldBesideWarm(what, file, method, options) {
  const times = once(inProject(file, method, options, firstAndWarm))
  const row = (name, unit, pick, target) => ({ name: `${what}: ${name}`, unit, target, measure: partOf(times, pick) })
  return [
    row('first fit in a new window, from a click to its painted page', 'ms', ({ first }) => first),
    row('the same when warm, median of 5', 'ms', ({ warm }) => warm),
    row('that first fit in the window over a warm one', '×', ({ first, warm }) => first / warm, { max: 2 }),
  ]
}

const BONITO = { alpha: 35, beta: 55, terms: ['variability', 'bias', 'outliers', 'season'] }
const SMELT = { linf: 150, k: 0.8, linfSe: 4.5, kSe: 0.064, growthCorrelation: -0.9, amplitude: 0.5, summer: 0.5 }

export default [
  ...coldBesideWarm('GROTAG with intervals', 'bonito-tags.csv', 'grotag', BONITO),
  ...coldBesideWarm('The pike with 5 groups', 'pike-lengths.csv', 'modal', { groups: 5 }),
  {
    name: 'Seasonal catch curve of 43 years: K changed in the window, until its estimates are painted, median of 7',
    unit: 'ms',
    target: { max: 50 },
    measure: inProject('smelt-monthly-lengths.csv', 'catch-curve', SMELT, async (page) => {
      await itemOf(page, 'Fit 1').click()
      return medianChange(page, 'k', [0.82, 0.84, 0.86, 0.88, 0.9, 0.92, 0.94])
    }),
  },
]

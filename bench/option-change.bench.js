import { seededRandom } from '../src/core/numerics/random.ts'
import { fisheryRows, simulateFishery, SUMMER_FISHERY } from '../src/core/sample/juvenile-fishery.ts'
import { csvText } from '../src/core/sample/part.ts'
import { monthlyCohorts } from '../src/core/sample/monthly-cohorts.ts'
import { figure, importFile, option, startMethod, type, writeText, YELLOWTAIL } from '../tests/e2e/support/workbench.js'
import { once, partOf } from './support/rows.js'
import { inWindow, medianChange, medianTimes } from './support/window.js'

const STOCK = { Linf: 40, K: 0.6, Z: 1.1, born: 0.3, u: 0, w: 0, L50: 10, lifespan: 10 }

/** Starts a method on a file in a new window, and gives what `measure` finds there. */
const inAnalysis = (method, fileIn, measure) =>
  inWindow(async (session, folder) => {
    await importFile(session, fileIn(folder))
    await startMethod(session, method)
    return measure(session.page)
  })

const changing = (method, fileIn, name, values) => ({
  name: `An option of \`${method}\` changed and redrawn in the window, median of ${values.length}`,
  unit: 'ms',
  target: { max: 100 },
  measure: () => inAnalysis(method, fileIn, (page) => medianChange(page, name, values)),
})

const tuna = (folder) => {
  const rows = fisheryRows(simulateFishery({ ...SUMMER_FISHERY, years: 29 }, seededRandom(1)))
  return writeText(folder, 'tuna.csv', csvText(['Date', 'Length (cm)', 'Count'], rows))
}

const dragged = once(() =>
  inAnalysis('modal', tuna, async (page) => {
    await option(page, 'yearStart').selectOption({ label: 'Oct' })
    await type(page, 'groups', 4)
    const handle = figure(page, 'histograms').locator('[data-handle]').first()
    return medianTimes(page, handle, Array(11).fill({ key: 'ArrowRight', until: ['curves', 'estimates'] }))
  }),
)

const DAYS = [100, 400, 800, 100, 400, 800, 100]
const lengths = (folder) => writeText(folder, 'stock.csv', monthlyCohorts(STOCK, 1000, 1))

export default [
  changing('gulland-holt', () => YELLOWTAIL, 'minDays', DAYS),
  changing('tag-growth', () => YELLOWTAIL, 'minDays', DAYS),
  changing('powell-wetherall', lengths, 'from', [10, 12, 14, 16, 18, 20, 22]),
  {
    name: 'A mode of 29 years moved in the window, until its year’s refitted curves are painted, median of 11',
    unit: 'ms',
    target: { max: 50 },
    measure: partOf(dragged, ([curves]) => curves),
  },
  {
    name: 'A mode of 29 years moved in the window, until the whole result is painted, median of 11',
    unit: 'ms',
    target: { max: 100 },
    measure: partOf(dragged, ([, whole]) => whole),
  },
]

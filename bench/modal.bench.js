import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { mean, median, range } from 'd3-array'
import { readFile } from '../src/core/data/import/read.ts'
import { method } from '../src/core/methods/modal/index.ts'
import { checkOptions } from '../src/core/analysis/options.ts'
import { Z95 } from '../src/core/numerics/distributions.ts'
import { fisheryRows } from '../src/core/sample/juvenile-fishery.ts'
import { csvText } from '../src/core/sample/part.ts'
import { runMethod } from '../src/core/work/fit.ts'
import { fitLocally } from '../src/core/work/local.ts'
import { changeText, fromChangeText } from '../src/host/outcome-text.ts'
import { Mapper } from '../src/worker/mapper.ts'
import { newFolder, removeFolder } from '../tests/e2e/support/folders.js'
import { fit as fitHere, HEADER, read, rowsOf, simulate, SUMMER } from '../tests/unit/modal/support.js'
import { fit, withShared } from './support/fit.js'
import { once } from './support/rows.js'

const FOUR_GROUPS = '--groups 4 --first-age 1 --year-start 10 --reference 03-08'

const smelt = once((file) => fit('modal', file, '--unit mm'))

const longHistories = once(() => {
  const folder = newFolder()
  try {
    // Dates run from 1850 to 2099, so the long history is that of two regions.
    return [[29], [145, 145]].map((spans) => {
      const file = join(folder, `${spans.length}.csv`)
      const rows = spans.flatMap((years, area) =>
        fisheryRows(simulate({ firstYear: 1880, years, fishPerSample: 1700 }, area)).map((row) => [...row, `A${area}`]),
      )
      writeFileSync(file, csvText([...HEADER, 'area'], rows))
      return fit('modal', file, `${FOUR_GROUPS} --region area`)
    })
  } finally {
    removeFolder(folder)
  }
})

/** From a drag to the whole new outcome, written and read as the window receives it, on a worker that remembers the rest. */
async function dragMilliseconds(file) {
  const { data } = readFile({ name: 'lengths.csv', bytes: readFileSync(file) }, {})
  const map = new Mapper(() => {}).mapFor({ alone: true, turn: { pause: () => {} }, progress: () => {} }, 'modal', 1)
  const refit = (options) => runMethod(method, { data: [data], extra: {}, links: {} }, options, { seed: 1, map })
  const options = { ...SUMMER, groups: 4 }
  const first = await refit(options)
  const panel = first.figures[0].panels.find(({ page, handles }) => page === '1980' && handles.length > 0)
  const [{ id, x }] = panel.handles
  const times = []
  let [sent, held] = [first, structuredClone(first)]
  for (const step of range(1, 22)) {
    const started = performance.now()
    const gesture = { type: 'drag', figure: 'histograms', panel: panel.id, handle: id, x: x + step / 5 }
    const moved = await refit({ ...options, ...method.edit(gesture, checkOptions(method.options, options), first) })
    held = fromChangeText(held, changeText(sent, moved))
    sent = moved
    times.push(performance.now() - started)
  }
  return median(times)
}

/** Percentages over 200 simulated seasons of two to four ages, whose counts are multiplied by `raising`. */
async function study(fishPerSample, raising) {
  const hits = { means: [], empirical: [], fractions: [], sd: [], groups: [] }
  const covers = (value, se, truth) => Math.abs(value - truth) <= Z95 * se
  for (const seed of range(200)) {
    const ages = 2 + (seed % 3)
    const [truth] = simulate({ ages, fishPerSample, firstYear: 1964 + (seed % 29) }, seed)
    const rows = fisheryRows([truth]).map(([date, length, count]) => [date, length, count * raising])
    const data = read(HEADER, rows, { counts: raising === 1 ? 'measured' : 'raised' })
    hits.groups.push(rowsOf(await fitHere(data), 'groups').length === ages)
    const outcome = await fitHere(data, { groups: ages, likelihood: 'integrated', byHaul: false })
    rowsOf(outcome, 'groups').forEach(({ mean, se }, j) => hits.means.push(covers(mean, se, truth.lines[j].length)))
    rowsOf(outcome, 'years').forEach(({ sd, sdSe }) => hits.sd.push(covers(sd, sdSe, truth.sd)))
    rowsOf(outcome, 'means').forEach((row, index) => {
      const { means, fractions, counts } = truth.samples[Math.floor(index / ages)]
      const fraction = fractions[row.group - 1]
      if (fraction === 1 || fraction * counts.reduce((a, b) => a + b) < 10) return
      hits.fractions.push(covers(row.proportion, row.proportionSe, fraction))
      hits.empirical.push(covers(row.empirical, row.empiricalSe, means[row.group - 1]))
    })
  }
  return Object.fromEntries(Object.entries(hits).map(([name, all]) => [name, 100 * mean(all, Number)]))
}

function studyRows(setting, fishPerSample, raising) {
  const results = once(() => study(fishPerSample, raising))
  const row = (key, name, target) => ({
    ...{ name: `Modal, ${setting}: ${name}`, unit: '%', target, slow: true },
    measure: async () => (await results())[key],
  })
  return [
    row('means', 'coverage of 95% intervals for fitted means', { min: 92, max: 98 }),
    row('empirical', 'coverage for empirical means'),
    row('fractions', 'coverage for fractions'),
    row('sd', 'coverage for the standard deviation'),
    row('groups', 'number of groups proposed rightly'),
  ]
}

/** Each refit has data of its own, so that nothing is remembered. */
async function warmMilliseconds(file, options) {
  const times = []
  while (times.length < 15) {
    const { data } = readFile({ name: 'lengths.csv', bytes: readFileSync(file) }, {})
    times.push(1000 * (await fitLocally(method, data, options)).run.seconds)
  }
  return median(times)
}

export default [
  {
    name: 'Modal: the pike with 5 groups, first fit in a fresh process',
    unit: 'ms',
    measure: withShared('pike-lengths.csv', (file) =>
      median(range(3), () => 1000 * fit('modal', file, '--groups 5').run.seconds),
    ),
  },
  {
    name: 'Modal: the pike with 5 groups, warm, median of 15',
    unit: 'ms',
    measure: withShared('pike-lengths.csv', (file) => warmMilliseconds(file, { groups: 5 })),
  },
  {
    name: 'Modal: 29 simulated years with 4 groups, median of 3',
    unit: 's',
    target: { max: 1.5 },
    measure: withShared('simulated-bluefin-lengths.csv', (file) =>
      median(range(3), () => fit('modal', file, FOUR_GROUPS).run.seconds),
    ),
  },
  {
    name: 'Modal: one of those years refitted after a drag, with all tables and figures, median of 21',
    unit: 'ms',
    target: { max: 50 },
    measure: withShared('simulated-bluefin-lengths.csv', dragMilliseconds),
  },
  {
    name: 'Modal: 43 years of smelt, number of groups free',
    unit: 's',
    target: { max: 20 },
    measure: withShared('smelt-monthly-lengths.csv', (file) => smelt(file).run.seconds),
  },
  {
    name: 'Modal: peak memory for the smelt',
    unit: 'MB',
    target: { max: 400 },
    measure: withShared('smelt-monthly-lengths.csv', (file) => smelt(file).megabytes),
  },
  {
    name: 'Modal: time for 290 simulated years over that for 29',
    unit: 'times',
    target: { max: 11 },
    measure: () => longHistories()[1].run.seconds / longHistories()[0].run.seconds,
  },
  {
    name: 'Modal: peak memory for 290 years',
    unit: 'MB',
    target: { max: 400 },
    measure: () => longHistories()[1].megabytes,
  },
  ...studyRows('800 fish a sample', 800, 1),
  ...studyRows('100 fish a sample', 100, 1),
  ...studyRows('100 fish a sample raised 250 times', 100, 250),
]

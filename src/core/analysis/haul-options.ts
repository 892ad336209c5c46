/**
 * Which records form a haul. Spread `HAUL_OPTIONS` into a method's options, call `samplingOf` in its `run`, and give
 * `sampling.hauls`, where there are any, to `inference/hauls`.
 */
import { DAYS_PER_YEAR } from '../data/calendar'
import { attributeOf } from '../data/select'
import type { AgeData, Attribute, LengthData, NumbersAtAgeData } from '../data/types'
import { doubt, type Finding, note } from '../findings'
import { plural } from '../format'
import { effectiveSampleSize, haulDesign, type Hauls } from '../inference/hauls'
import { extent, sum } from '../numerics/descriptive'
import type { Options, Values } from './option-types'
import type { Statistic } from './outcome'
import { effectiveSize, fishIn } from './strata'

export const HAUL_OPTIONS = {
  byHaul: {
    type: 'boolean',
    section: 'Sampling',
    default: true,
    label: 'Allow for hauls',
    help: 'Fish of one haul, trip or landing are alike, so the intervals come from the differences between hauls. Off, every fish counts as independent.',
  },
  haulColumn: {
    type: 'column',
    section: 'Sampling',
    when: { byHaul: [true] },
    label: 'Column of hauls',
    help: 'The column that names the haul, trip or landing. Without one, each sampling day counts as a haul.',
    placeholder: 'Found on import, or sampling days',
  },
} as const satisfies Options

/** A sample size that the user gives takes the place of the hauls. */
export type HaulValues = Partial<Values<typeof HAUL_OPTIONS>> & { sampleSize?: number }

type Fish = LengthData | AgeData | NumbersAtAgeData

export interface Sampling {
  /** Absent when the fish are taken as independent. */
  hauls?: Hauls
  /** What the hauls are: 'haul', or 'sampling day'. */
  unit: string
  /** Of the mean length; NaN without hauls. */
  effectiveSize: number
  /** The measured fish over the effective size, by which to divide a log-likelihood or χ²; 1 when it is not known. */
  designEffect: number
  findings: Finding[]
}

/** Fewer give no usable variance. Days are only a guess at the hauls, so more of them are asked for. */
const FEWEST = { hauls: 5, days: 10, steady: 10 }
/** In days: the longest pause within one trip, and the longest trip. */
const TRIP = { pause: 14, length: 45 }
/** A name that turns up on this share of the dates is a number that restarts each day. */
const DAILY = 0.8

/** For each date on which one name occurs, the date on which that haul or trip began. */
function beginnings(dates: Set<number>, daily: boolean): Map<number, number> {
  const runs: number[][] = []
  for (const date of Float64Array.from(dates).sort()) {
    if (!daily && (date - (runs.at(-1)?.at(-1) ?? NaN)) * DAYS_PER_YEAR <= TRIP.pause) runs.at(-1)!.push(date)
    else runs.push([date])
  }
  const isTrip = (run: number[]): boolean => (run.at(-1)! - run[0]) * DAYS_PER_YEAR <= TRIP.length
  return new Map(runs.flatMap((run) => run.map((date) => [date, isTrip(run) ? run[0] : date])))
}

/** Records without a name, or all records if there is no column, are put together by their date. */
function haulsBy({ columns: { time, source }, size }: Fish, column?: Attribute): Hauls {
  const codes = column?.codes ?? new Int32Array(size)
  const dates = (column?.levels ?? ['']).map(() => new Set<number>())
  // Records mostly come haul by haul.
  const repeats = (i: number): boolean => i > 0 && codes[i] === codes[i - 1] && time[i] === time[i - 1]
  for (let i = 0; i < size; i++) if (!repeats(i)) dates[codes[i]].add(time[i])
  const daily = extent(dates.map((own) => own.size))[1] >= DAILY * new Set(dates.flatMap((own) => [...own])).size
  const begun = dates.map((own, code) => beginnings(own, daily || !column?.levels[code]))
  const known = dates.map(() => new Map<number, number>())
  const [of, times] = [new Int32Array(size), [] as number[]]
  for (let i = 0; i < size; i++) {
    if (repeats(i)) {
      of[i] = of[i - 1]
      continue
    }
    const start = begun[codes[i]].get(time[i])!
    // Undated files may each number their hauls from 1.
    const key = Number.isNaN(start) ? -1 - source[i] : start
    if (!known[codes[i]].has(key)) known[codes[i]].set(key, times.push(start) - 1)
    of[i] = known[codes[i]].get(key)!
  }
  return haulDesign(of, times)
}

function columnOf(data: Fish, { haulColumn }: HaulValues): Attribute | undefined {
  if (haulColumn !== undefined) return attributeOf(data, haulColumn, 'haulColumn')
  const found = data.attributes.find(({ name }) => name === data.roles?.haul)
  return found?.codes.some((code) => found.levels[code] !== '') ? found : undefined
}

const INDEPENDENT = 'so the intervals take every fish as independent'

/** For any subset of the records too, such as one year or group. Data that are not counts of fish can have hauls. */
export function samplingOf(data: Fish, options: HaulValues): Sampling {
  const without = (...findings: Finding[]): Sampling => ({
    unit: 'haul',
    effectiveSize: NaN,
    designEffect: 1,
    findings,
  })
  if (options.sampleSize !== undefined) return without()
  const counts = (data.columns as Partial<LengthData['columns']>).count?.map((count) => count || 0)
  const measured = 'counts' in data && data.counts !== 'measured' ? Infinity : counts ? sum(counts) : data.size
  if (options.byHaul === false) {
    const remedy = { label: 'Allow for hauls', options: { byHaul: null } }
    return without(note('no-hauls', `Hauls are turned off, ${INDEPENDENT}, and may be too narrow.`, remedy))
  }
  const column = columnOf(data, options)
  const hauls = column || data.precision === 'day' ? haulsBy(data, column) : undefined
  if (!hauls || (!column && hauls.count < FEWEST.days)) {
    const text = `No column names the haul, and there are too few sampling days to stand for hauls, ${INDEPENDENT}. If the fish came in a few hauls or landings, they are too narrow.`
    return measured < Infinity ? without(note('no-hauls', text)) : without()
  }
  const from = `The fish come from only ${plural(hauls.count, 'haul')}`
  if (hauls.count < FEWEST.hauls) {
    const text = `${from}, too few to show how hauls differ, ${INDEPENDENT} and are probably too narrow. Add hauls.`
    return measured < Infinity ? without(doubt('few-hauls', text)) : without()
  }
  const size = effectiveSampleSize(
    hauls,
    data.kind === 'numbersAtAge' ? data.columns.age : data.columns.length,
    counts,
    measured,
  )
  return {
    hauls,
    unit: column ? 'haul' : 'sampling day',
    effectiveSize: size,
    designEffect: measured < Infinity ? measured / size : 1,
    findings: hauls.count < FEWEST.steady ? [note('few-hauls', `${from}, so the intervals are wide and rough.`)] : [],
  }
}

export interface PartSampling {
  hauls?: Hauls
  /** The independent fish to reckon with where hauls give less error, or there are too few; NaN if it is not known. */
  n: number
}

/** One year of the `whole`, whose `sampling` this is. With too few hauls of its own, it takes its share of the effective size. */
export function samplingOfPart(
  part: LengthData,
  whole: LengthData,
  sampling: Sampling,
  options: HaulValues,
): PartSampling {
  const { hauls } = sampling.hauls && part !== whole ? samplingOf(part, options) : sampling
  if (hauls || !sampling.hauls) return { hauls, n: effectiveSize(part, options.sampleSize) }
  return { n: (sampling.effectiveSize * fishIn(part)) / fishIn(whole) }
}

/** For one sampling, or the totals of those of several groups. */
export function haulStatistics(...samplings: Sampling[]): Statistic[] {
  if (samplings.length === 0 || samplings.some(({ hauls }) => !hauls)) return []
  const total = (part: (one: Sampling) => number): number => Math.round(sum(samplings.map(part)))
  const label = samplings[0].unit === 'haul' ? 'Hauls' : 'Sampling days'
  const size = total((one) => one.effectiveSize)
  return [
    ...(samplings.length === 1 ? [{ name: 'hauls', label, value: total(({ hauls }) => hauls!.count) }] : []),
    ...(Number.isFinite(size) ? [{ name: 'effectiveSampleSize', label: 'Effective sample size', value: size }] : []),
  ]
}

/** A sentence for a report; empty without hauls. */
export function haulText(...samplings: Sampling[]): string {
  const used = samplings.find(({ hauls }) => hauls)
  if (!used?.hauls) return ''
  const within = used.hauls.strata.length > 1 ? ', each compared with those nearest in time' : ''
  return `The intervals take the ${used.unit} as the unit of sampling${within} (Pennington et al. 2002).`
}

export const HAUL_REFERENCE =
  'Pennington, M., Burmeister, L.-M. and Hjellvik, V. (2002). Assessing the precision of frequency distributions estimated from trawl-survey samples. Fishery Bulletin 100: 74–80.'

/** The records gathered into one sample for each gear and period. */
import { samplingOf } from '../../../analysis/haul-options'
import type { Pool } from '../../../analysis/preparation'
import { timeLabel } from '../../../data/calendar'
import { pooledTime } from '../../../data/samples'
import { attributeOf } from '../../../data/select'
import type { LengthData } from '../../../data/types'
import { type Finding, note } from '../../../findings'
import { listOf } from '../../../format'
import { dot, extent, indices, mean, median, sum } from '../../../numerics/descriptive'
import type { Catch } from '../model/types'
import type { CohortOptions } from '../options'
import type { Layout } from './classes'

const GILLNET = /gill|trammel|emalh|enmall|agaller|maillant|^(GN[SD]?|GTR)\b/i
const MOST_GEARS = 8
/** A gear needs this share of the fish for a selection curve of its own. */
const LEAST_SHARE = 0.02

export interface Gears {
  /** The one with the most fish comes first. A lone gear has no name. */
  names: string[]
  of(record: number): number
  /** The main gear is named as a gillnet or trammel net. */
  gillnet: boolean
  findings: Finding[]
}

export function gearsOf(data: LengthData, { byGear, gearColumn = data.roles?.gear }: CohortOptions): Gears {
  const one = { names: [''], of: () => 0, gillnet: false, findings: [] }
  if (gearColumn === undefined) return one
  const { levels, codes } = attributeOf(data, gearColumn, 'gearColumn')
  const totals = levels.map(() => 0)
  data.columns.count.forEach((count, i) => (totals[codes[i]] += count))
  const ranked = indices(levels.length)
    .filter((code) => totals[code] > 0)
    .sort((a, b) => totals[b] - totals[a])
  const gillnet = GILLNET.test(levels[ranked[0]])
  if (!byGear || ranked.length < 2) return { ...one, gillnet }
  const large = ranked.filter((code) => totals[code] >= LEAST_SHARE * sum(totals)).slice(0, MOST_GEARS - 1)
  const own = large.length + 1 === ranked.length ? ranked : large
  const nameOf = (code: number): string => levels[code] || '(blank)'
  const rest = ranked.slice(own.length).map(nameOf)
  const gearOfCode = levels.map((_, code) => (own.includes(code) ? own.indexOf(code) : own.length))
  const text = `The gears with few fish (${listOf(rest)}) share one selection curve, called "other".`
  return {
    names: [...own.map(nameOf), ...(rest.length > 0 ? ['other'] : [])],
    of: (record) => gearOfCode[codes[record]],
    gillnet,
    findings: rest.length > 0 ? [note('pooled-gears', text)] : [],
  }
}

interface Gathered {
  gear: number
  period: number
  counts: Float64Array
  /** Σ count × (time − period), and the fish of each haul. */
  lateness: number
  hauls: Map<number, number>
}

/** Raised numbers hide how many were measured, but the smallest of them stands for at least one fish. */
function measuredIn(counts: Float64Array, data: LengthData, { sampleSize }: CohortOptions): number {
  if (data.counts === 'measured') return Math.min(sampleSize ?? Infinity, sum(counts))
  return sampleSize ?? sum(counts) / extent(counts.filter((count) => count > 0))[0]
}

export function catchesOf(
  data: LengthData,
  { edges, classOf }: Layout,
  { gears, pool }: { gears: Gears; pool: Pool },
  options: CohortOptions,
): { samples: Omit<Catch, 'year' | 'phase'>[]; hauls?: number; equalHauls: number } {
  const { time, classIndex, count } = data.columns
  const { hauls } = samplingOf(data, { haulColumn: options.haulColumn })
  const pooled = pool !== 'day' && ['day', 'half-month'].includes(data.precision)
  const periods = new Map<number, number>()
  const byGear = gears.names.map(() => new Map<number, Gathered>())
  for (let i = 0; i < data.size; i++) {
    const [at, gear] = [classOf[classIndex[i]], gears.of(i)]
    if (at < 0 || !(count[i] > 0)) continue
    if (!periods.has(time[i])) periods.set(time[i], pooled ? pooledTime(time[i], pool) : time[i])
    const period = periods.get(time[i])!
    if (!byGear[gear].has(period)) {
      byGear[gear].set(period, {
        gear,
        period,
        counts: new Float64Array(edges.length - 1),
        lateness: 0,
        hauls: new Map(),
      })
    }
    const sample = byGear[gear].get(period)!
    const haul = hauls?.of[i] ?? 0
    sample.counts[at] += count[i]
    sample.lateness += count[i] * (time[i] - period)
    sample.hauls.set(haul, (sample.hauls.get(haul) ?? 0) + count[i])
  }
  const gathered = byGear.flatMap((own) => [...own.values()]).sort((a, b) => a.period - b.period || a.gear - b.gear)
  // Kish's count, by which one large haul among small ones is little more than one.
  const efforts = gathered.map(
    (one) => sum([...one.hauls.values()]) ** 2 / dot([...one.hauls.values()], [...one.hauls.values()]),
  )
  const usual = mean(efforts)
  const samples = gathered.map(({ gear, period, counts, lateness }, index) => {
    const total = sum(counts)
    return {
      time: period + lateness / total,
      label: timeLabel(period, pooled ? pool : data.precision),
      gear,
      shares: counts.map((fish) => fish / total),
      total,
      fish: measuredIn(counts, data, options),
      effort: efforts[index] / usual,
    }
  })
  const sizes = gathered.flatMap((one) => [...one.hauls.values()])
  const middle = median(sizes)
  const equal = hauls && sizes.filter((fish) => Math.abs(fish / middle - 1) < 0.1).length > sizes.length / 2
  return { samples, hauls: hauls?.count, equalHauls: equal ? usual : 0 }
}

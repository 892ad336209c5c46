/** From the data sets and the options to the survey that the model is fitted to. */
import { groups, least } from 'd3-array'
import { checkedAges } from '../../../analysis/age-checks'
import { type Preparation, prepareSamples } from '../../../analysis/preparation'
import { filter } from '../../../data/select'
import type { AgeData, LengthData } from '../../../data/types'
import { InputError } from '../../../errors'
import { type Finding, note } from '../../../findings'
import { plural } from '../../../format'
import { timeOfYear } from '../../../numerics/circular'
import { extent, indices, mean } from '../../../numerics/descriptive'
import type { Catch, Survey } from '../model/types'
import type { CohortOptions } from '../options'
import { layoutOf, lengthAtShare } from './classes'
import { type AgedFish, agedFishOf, readingsOf } from './readings'
import { catchesOf, gearsOf } from './samples'
import { withoutStrays } from './strays'

export interface Input {
  survey: Survey
  /** The edges of the survey's classes, in the data's unit. */
  edges: number[]
  lengths: Pick<LengthData, 'unit' | 'unitKnown' | 'counts' | 'precision'>
  aged: AgedFish[]
  hauls?: number
  gillnet: boolean
  proposed: Preparation['proposed']
  findings: Finding[]
}

const NEEDS = { classes: 38, mostClasses: 60, fishAClass: 2, fishASample: 150 }
/** Dates are rounded to this many times of year. Samples that fall together share the costly part of the model. */
const PHASES_A_YEAR = 24
const LONGEST_GAP = 0.1

/** The usual time of year of each cluster of dates, and further ones in any gap. */
function phasesOf(times: number[]): Float64Array {
  const clusters = groups(times.map(timeOfYear), (phase) => Math.round(phase * PHASES_A_YEAR))
  const seen = clusters.map(([, members]) => mean(members)).sort((a, b) => a - b)
  const all = seen.flatMap((phase, at) => {
    const gap = (seen[at + 1] ?? seen[0] + 1) - phase
    const steps = Math.ceil(gap / LONGEST_GAP)
    return indices(steps).map((step) => timeOfYear(phase + (gap * step) / steps))
  })
  return Float64Array.from(all).sort()
}

function datedFish(data: LengthData): { data: LengthData; findings: Finding[] } {
  const { time, count } = data.columns
  const dated = filter(data, (i) => !Number.isNaN(time[i]) && count[i] > 0)
  if (dated.size === 0) {
    const fault = count.some((fish) => fish > 0) ? 'have no dates. Name the date column' : 'hold no fish. Choose others'
    throw new InputError(`The cohort model follows fish through time, and these samples ${fault}.`)
  }
  const undated = time.filter(Number.isNaN).length
  const text = `Left out for having no date: ${plural(undated, 'record')}.`
  return { data: dated, findings: undated > 0 ? [note('skipped', text)] : [] }
}

const averageShares = (samples: Pick<Catch, 'shares' | 'fish'>[]): Float64Array => {
  const weights = samples.map(({ fish }) => Math.min(fish, 100))
  return samples[0].shares.map((_, at) =>
    mean(
      samples.map(({ shares }) => shares[at]),
      weights,
    ),
  )
}

export function inputOf(given: LengthData, ages: AgeData | undefined, options: CohortOptions): Input {
  const dated = datedFish(given)
  const clean = withoutStrays(dated.data)
  // Wider classes change little here but the time taken, so a width set on import does not hold them back.
  const prepared = prepareSamples({ ...clean.data, classWidthGiven: false }, options, NEEDS)
  const { data, pool } = prepared
  const aged = agedFishOf(ages)
  const layout = layoutOf(
    data,
    aged.map(({ length }) => length),
  )
  const gears = gearsOf(data, options)
  const { samples: caught, hauls, equalHauls } = catchesOf(data, layout, { gears, pool }, options)

  const times = caught.map(({ time }) => time)
  const [firstYear, lastYear] = extent(times).map(Math.floor)
  const agedMonths = new Set(
    aged.flatMap(({ time }) => (Number.isNaN(time) ? [] : [Math.floor(12 * timeOfYear(time))])),
  )
  const unsampled = [...agedMonths].filter(
    (month) => !times.some((time) => Math.floor(12 * timeOfYear(time)) === month),
  )
  const phases = phasesOf([...times, ...unsampled.map((month) => (month + 0.5) / 12)])
  const phaseOf = (time: number): number =>
    least(indices(phases.length), (at) => Math.abs(phases[at] - timeOfYear(time)))!
  const samples = caught.map((one) => ({ ...one, year: Math.floor(one.time) - firstYear, phase: phaseOf(one.time) }))

  const overall = averageShares(samples)
  const scale = lengthAtShare(overall, layout.edges, 0.99)
  const edges = Float64Array.from(layout.edges, (edge) => edge / scale)
  const span = { samples, firstYear, years: lastYear - firstYear + 1 }
  const plusAge = aged.length > 0 && checkedAges(ages!).findings.some(({ code }) => code === 'plus-group')
  const survey: Survey = {
    plusAge,
    equalHauls,
    ...span,
    ...readingsOf(aged, layout.edges, span, phaseOf),
    scale,
    edges,
    counted: overall.map((_, at) => Number(at >= layout.firstCounted)),
    range: [Math.max(0.02, lengthAtShare(overall, edges, 0.01)), 1],
    phases,
    gears: gears.names.map((name, gear) => {
      const own = samples.filter((sample) => sample.gear === gear)
      return { name, small: lengthAtShare(own.length > 0 ? averageShares(own) : overall, edges, 0.1) }
    }),
  }
  const { unit, unitKnown, counts, precision } = data
  const unused = (ages?.size ?? 0) - aged.length
  const findings = [
    ...[dated, clean, prepared, gears].flatMap((step) => step.findings),
    ...(plusAge ? [note('plus-group', 'The oldest age holds many fish, and is taken to include all older ones.')] : []),
    ...(unused > 0
      ? [note('skipped', `Left out for having no usable age or length: ${plural(unused, 'aged fish', 'aged fish')}.`)]
      : []),
  ]
  const lengths = { unit, unitKnown, counts, precision }
  return {
    survey,
    edges: layout.edges,
    lengths,
    aged,
    hauls,
    gillnet: gears.gillnet,
    proposed: prepared.proposed,
    findings,
  }
}

/** Signs that the gear took only the largest of the young fish, which makes K too low. */
import { yearCovered } from '../../analysis/sampling-span'
import { doubt, type Finding, note } from '../../findings'
import { formatShort, percent, significant } from '../../format'
import type { Named } from '../../inference/parameters'
import { dot, evenlySpaced, extent, indices, mean, sum } from '../../numerics/descriptive'
import { normalCdf, normalDensity } from '../../numerics/distributions'
import type { Minimum } from '../../numerics/minimise'
import { type Analysis, shortfalls } from './analyse'
import { chanceAt, combined, selectionSteps } from './inclusion'
import { type Sample, subsample } from './sample'
import { AgeSurface } from './surface'
import type { Fitted } from './uncertainty'

const fromSize = (minLength: number, unit: string): Finding['remedy'] => ({
  label: `Allow for a minimum size of ${formatShort(minLength)} ${unit}`,
  options: { minLength },
})

/** Fish expected under the shortest, by each age's own mean and SD. Chance alone leaves about one. */
function missingBelow({ lengths: { counts, means, squares } }: Sample, shortest: number): number {
  const below = (at: number): number => normalCdf((shortest - means[at]) / Math.sqrt(squares[at] / counts[at])) || 0
  return sum(counts.map((fish, at) => (fish < 10 ? 0 : fish * below(at))))
}

/** The least rise in K that is worth a doubt, and its least size in standard errors. */
const SHIFT = { ratio: 1.15, z: 2 }

/** The youngest fish are about as plentiful as any. A gear would let their numbers build up as they grow. */
function startsAtAnAge(ages: Float64Array, standsFor: Float64Array): boolean {
  const [youngest] = extent(ages)
  const step = (mean(ages, standsFor) - youngest) / 10
  const byStep = [0, 0, 0, 0]
  for (let i = 0; i < ages.length; i++) {
    const at = Math.floor((ages[i] - youngest) / step)
    if (at < byStep.length) byStep[at] += standsFor[i]
  }
  return byStep[0] > 0.7 * mean(byStep.slice(1))
}

/**
 * A rough selection curve, from where the numbers at length have risen to a twentieth and to half of their peak. Only
 * in samples from all round the year is that rise the gear's, and not the left side of the youngest cohort.
 */
function risingLimb({ data, inclusion }: Sample): { sl50: number; sl95: number } | undefined {
  const { age, length, time } = data.columns
  if (age.every(Number.isInteger) || yearCovered([...new Set(time)].filter(Number.isFinite)) < 0.5) return undefined
  const standsFor = length.map((one) => (inclusion ? 1 / chanceAt(inclusion, one) : 1))
  if (startsAtAnAge(age, standsFor)) return undefined
  const middle = mean(length, standsFor)
  const grid = evenlySpaced(0, 1.5 * middle, 76)
  const heights = grid.map((at) =>
    dot(
      standsFor,
      length.map((one) => normalDensity((one - at) / (0.03 * middle))),
    ),
  )
  const [, peak] = extent(heights)
  const [foot, half] = [0.05, 0.5].map((share) => grid[heights.findIndex((height) => height >= share * peak)])
  return { sl50: significant(half, 3), sl95: significant(Math.max(2 * half - foot, 1.05 * half), 3) }
}

/** The fit again, allowing for that curve. The correction goes with the spread of the young, so errors may change with length. */
function limbFindings({ model, data }: Analysis, { sample, values, spreads }: Fitted): Finding[] {
  const limb = risingLimb(sample)
  if (!limb || !(limb.sl50 > 0)) return []
  const error = model.error === 'constant' ? 'length' : model.error
  const inclusion = combined([selectionSteps(limb.sl50, limb.sl95), ...(sample.inclusion ? [sample.inclusion] : [])])
  const start = { power: 0, ...values, t0: Math.min(values.t0, sample.ages[0] - 0.1) }
  const fitted = (one: Sample): Minimum & { named: Named } => {
    const surface = new AgeSurface({ ...model, error }, [one], {})
    const found = surface.descendFrom([surface.startFrom([start])], { tolerance: 1e-3 })
    return { ...found, named: surface.namedAt(found.x) }
  }
  const selected = fitted({ ...sample, inclusion })
  const { Linf, K } = selected.named
  if (!selected.converged || !(K > Math.max(1.1 * values.K, spreads.K.upper ?? 0))) return []
  // Fish that join the stock gradually with age make the same rise, but their lengths at age are not cut off by it.
  if (fitted(sample).value < selected.value - 1.5) return []
  const text = `Fish under about ${formatShort(significant(limb.sl50, 2))} ${data.unit} are scarce all year. If the gear misses them, it takes only the largest of the young, and allowing for that gives L∞ ${formatShort(significant(Linf, 3))} ${data.unit} and K ${formatShort(significant(K, 2))}. Give the gear’s own selection curve if it is known.`
  return [doubt('size-selected', text, { label: 'Allow for the gear', options: { ...limb, error } })]
}

/**
 * Gear that misses small fish takes only the largest of the young. That shows as lengths cut off at the shortest, or
 * as a higher K from the ages after the commonest, which are fully selected (the test of Hausman 1978).
 */
export function smallFishMissed(analysis: Analysis, group: Fitted): Finding[] {
  const { model, data, options, selection } = analysis
  const { sample, values, status, dispersion } = group
  if (selection || options.minLength !== undefined || model.curve === 'linear') return []
  const { age, length } = sample.data.columns
  const [shortest] = extent(length)
  if (missingBelow(sample, shortest) > Math.max(6, 0.005 * sample.size)) {
    const text = `The lengths of the young fish are cut off at ${formatShort(shortest)} ${data.unit}. If smaller ones could not be caught or landed, K comes out too low.`
    return [doubt('size-selected', text, fromSize(shortest, data.unit))]
  }
  if (model.curve === 'richards' || ['Linf', 'K', 't0'].some((name) => status[name] !== 'estimated')) return []
  const byLimb = limbFindings(analysis, group)
  if (byLimb.length > 0) return byLimb
  const byYear: number[] = []
  sample.ages.forEach(
    (one, at) => (byYear[Math.floor(one)] = (byYear[Math.floor(one)] ?? 0) + sample.lengths.counts[at]),
  )
  const commonest = byYear.indexOf(extent(byYear)[1])
  const rare = byYear[Math.floor(sample.ages[0])] < 0.5 * byYear[commonest]
  if (!rare) return []
  const older = subsample(
    sample,
    indices(age.length).filter((i) => age[i] >= commonest),
  )
  if (shortfalls(model, [older], {})[0]) return []
  const [all, selected] = [sample, older].map((one) => {
    const surface = new AgeSurface(model, [one], {})
    return surface.optimumAt(surface.descendFrom([surface.startFrom([values])]))
  })
  const shift = selected.x[1] - all.x[1]
  const z = shift / Math.sqrt(dispersion * ((selected.se[1] ?? Infinity) ** 2 - (all.se[1] ?? 0) ** 2))
  const advice =
    'If the gear takes only the largest of the young, K is too low: give its selection curve, or a size above which it takes all.'
  const remedy = fromSize(significant(older.lengths.means[0], 2), data.unit)
  if (!(shift > Math.log(SHIFT.ratio) && z > SHIFT.z))
    return [note('size-selected', `Fish under age ${commonest} are scarce. ${advice}`, remedy)]
  const text = `Fish under age ${commonest} are scarce, and without them K is ${percent(Math.expm1(shift))} higher. ${advice} Otherwise the curve has the wrong shape: compare others.`
  return [doubt('size-selected', text, remedy)]
}

/** Knife-edge ageing: every fish between two cuts has one age (Majkowski and Hampton 1983). */
import { shareErrors, smallSampleFactor } from '../../inference/hauls'
import type { Classes } from '../../data/types'
import { indices, sum } from '../../numerics/descriptive'
import { Z95 } from '../../numerics/distributions'
import { spreadOf, type Spread } from '../../numerics/resample'
import type { AgeShares } from '../../present/age-composition'
import { joinSpreads } from '../../present/carried-error'
import { fishBelow, placeAmong } from '../../numerics/cumulative'
import type { LengthAt } from './periods'
import type { Dated, Stratum } from './years'

export interface Knife {
  classes: Classes
  plusAge: number
  /** Whether the dates are fine enough for seasonal growth. */
  seasons: boolean
  /** Whether length at age is the same on every date, so that samples can share their cuts. */
  steady: boolean
}

/** The lengths at which ages 1 to the plus group begin. None is below the one before, whatever the transitions do. */
export function cutsOf({ time, shift, midway }: Dated, lengthAt: LengthAt, { plusAge, seasons }: Knife): number[] {
  const cuts: number[] = []
  for (let age = 1, cut = 0; age <= plusAge; age++) {
    cut = Math.max(cut, lengthAt(age + shift, time, seasons ? age + shift + (midway ? 0.5 : 0) : undefined))
    cuts.push(cut)
  }
  return cuts
}

/** Where growth is steady, samples of one time of year have the same cuts. Gives one sample for each set of cuts, and each sample's place among those. */
export function distinctCuts(samples: Dated[], { steady }: Pick<Knife, 'steady'>): { leaders: Dated[]; of: number[] } {
  const known = new Map<number, number>()
  const leaders: Dated[] = []
  const of = samples.map((sample, i) => {
    const key = steady ? Math.round(sample.shift * 1e8) : i
    return known.get(key) ?? known.set(key, leaders.push(sample) - 1).get(key)!
  })
  return { leaders, of }
}

/** The numbers from age 0 to the plus group, by stratum, age and curve. A class that a cut passes through is shared. */
export function slice(strata: Pick<Stratum, 'samples'>[], curves: LengthAt[], knife: Knife): Float64Array[][] {
  const { plusAge, classes } = knife
  const { leaders, of } = distinctCuts(
    strata.flatMap(({ samples }) => samples),
    knife,
  )
  const placesOf = (sample: Dated): Float64Array => {
    const places = new Float64Array(curves.length * plusAge)
    curves.forEach((lengthAt, curve) =>
      cutsOf(sample, lengthAt, knife).forEach(
        (cut, age) => (places[curve * plusAge + age] = placeAmong(classes.edges, cut)),
      ),
    )
    return places
  }
  const shared = knife.steady ? leaders.map(placesOf) : undefined
  let next = 0
  return strata.map(({ samples }) => {
    const numbers = indices(plusAge + 1).map(() => new Float64Array(curves.length))
    for (const sample of samples) addSample(numbers, sample.cumulative, shared?.[of[next++]] ?? placesOf(sample))
    return numbers
  })
}

function addSample(numbers: Float64Array[], cumulative: Float64Array, places: Float64Array): void {
  const plusAge = numbers.length - 1
  for (let curve = 0; curve < numbers[0].length; curve++) {
    let younger = 0
    for (let age = 0; age < plusAge; age++) {
      const below = fishBelow(cumulative, places[curve * plusAge + age])
      numbers[age][curve] += below - younger
      younger = below
    }
    numbers[plusAge][curve] += cumulative[cumulative.length - 1] - younger
  }
}

/** Of one stratum's slices, the numbers by the first curve. */
export const byBestCurve = (sliced: Float64Array[]): number[] => sliced.map((byCurve) => byCurve[0])

/** For each age, the independent fish that would give its share as precisely as the stratum does. */
export function sizesOf(
  { hauls, byHaul, n, total }: Stratum,
  numbers: number[],
  lengthAt: LengthAt,
  knife: Knife,
): number[] {
  if (!hauls || !byHaul) return Array.from(numbers, () => n)
  const errors = shareErrors(
    hauls,
    slice(
      byHaul.map((haul) => ({ samples: [haul] })),
      [lengthAt],
      knife,
    ).map(byBestCurve),
  )
  const sizes = errors.map(({ se }, age) =>
    se > 1e-9 ? ((numbers[age] / total) * (1 - numbers[age] / total)) / se ** 2 : NaN,
  )
  const most = n > 0 ? n : Infinity
  // An age that is absent has no error of its own to go by.
  return sizes.map((size) => (size > 0 ? Math.min(most, size) : n || hauls.count))
}

/** The Wilson interval of a share of n fish, with Student's t where n comes from hauls (Korn and Graubard 1998). */
function samplingSpread(share: number, n: number, df?: number): Spread {
  if (!(n > 0)) return {}
  const reach = Z95 * (df ? smallSampleFactor(df) : 1)
  const [variance, pull] = [Math.max(0, share * (1 - share)) / n, (reach * reach) / n]
  const centre = (share + pull / 2) / (1 + pull)
  const half = (reach * Math.sqrt(variance + pull / (4 * n))) / (1 + pull)
  return { se: Math.sqrt(variance), lower: centre - half, upper: centre + half }
}

/** `sliced[i]` holds the numbers of stratum i at each age: by the best curves, then by each draw of them. `sizes[i]` is its `sizesOf`. */
export function sharesOf(strata: Stratum[], sliced: Float64Array[][], sizes: number[][], df?: number): AgeShares {
  const total = sum(strata.map((one) => one.total))
  const shares = sliced[0].map((_, age) => {
    const byCurve = new Float64Array(sliced[0][age].length)
    for (const stratum of sliced) for (let i = 0; i < byCurve.length; i++) byCurve[i] += stratum[age][i] / total
    const value = byCurve[0]
    const n = 1 / sum(strata.map((one, i) => (one.total / total) ** 2 / sizes[i][age]))
    return { value, ...joinSpreads(value, [samplingSpread(value, n, df), spreadOf(byCurve.subarray(1))], 0, 1) }
  })
  return { year: strata[0].year, total, shares }
}

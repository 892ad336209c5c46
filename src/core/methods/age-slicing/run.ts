import { classWidthOf } from '../../data/samples'
import { withPlusGroup } from '../../analysis/plus-group'
import { doubt, type Finding, note } from '../../findings'
import type { LengthUnit } from '../../data/types'
import { InputError } from '../../errors'
import { formatShort } from '../../format'
import { extent, indices, median, sum } from '../../numerics/descriptive'
import type { Composition } from '../../present/age-composition'
import { GROWTH_DRAWS, growthFindings } from '../../present/carried-error'
import { fishBelow, placeAmong } from '../../numerics/cumulative'
import { growthDraws } from '../../analysis/growth-input'
import type { Modes } from '../../analysis/modes'
import { hasSeasons, NO_SEASONS, shareText, sizeFindings } from '../../analysis/strata'
import type { Context, Inputs } from '../../analysis/method'
import { byBestCurve, cutsOf, distinctCuts, sharesOf, sizesOf, slice, type Knife } from './model'
import type { Settings } from './options'
import { lengthsThrough, periodsOf, type LengthAt, type Periods } from './periods'
import { strataOf, type Dated, type Strata } from './years'

export interface Result extends Strata {
  composition: Composition
  periods: Periods
  lengthAt: LengthAt
  knife: Knife
  draws: number
  unit: LengthUnit
  proposed: { plusAge?: number; plusLength?: number }
}

const OLDEST = 100
/** Where a year adds less than this share of the length, the ages of single fish overlap too much to be cut apart. */
const LEAST_GROWTH = 0.05

/** The share of the fish that may lie outside the curve's lengths before the curve is in doubt. */
const MOST_MISFITS = 0.05
const OVERLAP = note(
  'ages-overlap',
  'Slicing gives part of a strong year class to its neighbours, and the intervals do not allow for that.',
)

const totalOf = ({ cumulative }: Dated): number => cumulative[cumulative.length - 1]

/** The plus group cannot begin inside an open class, whose fish could be of any age from there up. */
function plusAgeOf(samples: Dated[], lengthAt: LengthAt, knife: Omit<Knife, 'plusAge'>, given?: number): number {
  const { edges, openAbove } = knife.classes
  const { leaders, of } = distinctCuts(samples, knife)
  const distinct = leaders.map((sample) => cutsOf(sample, lengthAt, { ...knife, plusAge: OLDEST + 1 }))
  const cuts = of.map((leader) => distinct[leader])
  const openFrom = openAbove ? edges[edges.length - 2] : Infinity
  const inOpen = cuts.filter((_, i) => totalOf(samples[i]) > samples[i].cumulative[edges.length - 2])
  const most = indices(OLDEST).filter((age) => inOpen.every((one) => one[age] <= openFrom)).length
  if ((given ?? 1) > most) {
    const found = `The open class of ${formatShort(openFrom)} and over cannot be cut into ages`
    throw new InputError(
      `${found}. ${most ? `Begin the plus group at ${most} or younger.` : 'It begins below the length at age 1: check the curve and its unit.'}`,
      'plusAge',
    )
  }
  if (given) return given
  const width = classWidthOf(knife.classes)
  const blurred = (age: number): boolean => {
    const [from, to] = [age - 1, age].map((index) => median(cuts.map((one) => one[index])))
    const outgrown = samples.every(
      (one, i) => fishBelow(one.cumulative, placeAmong(edges, cuts[i][age])) >= totalOf(one),
    )
    return outgrown || (from > 0 && to - from < Math.max(width, LEAST_GROWTH * from))
  }
  let age = 1
  while (age < most && !blurred(age)) age++
  return age
}

function sliceFindings(samples: Dated[], { periods, lengthAt, knife, composition, unit }: Result): Finding[] {
  const { edges, openBelow } = knife.classes
  const total = sum(samples.map(totalOf))
  const shareBelow = (length: (sample: Dated) => number): number =>
    sum(samples.map((one) => fishBelow(one.cumulative, placeAmong(edges, length(one))))) / total
  const asymptote = extent(periods.growth.map(({ curve }) => curve.asymptote))[1]
  const above = 1 - shareBelow(() => asymptote)
  const unborn = shareBelow(({ time }) => lengthAt(0, time))
  const inPlus = sum(composition.groups.map(({ pooled }) => pooled.total * pooled.shares[knife.plusAge].value)) / total
  const cutOpen =
    openBelow &&
    samples.some(
      (one) => one.cumulative[1] > 0 && cutsOf(one, lengthAt, knife).some((cut) => cut > 0 && cut < edges[1]),
    )
  const many = above > MOST_MISFITS
  return [
    above > 1e-9 &&
      (many ? doubt : note)(
        'above-linf',
        `${shareText(above)} of the fish are above L∞ (${formatShort(asymptote)} ${unit}), and are counted in the plus group.${many ? ' So many suggest that the curve, or its unit, does not suit these fish.' : ''}`,
      ),
    unborn > 0.01 &&
      (unborn > MOST_MISFITS ? doubt : note)(
        'contradicts-data',
        `${shareText(unborn)} of the fish are shorter than the curve at age 0, and are given the youngest age. Check t₀ and the unit of the curve.`,
      ),
    inPlus > 0.5 &&
      doubt(
        'plus-group',
        `${shareText(inPlus)} of the fish are in the plus group, so lengths say little of their ages. Use an age–length key if you can.`,
      ),
    cutOpen &&
      note(
        'open-class',
        `The open class below ${formatShort(edges[1])} ${unit} may hold more than one age. It was cut as if it began at ${formatShort(edges[0])} ${unit}.`,
      ),
    !knife.seasons && periods.growth.some(({ estimate }) => estimate.parameters.u) && NO_SEASONS,
    OVERLAP,
  ].filter((finding) => finding !== false)
}

export function run(
  { data: [given], links, years }: Inputs<'lengths'>,
  options: Settings,
  context: Context<Result>,
): Result {
  const periods = periodsOf(options, links, given)
  const { data, ...ended } = withPlusGroup(given, options.plusLength, options.plusAge !== undefined)
  const { groups, findings } = strataOf(data, options, links.modal as Modes | undefined, years)
  const samples = groups.flatMap((group) => group.years.flatMap((year) => year.samples))
  const lengthAt = lengthsThrough(
    periods.growth.map(({ estimate }) => estimate),
    periods,
  )
  const steady = periods.growth.length === 1 && !periods.growth[0].estimate.parameters.u
  const blade = { classes: data.classes, seasons: hasSeasons(data), steady }
  const knife = { ...blade, plusAge: plusAgeOf(samples, lengthAt, blade, options.plusAge) }

  const draws = periods.growth.map((growth, period) =>
    growthDraws(growth, GROWTH_DRAWS, context.random('growth', period)),
  )
  const drawn = indices(extent(draws.map(({ length }) => length))[1]).map((i) =>
    lengthsThrough(
      draws.map((own, period) => own[i % own.length] ?? periods.growth[period].estimate),
      periods,
    ),
  )
  const aged = groups.map(({ name, years: strata, sampling }) => {
    const sliced = slice(strata, [lengthAt, ...drawn], knife)
    const sizes = strata.map((stratum, i) => sizesOf(stratum, byBestCurve(sliced[i]), lengthAt, knife))
    return {
      name,
      years: strata.map((stratum, i) =>
        sharesOf([stratum], [sliced[i]], [sizes[i]], (stratum.hauls ?? sampling.hauls)?.df),
      ),
      pooled: sharesOf(strata, sliced, sizes, sampling.hauls?.df),
    }
  })
  const composition = { ages: indices(knife.plusAge + 1), plus: true, groups: aged }
  const result = {
    groups,
    composition,
    periods,
    lengthAt,
    knife,
    draws: drawn.length,
    unit: data.unit,
    proposed: { ...ended.proposed, ...(!options.plusAge && { plusAge: knife.plusAge }) },
    findings,
  }
  findings.push(
    ...ended.findings,
    ...sliceFindings(samples, result),
    ...(groups.every(({ sampling }) => sampling.hauls)
      ? []
      : sizeFindings(data, options.sampleSize, 'no interval allows for sampling')),
    ...periods.growth.flatMap((growth, period) => growthFindings(growth, draws[period])),
  )
  return result
}

/** The comparisons across years of Leigh and Hearn (2000): length at age, cohort increments and growth within a year. */
import { InputError } from '../../errors'
import { correlation, dot, extent, mean, sum } from '../../numerics/descriptive'
import { fTestP, signTestP, tTestP } from '../../numerics/distributions'
import { compareNested, fitLine, regress, type Regression } from '../../numerics/regression'
import { birthOf } from './ages'
import { meanErrorAt } from './fit/estimates'
import { slopesAt } from './fit/model'
import type { ModalOptions } from './options'
import type { DayOfYear } from './seasons/settings'
import { type AgedGroup, LEAST_FOR_A_MEAN, possibleMean, type Region, type Year } from './year-types'
import { NEAR } from './seasons/reference'

export interface Fitted {
  options: ModalOptions
  birthday: DayOfYear
  regions: Region[]
}

export interface Value {
  year: number
  cohort: number
  value: number
  se: number
  fish: number
}

/** One age's values, or one pair of ages', in one region, by year. */
export interface Series {
  region: Region
  age: number
  values: Value[]
}

export interface Trend extends Regression {
  F: number
  df1: number
  p: number
}

/** A line is carried no further than this beyond the samples in which its group was caught. */
export const REACH = 1 / 12 + 2 / 365

export const reaches = ({ from, to }: AgedGroup, time: number): boolean => time >= from - REACH && time <= to + REACH
export const givesGrowth = ({ older, unaged, fish }: AgedGroup): boolean =>
  !older && !unaged && fish >= LEAST_FOR_A_MEAN

/** The empirical mean of the sample at that time, if that is wanted and there is one; otherwise the line's. */
function meanOf({ options }: Fitted, year: Year, group: AgedGroup, time: number): [number, number, boolean] {
  const distances = options.means === 'empirical' ? year.season.times.map((at) => Math.abs(at - time)) : []
  const s = distances.indexOf(Math.min(...distances))
  const own = distances[s] <= NEAR && group.samples[s].fish >= LEAST_FOR_A_MEAN && group.samples[s]
  return own
    ? [own.empirical, own.empiricalSe, true]
    : [possibleMean(year, group.line, time), meanErrorAt(group, time), false]
}

function riseOf(result: Fitted, year: Year, group: AgedGroup, times: number[]): [number, number] {
  const [early, late] = times.map((time) => meanOf(result, year, group, time))
  if (early[2] || late[2]) return [late[0] - early[0], Math.hypot(early[1], late[1])]
  const [a, b] = times.map((time) => slopesAt(group.line, time))
  const change = b.map((slope, i) => slope - a[i])
  const variance = group.covariance
    ? dot(
        change,
        group.covariance.map((row) => dot(row, change)),
      )
    : NaN
  return [late[0] - early[0], Math.sqrt(variance)]
}

/** A series for each age. Groups of one age are averaged by their numbers; `measure` gives a group's value and SE. */
function byAge(
  { birthday }: Fitted,
  region: Region,
  measure: (year: Year, group: AgedGroup) => [number, number, ...unknown[]] | false,
): Series[] {
  const series = new Map<number, Value[]>()
  for (const year of region.years) {
    const measured = year.groups.filter(givesGrowth).flatMap((group) => {
      const found = measure(year, group)
      return found && !Number.isNaN(found[0])
        ? [{ age: group.age, fish: group.fish, value: found[0], se: found[1] }]
        : []
    })
    for (const age of new Set(measured.map(({ age }) => age))) {
      const own = measured.filter((one) => one.age === age)
      const fish = own.map((one) => one.fish)
      const value = mean(
        own.map((one) => one.value),
        fish,
      )
      const se = Math.hypot(...own.map((one) => one.se * one.fish)) / sum(fish)
      const cohort = Math.floor(birthOf(year, age, birthday))
      if (!series.has(age)) series.set(age, [])
      series.get(age)!.push({ year: year.year ?? 0, cohort, value, se, fish: sum(fish) })
    }
  }
  return [...series].sort(([a], [b]) => a - b).map(([age, values]) => ({ region, age, values }))
}

/** A polynomial in years since `base`, with its F test against a constant. */
export function trendOf(x: number[], y: number[], base: number, degree: 1 | 2): Trend | undefined {
  if (y.length <= degree + 1) return undefined
  const since = x.map((at) => at - base)
  const fit = degree === 1 ? fitLine(since, y) : regress([since, since.map((years) => years ** 2)], y)
  if (!fit) return undefined
  const F = fit.r2 / degree / ((1 - fit.r2) / fit.df)
  return { ...fit, F, df1: degree, p: Number.isFinite(F) ? fTestP(F, degree, fit.df) : NaN }
}

export function agePairs(items: string[]): [number, number][] {
  return items.map((item) => {
    const [, from, to] = /^(\d+)\s*[-–:]\s*(\d+)$/.exec(item)?.map(Number) ?? []
    if (from < to) return [from, to]
    throw new InputError(`Write an increment as two ages, the younger first, such as 1-3, not "${item}".`, 'increments')
  })
}

export const SIGNIFICANT = 0.05

export interface Increments extends Series {
  toAge: number
  /** `start` is the cohort's length at the younger age. */
  values: (Value & { start: number })[]
  linear?: Trend
  quadratic?: Trend
  /** The F test of the quadratic term. */
  curvature?: { F: number; p: number }
}

function incrementsOf(lengths: Series[], pairs: [number, number][], base: number): Increments[] {
  const ages = lengths.map(({ age }) => age)
  const usual = [...ages.map((age) => [age, age + 1]), [ages[0], ages[0] + 2]]
  return (pairs.length > 0 ? pairs : usual).flatMap(([age, toAge]) => {
    const [young, old] = [age, toAge].map((wanted) => lengths.find((series) => series.age === wanted))
    const later = new Map(old?.values.map((one) => [one.cohort, one]))
    const values = (young?.values ?? []).flatMap((one) => {
      const end = later.get(one.cohort)
      if (!end) return []
      const { year, cohort, value: start, se, fish } = one
      return {
        year,
        cohort,
        start,
        value: end.value - start,
        se: Math.hypot(se, end.se),
        fish: Math.min(fish, end.fish),
      }
    })
    if (!young || values.length === 0) return []
    const [x, y] = [values.map(({ cohort }) => cohort), values.map(({ value }) => value)]
    const [linear, quadratic] = [trendOf(x, y, base, 1), trendOf(x, y, base, 2)]
    const curvature = linear && quadratic && quadratic.rss > 0 ? compareNested(linear, quadratic) : undefined
    return [{ region: young.region, age, toAge, values, linear, quadratic, curvature }]
  })
}

function paired(a: Value[], b: Value[], keyOf: (value: Value) => number | string): [number[], number[]] {
  const others = new Map(b.map((one) => [keyOf(one), one.value]))
  const both = a.filter((one) => others.has(keyOf(one)))
  return [both.map(({ value }) => value), both.map((one) => others.get(keyOf(one))!)]
}

const pairsOf = <Item>(items: Item[]): [Item, Item][] =>
  items.flatMap((first, i) => items.slice(i + 1).map((second): [Item, Item] => [first, second]))

export interface Correlation {
  first: Series
  second: Series
  n: number
  r: number
  p: number
}

function correlationsOf(growth: Series[]): Correlation[] {
  return pairsOf(growth).flatMap(([first, second]) => {
    const [a, b] = paired(first.values, second.values, ({ year }) => year)
    const r = first.region === second.region && a.length > 2 ? correlation(a, b) : NaN
    const t = r * Math.sqrt((a.length - 2) / Math.max(1e-300, 1 - r * r))
    return Number.isFinite(r) ? [{ first, second, n: a.length, r, p: tTestP(t, a.length - 2) }] : []
  })
}

export interface SignTest {
  first: Series
  second: Series
  /** Mean growth a year, in the seasons that both have. */
  rates: number[]
  n: number
  firstFaster: number
  secondFaster: number
  p: number
}

const durationOf = ({ calendar, growthTimes }: Region): number =>
  calendar.timeOf(2001, growthTimes![1]) - calendar.timeOf(2001, growthTimes![0])

/** The same cohort in the same fishing year, in two regions. Rates are compared, since their periods may differ. */
function signTestsOf(growth: Series[]): SignTest[] {
  return pairsOf(growth).flatMap(([first, second]) => {
    const both = paired(first.values, second.values, ({ year, cohort }) => `${year} ${cohort}`)
    if (first.region === second.region || both[0].length === 0) return []
    const [a, b] = [first, second].map(({ region }, side) => both[side].map((rise) => rise / durationOf(region)))
    const [firstFaster, secondFaster] = [1, -1].map((sign) => a.filter((rate, i) => sign * (rate - b[i]) > 1e-9).length)
    const p = firstFaster + secondFaster > 0 ? signTestP(firstFaster, firstFaster + secondFaster) : 1
    return [{ first, second, rates: [mean(a), mean(b)], n: a.length, firstFaster, secondFaster, p }]
  })
}

export interface History {
  baseYear: number
  lengths: (Series & { trend?: Trend })[]
  /** Those asked for, or known for enough cohorts to compare. */
  increments: Increments[]
  allIncrements: Increments[]
  growth: Series[]
  correlations: Correlation[]
  signTests: SignTest[]
}

export function historyOf(result: Fitted): History {
  const [firstYear] = extent(result.regions.map(({ years }) => years[0].year ?? 0))
  const baseYear = result.options.baseYear ?? 10 * Math.floor(firstYear / 10)
  const pairs = agePairs(result.options.increments)
  const lengths = result.regions.map((region) =>
    byAge(
      result,
      region,
      (year, group) => reaches(group, year.reference) && meanOf(result, year, group, year.reference),
    ),
  )
  const growth = result.regions.flatMap((region) =>
    byAge(result, region, (year, group) => {
      const times = region.growthTimes?.map((day) => region.calendar.timeOf(year.year!, day))
      if (!times || group.line.shape === 'constant' || !times.every((time) => reaches(group, time))) return false
      return riseOf(result, year, group, times)
    }),
  )
  const allIncrements = lengths.flatMap((own) => incrementsOf(own, pairs, baseYear))
  const withTrend = (series: Series): History['lengths'][number] => {
    const [x, y] = [series.values.map(({ year }) => year), series.values.map(({ value }) => value)]
    return { ...series, trend: trendOf(x, y, baseYear, 1) }
  }
  return {
    baseYear,
    lengths: lengths.flat().map(withTrend),
    increments: allIncrements.filter(({ values }) => pairs.length > 0 || values.length >= 3),
    allIncrements,
    growth,
    correlations: correlationsOf(growth),
    signTests: signTestsOf(growth),
  }
}

/** The catch curve: ln(fish / years spent in the class) falls with age at the rate Z (Pauly 1983). */
import { midpointsOf } from '../../data/samples'
import type { Classes } from '../../data/types'
import type { Growth } from '../../growth/growth'
import { dot, mean, sum } from '../../numerics/descriptive'
import { fitLine, type LineFit } from '../../numerics/regression'
import type { ClassRange } from '../../present/class-range'
import { fishBelow, placeNear } from '../../numerics/cumulative'
import { WEEKS, type Catch, type Fish } from './catches'
import type { Settings } from './options'

/** The classes in terms of age. */
export interface AgeScale {
  edges: number[]
  /** Of each class's midpoint. */
  ages: number[]
  /** The years spent in each class; NaN for one that is open or reaches L∞. */
  spans: number[]
  /** Where among the length classes the fish of each edge's age are in one week of the year. */
  placesIn?(week: number): Float64Array
}

export interface Points {
  ages: number[]
  spans: number[]
  counts: ArrayLike<number>
}

/** Without a curve, the classes are whole ages. */
export function ageScale(classes: Classes, curve?: Growth): AgeScale {
  const edges = classes.edges.map((edge) => (curve ? curve.ageAt(edge) : edge - 0.5))
  const ages = midpointsOf(classes).map((middle) => (curve ? curve.ageAt(middle) : middle - 0.5))
  const open = (i: number): boolean => (i === 0 && classes.openBelow) || (i === ages.length - 1 && classes.openAbove)
  const spans = ages.map((_, i) =>
    open(i) || !Number.isFinite(edges[i + 1] - edges[i]) ? NaN : edges[i + 1] - edges[i],
  )
  if (!curve) return { edges, ages, spans }
  const known = new Map<number, Float64Array>()
  let lengthsOn: ((date: number) => Float64Array) | undefined
  const placesIn = (week: number): Float64Array => {
    if (known.has(week)) return known.get(week)!
    const places = (lengthsOn ??= curve.lengthsThrough(edges))((week + 0.5) / WEEKS)
    for (let i = 0; i < edges.length; i++)
      places[i] = Number.isFinite(edges[i]) ? placeNear(classes.edges, places[i], i) : i
    known.set(week, places)
    return places
  }
  return { edges, ages, spans, placesIn }
}

/**
 * With seasonal growth a length means different ages on different dates, so each week's fish are first aged by their
 * date and shared among the ages of the classes. Over a year, ages then fall at the rate Z whenever fish are born.
 */
export function pointsOf(
  { counts, weeks, missing }: Fish,
  { ages, spans, placesIn }: AgeScale,
  classes: Classes,
  only?: ClassRange,
): Points {
  if (missing?.length) return { ages, spans: spans.map((span, i) => (missing.includes(i) ? NaN : span)), counts }
  if (!weeks || !placesIn) return { ages, spans, counts }
  const { first, last } = only ?? { first: 0, last: counts.length - 1 }
  const shared = new Float64Array(counts.length)
  const open = classes.openBelow || classes.openAbove
  const closed = open ? spans.slice() : spans
  const lowest = classes.openBelow ? 1 : 0
  const highest = counts.length - (classes.openAbove ? 1 : 0)
  weeks.forEach((cumulative, week) => {
    const places = placesIn(week)
    addBetween(cumulative, places, first, last, shared)
    for (let i = first; open && i <= last; i++) if (places[i] < lowest || places[i + 1] > highest) closed[i] = NaN
  })
  return { ages, spans: closed, counts: shared }
}

/** Adds the fish between each place and the next. */
function addBetween(
  cumulative: Float64Array,
  places: Float64Array,
  first: number,
  last: number,
  into: Float64Array,
): void {
  for (let i = first, below = fishBelow(cumulative, places[first]); i <= last; i++) {
    const upTo = fishBelow(cumulative, places[i + 1])
    if (upTo > below) into[i] += upTo - below
    below = upTo
  }
}

export const logRate = ({ counts, spans }: Points, i: number): number => Math.log(counts[i] / spans[i])

/** The classes of the range that can enter the line. */
export function classesUsed({ counts, spans }: Points, { first, last }: ClassRange, line: Settings['line']): number[] {
  const used: number[] = []
  for (let i = first; i <= last; i++) if (spans[i] > 0 && (counts[i] > 0 || line === 'poisson')) used.push(i)
  return used
}

export const FEWEST_CLASSES = 3

/**
 * The intercept and slope, or NaN when fewer than three classes hold fish. The Poisson line is found by reweighted
 * least squares. This runs for every year and every draw of growth.
 */
export function coefficientsOf(points: Points, range: ClassRange, line: Settings['line']): number[] {
  const { ages, spans, counts } = points
  let [intercept, slope] = [NaN, NaN]
  for (let round = 0; round < 50; round++) {
    let [filled, total, x, y, xx, xy] = [0, 0, 0, 0, 0, 0]
    for (let i = range.first; i <= range.last; i++) {
      if (!(spans[i] > 0) || (round === 0 && !(counts[i] > 0))) continue
      const fitted = intercept + slope * ages[i]
      const weight =
        line === 'least-squares' ? 1 : round === 0 ? counts[i] : spans[i] * Math.exp(fitted) + Number.MIN_VALUE
      const value = round === 0 ? Math.log(counts[i] / spans[i]) : fitted + counts[i] / weight - 1
      filled += 1
      total += weight
      x += weight * ages[i]
      y += weight * value
      xx += weight * ages[i] * ages[i]
      xy += weight * ages[i] * value
    }
    if (filled < FEWEST_CLASSES) break
    const before = slope
    slope = (total * xy - x * y) / (total * xx - x * x)
    intercept = (y - slope * x) / total
    if (line === 'least-squares' || Math.abs(slope - before) < 1e-8) return [intercept, slope]
  }
  return [NaN, NaN]
}

/** With its errors, which follow the scatter of the points: for the Poisson line, a quasi-likelihood. */
export function fitCurve(points: Points, range: ClassRange, line: Settings['line']): LineFit | undefined {
  const [intercept, slope] = coefficientsOf(points, range, line)
  if (Number.isNaN(slope)) return undefined
  const used = classesUsed(points, range, line)
  const ages = used.map((i) => points.ages[i])
  if (line === 'least-squares')
    return fitLine(
      ages,
      used.map((i) => logRate(points, i)),
    )
  const expected = used.map((i, at) => points.spans[i] * Math.exp(intercept + slope * ages[at]) + Number.MIN_VALUE)
  return fitLine(
    ages,
    used.map((i, at) => intercept + slope * ages[at] + points.counts[i] / expected[at] - 1),
    expected,
  )
}

/**
 * The standard error that sampling alone gives the slope, √Σ (w² d² / N) / Σ w d², when ln N has a variance of 1 / N;
 * d is the age less its mean and w the weight. The scatter understates it for least squares, since the scarce classes
 * that sway the line most are averaged with the well-filled ones.
 */
export function countingError(
  { ages, spans }: Points,
  used: number[],
  { intercept, slope }: LineFit,
  line: Settings['line'],
  { counts, n, equivalent }: Pick<Catch, 'counts' | 'n' | 'equivalent'>,
): number {
  const expected = used.map((i) => spans[i] * Math.exp(intercept + slope * ages[i]))
  const weights = line === 'poisson' ? expected : used.map(() => 1)
  const centre = mean(
    used.map((i) => ages[i]),
    weights,
  )
  const squares = used.map((i, at) => weights[at] * (ages[i] - centre) ** 2)
  const share = n / sum(counts)
  const variances = used.map((i, at) => weights[at] / (equivalent?.[i] || share * expected[at]))
  return Math.sqrt(dot(squares, variances)) / sum(squares)
}

/** The catch of a class over what the line, carried back, expects of it. */
export const selectionOf = (points: Points, i: number, line: number[]): number =>
  (points.counts[i] / points.spans[i]) * Math.exp(-line[0] - line[1] * points.ages[i])

/** The classes before the range whose selection is above 0 and below 1, which the logit needs. */
export function ascendingClasses(points: Points, { first }: ClassRange, coefficients: number[]): number[] {
  const classes: number[] = []
  for (let i = 0; i < first; i++) if (points.counts[i] > 0 && selectionOf(points, i, coefficients) < 1) classes.push(i)
  return classes
}

/** The logit of selection against age (Sparre and Venema 1998); undefined unless it rises. */
export function fitOgive(points: Points, classes: number[], coefficients: number[]): LineFit | undefined {
  const logits = classes.map((i) => -Math.log(1 / selectionOf(points, i, coefficients) - 1))
  const ogive =
    classes.length < 2
      ? undefined
      : fitLine(
          classes.map((i) => points.ages[i]),
          logits,
        )
  return ogive && ogive.slope > 0 ? ogive : undefined
}

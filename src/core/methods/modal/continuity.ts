/** Relative ages, from the likeness of lengths at age between years and from the rule that a cohort does not shrink. */
import { indices, mean, median, sum } from '../../numerics/descriptive'
import { lengthsAt } from './fit/layout'
import { meanAt } from './fit/model'
import type { YearFit } from './fit/estimates'

/** Neighbouring groups too close to be a year apart, taken together. */
interface Cohort {
  members: number[]
  /** At the reference time, and when first and last seen. */
  length: number
  first: number
  last: number
  sd: number
  /** From 0 to 1, by its number of fish. */
  weight: number
  /** Its place on the ladder of lengths at age. */
  rung: number
}

export interface YearToAge {
  year: number
  reference: number
  fit: Pick<YearFit, 'groups' | 'gaps' | 'sd'>
}

/** Costs, on the scale of a squared standard score. */
const SHARING = 4
const SKIPPING = 2
const SHRINKING = 3
/** Lengths at one age vary between years by about this share of a year's growth. */
const VARIATION = 0.3
const RUNGS_BELOW = 2
const RUNGS_ABOVE = 10
/** Years this far apart count for little in each other's ladder. */
const MEMORY = 5

function cohortsOf({ reference, fit }: YearToAge): Cohort[] {
  const lengths = lengthsAt(reference, fit.groups)
  const runs: number[][] = []
  fit.groups.forEach((_, j) => (fit.gaps[j - 1]?.withinCohort ? runs[runs.length - 1].push(j) : runs.push([j])))
  return runs.map((members) => {
    const fish = members.map((j) => fit.groups[j].fish + 1e-9)
    const average = (of: (j: number) => number): number => mean(members.map(of), fish)
    return {
      members,
      length: average((j) => lengths[j]),
      first: average((j) => meanAt(fit.groups[j].line, fit.groups[j].from)),
      last: average((j) => meanAt(fit.groups[j].line, fit.groups[j].to)),
      sd: fit.sd,
      weight: sum(fish) / (sum(fish) + 10),
      rung: 0,
    }
  })
}

/** Median lengths in the years with the commonest number of cohorts, continued both ways as growth slows. */
function firstLadder(all: Cohort[][]): number[] {
  // A handful of stray fish must not make a rung.
  const firm = all.map((cohorts) => cohorts.filter(({ weight }) => weight > 0.5))
  const years = firm.map((cohorts, y) => (cohorts.length > 0 ? cohorts : all[y]))
  const support = (count: number): number =>
    sum(years.filter(({ length }) => length === count).map((cohorts) => sum(cohorts.map(({ weight }) => weight))))
  const count = years.reduce((best, { length }) => (support(length) > support(best) ? length : best), 1)
  const typical = years.filter(({ length }) => length === count)
  const ladder = indices(count).map((rank) => median(typical.map((cohorts) => cohorts[rank].length)))
  const alone = Math.max(0.4 * ladder[0], median(typical.map(([{ first, last }]) => last - first)))
  let down = count > 1 ? ladder[1] - ladder[0] : alone
  let up = count > 1 ? ladder[count - 1] - ladder[count - 2] : alone
  for (let i = 0; i < RUNGS_ABOVE; i++) ladder.push(ladder[ladder.length - 1] + (up *= 0.85))
  for (let i = 0; i < RUNGS_BELOW; i++) ladder.unshift(ladder[0] - (down *= 1.15))
  return ladder
}

/** What it costs to put a cohort on each rung, given the cohorts of the years before and after. */
function misfitsOf(cohort: Cohort, ladder: number[], before: Cohort[], after: Cohort[]): number[] {
  const costs = ladder.map((length, rung) => {
    const below = Math.max(0, rung - 1)
    const above = Math.min(ladder.length - 1, rung + 1)
    const step = Math.max((ladder[above] - ladder[below]) / (above - below), cohort.sd)
    return ((cohort.length - length) / (VARIATION * step)) ** 2
  })
  for (const { rung, last, weight } of before) {
    if (rung + 1 < ladder.length && last > cohort.first + 1.5 * cohort.sd) costs[rung + 1] += SHRINKING * weight
  }
  for (const { rung, first, weight } of after) {
    if (rung > 0 && cohort.last > first + 1.5 * cohort.sd) costs[rung - 1] += SHRINKING * weight
  }
  return costs.map((cost) => cost * (0.3 + 0.7 * cohort.weight))
}

/** Puts a year's cohorts on the rungs that cost least, in their order, by dynamic programming. */
function climb(cohorts: Cohort[], ladder: number[], before: Cohort[] = [], after: Cohort[] = []): void {
  let costs = misfitsOf(cohorts[0], ladder, before, after)
  const cameFrom = cohorts.slice(1).map((cohort, i) => {
    const gap = cohort.length - cohorts[i].length
    // Growth slows with age, so an age can only be missing from a gap wider than the year's growth below it.
    const skipping = ladder.map((_, from) =>
      gap > 1.15 * (ladder[Math.max(1, from)] - ladder[Math.max(0, from - 1)]) ? SKIPPING : 1e6,
    )
    const origins = ladder.map(() => 0)
    costs = misfitsOf(cohort, ladder, before, after).map((misfit, rung) => {
      let least = Infinity
      for (let from = 0; from <= rung; from++) {
        const cost = costs[from] + (from === rung ? SHARING : skipping[from] * (rung - from - 1))
        if (!(cost < least)) continue
        least = cost
        origins[rung] = from
      }
      return least + misfit
    })
    return origins
  })
  let rung = costs.indexOf(Math.min(...costs))
  for (let i = cohorts.length - 1; i >= 0; rung = cameFrom[--i]?.[rung]) cohorts[i].rung = rung
}

/** The ladder for one year, moved toward what the years around it show, since growth drifts over the decades. */
function localLadder(ladder: number[], years: Cohort[][], times: number[], own: number): number[] {
  const [totals, weights] = [ladder.map((length) => 0.5 * length), ladder.map(() => 0.5)]
  for (let y = Math.max(0, own - 3 * MEMORY); y < Math.min(years.length, own + 3 * MEMORY); y++) {
    const nearness = y === own ? 0 : Math.exp(-Math.abs(times[y] - times[own]) / MEMORY)
    for (const { rung, length, weight } of years[y]) {
      totals[rung] += nearness * weight * length
      weights[rung] += nearness * weight
    }
  }
  return totals.map((total, rung) => total / weights[rung])
}

export interface Rungs {
  /** By year, then by group. With a curve they are its ages. */
  rungs: number[][]
  /** The lowest that is seen in a good share of the years, its typical length, and the growth to the next. */
  youngest: number
  length: number
  step: number
}

/** `curve` is the length at ages 0, 1, 2… where growth is known. The years are in order. */
export function rungsOf(fitted: YearToAge[], curve?: number[]): Rungs {
  const years = fitted.map(cohortsOf)
  const times = fitted.map(({ year }) => year)
  const ladder = curve ?? firstLadder(years)
  for (const cohorts of years) climb(cohorts, ladder)
  const places = (): string => years.map((cohorts) => cohorts.map(({ rung }) => rung)).join()
  for (let round = 0; round < 3 && years.length > 1; round++) {
    const was = places()
    years.forEach((cohorts, y) => {
      const neighbour = (by: number): Cohort[] => (times[y + by] === times[y] + by ? years[y + by] : [])
      climb(cohorts, curve ?? localLadder(ladder, years, times, y), neighbour(-1), neighbour(1))
    })
    if (places() === was) break
  }
  const lowest = years.map(([{ rung }]) => rung).sort((a, b) => a - b)
  const youngest = lowest[Math.floor(lowest.length / 4)]
  const rungs = years.map((cohorts) => cohorts.flatMap(({ members, rung }) => members.map(() => rung)))
  return { rungs, youngest, length: ladder[youngest], step: ladder[youngest + 1] - ladder[youngest] }
}

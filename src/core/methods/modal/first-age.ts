/** The age of the youngest cohort, where the user has given nothing to anchor it. */
import { clamp, median } from '../../numerics/descriptive'
import type { Rungs } from './continuity'
import type { Group } from './fit/estimates'
import { rateOf } from './fit/layout'
import { meanAt } from './fit/model'

export interface DatedYear {
  /** The last birthday before the reference time. */
  birthday: number
  reference: number
  times: number[]
  groups: Group[]
}

export interface Guess {
  age: number
  /** It is taken for age 0, but is long enough to have been born well before the birthday. */
  mayBeOlder: boolean
}

/** In years. Fish born nearer than this to the birthday cannot be told from those born on it. */
const GRACE = 0.15
/** A curve's t₀ is often a little below zero, which looks the same as an earlier birth. */
const EARLY = 0.3
/** A year's growth over that of the year before. Where it is not seen, a low one is taken, which gives a low age. */
const SLOWING = { unseen: 0.4, least: 0.2, most: 0.95 }

/** Caught by just after the birthday, and longer than they could have grown since. */
function predatesBirthday({ birthday, times }: DatedYear, group: Group, step: number): boolean {
  const since = group.from - birthday
  const { empirical } = group.samples[times.indexOf(group.from)]
  return since < GRACE && empirical > Math.max(step, rateOf(group.line, group)) * (since + GRACE)
}

/** On a von Bertalanffy curve from length zero, with r = e^(−K):  L(a) / (L(a + 1) − L(a)) = (r^(−a) − 1) / (1 − r). */
const ageOnCurve = (length: number, step: number, r: number): number =>
  Math.log1p((length / step) * (1 - r)) / -Math.log(r)

/** `years` are those of `rungs`, or none without dates. */
export function guessFirstAge(
  { rungs, youngest, length, step }: Rungs,
  sinceBirthday: number,
  years: DatedYear[],
): Guess {
  // Young fish grow faster: those shorter than a first year's likely growth are in their first year.
  if (!(length < 1.5 * step + sinceBirthday * step * 0.5)) return { age: 1, mayBeOlder: false }
  const seen = years.flatMap((year, y) => {
    const cohorts = [0, 1, 2].map((older) => year.groups[rungs[y].indexOf(youngest + older)] as Group | undefined)
    const [first, second, third] = cohorts.map((group) => (group ? meanAt(group.line, year.reference) : NaN))
    const slowing = (third - second) / (second - first)
    const [own] = cohorts
    return own ? [{ early: predatesBirthday(year, own, step), caught: own.from < year.reference + GRACE, slowing }] : []
  })
  const mostly = (key: 'early' | 'caught'): boolean => 2 * seen.filter((one) => one[key]).length > seen.length
  if (mostly('early')) return { age: 1, mayBeOlder: false }
  const slowings = seen.map(({ slowing }) => slowing).filter(Number.isFinite)
  const r = slowings.length > 0 ? clamp(median(slowings), SLOWING.least, SLOWING.most) : SLOWING.unseen
  // Recruits that come long after the reference time have no known length at it.
  return { age: 0, mayBeOlder: mostly('caught') && ageOnCurve(length, step, r) > sinceBirthday + EARLY }
}

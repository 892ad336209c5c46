/** What the numbers of a table show of the values along its side: ages, lengths, or neither. */
import { greatestIndex, mean, median, sum } from 'd3-array'
import { type DataKind, KIND_NAMES } from '../types'
import type { Column } from './column'
import { profileOf, rankCorrelation } from './profile'
import { type Session, Unreadable } from './session'
import { namesAge, namesLength } from './vocabulary'
import { wordsOf } from './words'

/** The sampled numbers of a table, as one list of values by age for each of its samples. */
export type Series = number[][]

export const downEach = (columns: Column[]): Series => columns.map((column) => profileOf(column).values)
export const alongEach = (columns: Column[]): Series =>
  downEach(columns)[0].map((_, row) => columns.map((column) => profileOf(column).values[row]))
const totalsOf = (series: Series): number[] => series[0].map((_, at) => sum(series, (values) => values[at]))

/** Weights, lengths and maturity rise from age to age nearly always, as numbers of fish do not. */
export function risesWithAge(series: Series): boolean {
  const rises = (some: Series): boolean => {
    const steps = some.flatMap((values) =>
      values.slice(1).flatMap((value, at) => (value > 0 && values[at] > 0 ? [value - values[at]] : [])),
    )
    return (
      steps.length >= 6 &&
      steps.filter((step) => step >= 0).length > 0.85 * steps.length &&
      steps.filter((step) => step > 0).length > 0.3 * steps.length
    )
  }
  // The means of the few oldest fish are erratic.
  const usual = series[0].map((_, at) => median(series, (values) => values[at] || NaN) ?? NaN)
  return rises(series) || (rises([usual]) && usual[usual.length - 1] > 0.7 * Math.max(...usual))
}

/** Small values that are the same in every year are rates, such as natural mortality. */
export const isSchedule = (series: Series): boolean =>
  risesWithAge(series) ||
  (series.length > 2 && Math.max(...series[0]) < 5 && series.every((values) => values.join() === series[0].join()))

export const askKind = (message: string, kinds: DataKind[]): Unreadable =>
  new Unreadable(
    message,
    'kind',
    kinds.map((value) => ({ value, label: KIND_NAMES[value].replace(/^./, (first) => first.toUpperCase()) })),
  )

/** A strong year class stands out one age further on in each year. At length it does not keep that pace. */
function showsCohorts(series: Series): boolean {
  const logs = series.map((fish) => fish.map((one) => (one > 0 ? Math.log(one / sum(fish)) : NaN)))
  const usual = logs[0].map((_, at) => mean(logs, (own) => own[at]) ?? NaN)
  const excess = logs.map((own) => own.map((value, at) => value - usual[at]))
  const before = excess.slice(0, -1).flat()
  const [same, next, further] = [0, 1, 2].map((step) =>
    rankCorrelation(
      before,
      excess.slice(1).flatMap((own) => own.map((_, at) => own[at + step] ?? NaN)),
    ),
  )
  return next > Math.max(0.3, 3 / Math.sqrt(before.length), same + 0.1, further + 0.1)
}

/** Whether the name of a file speaks of ages or of lengths, if of just one. */
function namedForAges({ fileName }: Session): boolean | undefined {
  const words = wordsOf(fileName)
  const ages = namesAge(words) || /\b(age(comp|freq)|(cat|n|cn)at?age|catage|canum|(caa|naa|alk)(?![a-z]))/.test(words)
  const lengths = namesLength(words) || /\b((len(gth)?|size)(comp|freq)|(lf[dq]|ca[ls])(?![a-z]))/.test(words)
  return ages === lengths ? undefined : ages
}

/** Whether 0, 1, 2… under no name are ages. Hardly any fish are caught at a length of 2, and many at that age. */
export function areAges(
  ages: number[],
  series: Series,
  words: string,
  what: string,
  session: Session,
  plus = false,
): boolean {
  if (namesAge(words) !== namesLength(words)) return namesAge(words)
  const [first, last] = [Math.min(...ages), Math.max(...ages)]
  if (first > (plus ? 6 : 3) || last > 100) return false
  const named = namedForAges(session)
  if (named !== undefined) return named
  if (last > 50) return false
  if (showsCohorts(series)) return true
  if (isSchedule(series) && last <= 25) return true
  const totals = totalsOf(series)
  const young = sum(totals, (fish, at) => (ages[at] <= 2 ? fish : 0)) / sum(totals)
  const months = first === 1 && last === 12
  if (young > 0.03 && !months && (first === 0 || totals[totals.length - 1] < 0.3 * Math.max(...totals))) return true
  if (last > 25 && ages[greatestIndex(totals) ?? 0] > 10) return false
  throw askKind(`${what} run from ${first} to ${last}, and could be ages or lengths. What does the table hold?`, [
    'numbersAtAge',
    'lengths',
    'table',
  ])
}

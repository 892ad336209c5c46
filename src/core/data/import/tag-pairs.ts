/** Tag returns whose headers do not say which is the release: they show in how lengths and dates go together. */
import { greatest, least, range } from 'd3-array'
import { type Column, mostly, narrowed, wordsIn } from './column'
import { inOrder, isWrittenDate, parseDate } from './date-text'
import { holdsYears, isUnexplained } from './evidence'
import { cellsFrom, textAt } from './grid'
import { isMissing } from './number-text'
import { profileOf, rankCorrelation, sampledRows } from './profile'
import type { RoleFinder, Roles } from './roles'
import type { Session } from './session'
import { OTHER_EVENT } from './vocabulary'

export const A_SPAN = /^(days|years|months|time|t|dias|jours|hari)( (days|years))?$/
const MOST_TRIED = 6

const inPairs = (columns: Column[]): Column[][] =>
  columns.slice(0, MOST_TRIED).flatMap((a, _, all) => all.flatMap((b) => (a === b ? [] : [[a, b]])))
const minus = (after: number[], before: number[]): number[] => after.map((value, at) => value - before[at])
const positiveShare = (values: number[]): number =>
  values.filter((value) => value > 0).length / values.filter((value) => !Number.isNaN(value)).length

/** Rough days of the sampled rows of each column, in the order of day and month that suits the most of them. */
function daysIn(columns: Column[]): number[][] {
  const dates = columns.map((column) => sampledRows(column.codes.length).map((row) => parseDate(textAt(column, row))))
  const inEach = (['dmy', 'mdy', 'ymd'] as const).map((order) =>
    dates.map((own) =>
      own.map((date) => {
        const parts = date?.form === 'known' ? date : date && inOrder(date, date.form === 'yearFirst' ? 'ymd' : order)
        const { year = NaN, month = 6, day = 15 } = parts ?? {}
        return 372 * year + 31 * month + day
      }),
    ),
  )
  return least(inEach, (days) => days.flat().filter(Number.isNaN).length) ?? []
}

const datesAmong = (columns: Column[]): Column[] =>
  columns.filter((column) => mostly(column, isWrittenDate, 0.8) && !OTHER_EVENT.test(wordsIn(column)))

/** Each way in which the table may give a time at liberty. */
export function spansIn(finder: RoleFinder): { roles: Roles; span: number[] }[] {
  const { free } = finder
  const dates = datesAmong(free).slice(0, MOST_TRIED)
  const days = dates.length > 1 ? daysIn(dates) : []
  const between = inPairs(dates).map(([releaseDate, recaptureDate]) => ({
    roles: { releaseDate, recaptureDate },
    span: minus(days[dates.indexOf(recaptureDate)], days[dates.indexOf(releaseDate)]),
  }))
  const stated = free.filter(
    (column) => finder.meaningOf(column)?.role === 'liberty' || (A_SPAN.test(wordsIn(column)) && !holdsYears(column)),
  )
  return [...between, ...stated.map((liberty) => ({ roles: { liberty }, span: profileOf(liberty).values }))].filter(
    ({ span }) => positiveShare(span) > 0.8,
  )
}

/** Whether the lengths differ by the words by which the dates do: "Size in" and "Size out", "Date in" and "Date out". */
function headedAlike([before, after]: Column[], { releaseDate, recaptureDate }: Roles): boolean {
  const only = (a: Column, b: Column): string =>
    wordsIn(a)
      .split(' ')
      .filter((word) => !wordsIn(b).split(' ').includes(word))
      .join()
  if (!releaseDate || !recaptureDate || !(only(before, after) || only(after, before))) return false
  return (
    only(before, after) === only(releaseDate, recaptureDate) && only(after, before) === only(recaptureDate, releaseDate)
  )
}

/**
 * Two lengths whose difference rises with a time are a fish's growth. That between its total and fork length, or its
 * length and weight, rises with its size instead.
 */
export function growthIn(finder: RoleFinder): Roles | undefined {
  const spans = spansIn(finder)
  if (spans.length === 0) return undefined
  const named = finder.free.filter((column) => /length$|Edge$/i.test(finder.meaningOf(column)?.role ?? ''))
  const lengths = [...named, ...finder.free.filter((column) => isUnexplained(column, finder.columns))]
  const readings = inPairs(lengths).flatMap((pair) => {
    const [before, after] = pair.map((column) => profileOf(column).values.map((value) => (value > 0 ? value : NaN)))
    const growth = minus(after, before)
    const fish = growth.filter((value) => !Number.isNaN(value)).length
    const grew = positiveShare(growth) > 0.7 && rankCorrelation(before, after) > 0.2
    return spans.flatMap(({ roles, span }) => {
      if (pair.some((column) => column === roles.liberty)) return []
      const withTime = rankCorrelation(growth, span)
      const shown = grew && withTime > Math.max(0.3, 2.5 / Math.sqrt(fish), rankCorrelation(growth, before) + 0.2)
      const alike = pair.every((column) => named.includes(column)) && headedAlike(pair, roles)
      const points = Number(alike) + pair.filter((column) => named.includes(column)).length + (withTime || 0)
      return shown || alike ? [{ roles: { releaseLength: pair[0], recaptureLength: pair[1], ...roles }, points }] : []
    })
  })
  return greatest(readings, ({ points }) => points)?.roles
}

/** A length and a date for each of several recaptures. As with a row for each capture, the first and the last are used. */
export function assignOccasions(finder: RoleFinder, session: Session): void {
  const { columns, roles } = finder
  const dates = datesAmong(columns)
  const named = columns.filter((column) => /length$/i.test(finder.meaningOf(column)?.role ?? ''))
  const lengths = narrowed(named, (column) => Boolean(finder.meaningOf(column)?.strong))
  if (dates.length < 3 || lengths.length !== dates.length || !finder.isOpen('recaptureLength')) return
  const days = daysIn(dates)
  if (!days.slice(1).every((own, at) => positiveShare(minus(own, days[at])) > 0.8)) return
  const known = (at: number, row: number): boolean =>
    ![dates[at], lengths[at]].some((one) => isMissing(textAt(one, row)))
  const later = range(dates.length - 1, 0, -1)
  const last = (of: Column[], name: string): Column => ({
    name,
    ...cellsFrom(of[0].codes.length, (row) => textAt(of[later.find((at) => known(at, row)) ?? 1], row)),
  })
  roles.releaseLength ??= lengths[0]
  roles.releaseDate ??= dates[0]
  roles.recaptureLength = last(lengths, `${lengths[1].name} or later`)
  roles.recaptureDate = last(dates, `${dates[1].name} or later`)
  session.note('A fish that was recaptured several times is measured from its release to its last recapture.')
}

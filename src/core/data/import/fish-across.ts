/** Tables whose cells are the lengths of single fish, in columns that are numbered or named for groups. */
import { max, median, min } from 'd3-array'
import { listOf } from '../../format'
import { parseClass, withoutPrefix } from './class-text'
import { type Column, headerOf, mostly } from './column'
import { isDate, isWrittenDate } from './date-text'
import { inClasses, roleOf } from './evidence'
import { profileOf, quantileOf, together } from './profile'
import { quote, type Session, Unreadable } from './session'
import { holdsNumbers, isEmpty, type Shape } from './shape'
import type { Table } from './table'

/** Of like size and with no zeros, as lengths are and the numbers in classes are not. */
function measuresAlike(columns: Column[], times: number): boolean {
  const middles = columns.map((column) => quantileOf(column, 0.5))
  const measured = (column: Column): boolean =>
    profileOf(column).numeric > 0.9 && quantileOf(column, 0.05) > 0.08 * quantileOf(column, 0.5) && !inClasses(column)
  return columns.length > 1 && columns.every(measured) && (max(middles) ?? 0) < times * (min(middles) ?? 0)
}

/** Whether the values of most rows rise from column to column, as a fish's lengths at its birthdays do. */
function risesAlong(columns: Column[]): boolean {
  const values = columns.slice(0, 5).map((column) => profileOf(column).values)
  const steps = values.slice(1).flatMap((next, at) => next.map((value, row) => value - values[at][row]))
  return steps.filter((step) => step > 0).length > 0.85 * steps.filter((step) => !Number.isNaN(step)).length
}

/** Lengths under one wide header, or under the same one again and again. */
function underOneHeader(columns: Column[]): Column[] | undefined {
  const first = columns.findIndex((column) => roleOf(column) === 'length')
  const end = columns.findIndex(
    (column, at) => at > first && ![headerOf(columns[first] ?? column), ''].includes(headerOf(column)),
  )
  const across = first < 0 ? [] : columns.slice(first, end < 0 ? undefined : end)
  const apart = measuresAlike(across, 2.5) && across[0].codes.length > 9 && !(together(across[0], across[1]) > 0.5)
  return apart && !columns.some((column) => roleOf(column) === 'tag') ? across : undefined
}

/** `classed` are the columns whose headers could be length classes. */
export function fishAcross({ columns }: Table, classed: Column[], session: Session): Shape | undefined {
  const { layout, kind, map, asSaved } = session.given
  if (asSaved || map?.length) return undefined
  const listing = (across: Column[]): Shape => {
    session.warn(
      'role-assumed',
      `Columns ${listOf(
        across.map(({ name }) => quote(name)),
        4,
      )} are read as lengths of single fish.`,
    )
    return { layout: 'rawColumns', across, stub: columns.filter((one) => !across.includes(one)), undated: true }
  }
  const spanned = underOneHeader(columns)
  if (spanned) return listing(spanned)
  // "L1, L2, L3…" are hardly ever classes from one unit of length up.
  const numberOf = (column: Column): number | undefined =>
    parseClass(withoutPrefix(headerOf(column).replace(/ ?\([cm]m\)$/, '')))?.at
  const numbered = columns.filter(
    (column) =>
      /^\D/.test(headerOf(column)) && numberOf(column) !== undefined && holdsNumbers(column) && !isEmpty(column),
  )
  const inTurn = numbered.every((column, at) => numberOf(column) === at + 1)
  // Beside "date1, date2…" they are of one fish, each time that it was caught.
  const dates = columns.filter((column) => /\D[1-9]$/.test(headerOf(column)) && mostly(column, isWrittenDate))
  if (!layout && (inTurn || dates.length === numbered.length - 1) && numbered.length > 1 && dates.length > 1)
    return { layout: 'records', across: [], stub: columns }
  if (numbered.length > 2 && inTurn && measuresAlike(numbered, 12) && quantileOf(numbered[0], 0.1) > 2) {
    if (layout || kind || !risesAlong(numbered)) return listing(numbered)
    if (columns.some((column) => roleOf(column) === 'age')) return { layout: 'records', across: [], stub: columns }
    session.note('The numbered columns rise as lengths at each age do, so they are not read as numbers of fish.')
    return { layout: 'records', across: [], stub: columns, kind: 'table' }
  }
  // Two measures of one fish go together, and those of different fish do not.
  const apart = (): boolean => (median(columns.slice(1, 9), (column) => together(column, columns[0])) ?? 1) < 0.4
  const bare = columns.every((column) => !isDate(headerOf(column)) && !classed.includes(column))
  if (layout || !bare || columns[0].codes.length < 15 || !measuresAlike(columns, 2.5) || !apart()) return undefined
  if (columns.every((column) => roleOf(column) === 'length')) return listing(columns)
  if (columns.some((column) => roleOf(column))) return undefined
  throw new Unreadable('No header names a length. Does each column list the lengths of one sample?', 'layout', [
    { value: 'rawColumns', label: 'Yes: they are the lengths of single fish' },
    { value: 'records', label: 'No: each row is one record' },
  ])
}

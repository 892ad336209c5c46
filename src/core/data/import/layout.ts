/** Tells a table with a row for each record from the length tables, whose headers are dates or classes. */
import { ageShapeOf } from './age-layouts'
import { askKind } from './age-series'
import { parseAge } from './age-text'
import { isClass, withoutPrefix } from './class-text'
import { type Column, headerOf, mostly } from './column'
import { isDate, parseDate, spanOfYears } from './date-text'
import { inClasses, isUnexplained, listsClasses, numbersTheRows, roleOf } from './evidence'
import { fishAcross } from './fish-across'
import { rowOf, textAt } from './grid'
import { groupsAcross } from './groups-across'
import { headsATable } from './header-row'
import { isMissing } from './number-text'
import { secondTable } from './other-rows'
import { pairsOf, profileOf, quantileOf } from './profile'
import { quote, type Session, Unreadable } from './session'
import { holdsNumbers, isEmpty, isSummary, LENGTH_ROLES, lengthColumnOf, type Shape, sumsOthers } from './shape'
import type { Table } from './table'
import type { Layout } from './types'
import { namesLength, ROW_NUMBER } from './vocabulary'
import { wordsOf } from './words'

export const SIDE_BY_SIDE =
  'There seem to be several tables side by side. Put one under the other, or each in a sheet of its own.'

const headedByDate = (column: Column): boolean =>
  isDate(headerOf(column).replace(/\*+$/, '')) || spanOfYears(headerOf(column)) !== undefined
const headedByClass = (column: Column): boolean => isClass(withoutPrefix(headerOf(column)))

/** A row of dates or classes with nothing beside it starts another table. */
function checkOneTable({ rows }: Table, across: Column[], stub: Column[]): void {
  const labels = stub.filter((column) => mostly(column, (text) => isClass(text) || isDate(text)))
  const second = rows.find((_, at) => {
    if (labels.length === 0 || labels.some((column) => /\d/.test(textAt(column, at)))) return false
    const cells = rowOf(across, at)
    const filled = cells.filter(Boolean)
    const serials = filled.some((cell) => parseDate(cell)?.form === 'serial')
    return filled.length > 1 && !serials && headsATable(filled) && cells.some((cell, i) => cell !== headerOf(across[i]))
  })
  if (second) throw secondTable(second)
}

/** Sorts the columns that are not dates or classes into labels, totals and mistakes. */
function around(layout: Layout, across: Column[], table: Table, session: Session): Shape {
  const isAcross = new Set(across)
  const [first, last] = [table.columns.indexOf(across[0]), table.columns.indexOf(across[across.length - 1])]
  const noun = layout === 'lengthsAcross' ? 'length class' : 'date'
  const stub = table.columns.filter((column, at) => {
    if (isAcross.has(column) || isEmpty(column)) return false
    const mapped = Object.values(session.given.map ?? {}).includes(column.name)
    if (mapped || !holdsNumbers(column)) return true
    if (roleOf(column) === 'weight' && headedByDate(column)) return false
    if (isSummary(column) || (at > first && sumsOthers(column, across))) {
      session.note(`Column ${quote(column.name)} sums up the others and is not counted.`)
      return false
    }
    if (
      at > first &&
      roleOf(column) === 'length' &&
      table.columns.some((other) => other !== column && headerOf(other) === headerOf(column))
    )
      throw new Unreadable(SIDE_BY_SIDE)
    if (at < first && !(at > 0 && /^x?\d[\d./-]{5,}$|\b(19|20)\d\d$/i.test(headerOf(column)))) return true
    if (!headerOf(column))
      throw new Unreadable(
        `${column.name} has numbers but no header. Type the ${noun} of each such column above it.`,
        'corrections',
      )
    if (at < last || /\d/.test(headerOf(column)))
      throw new Unreadable(
        `The header ${quote(column.name)} is not a ${noun}, as those beside it are. Correct it, or remove the column.`,
      )
    if (!roleOf(column) || roleOf(column) === 'count')
      session.warn(
        'column-unused',
        `Column ${quote(column.name)} is not headed by a ${noun}, so its numbers are not counted.`,
      )
    return true
  })
  if (layout !== 'rawColumns') checkOneTable(table, across, stub)
  return { layout, across, stub }
}

function datesOrRaw(dated: Column[], table: Table, session: Session): Layout {
  const others = table.columns.filter(
    (column) => !dated.includes(column) && !isSummary(column) && mostly(column, isClass),
  )
  if (others.some((column) => LENGTH_ROLES.includes(roleOf(column) ?? ''))) return 'datesAcross'
  const [label] = others.filter((column) => table.columns.indexOf(column) < table.columns.indexOf(dated[0]))
  if (!label && dated.filter(({ texts }) => texts.includes('0')).length > dated.length / 2)
    throw new Unreadable(
      'The columns look like counts, since they have zeros, but no column gives the lengths. Add one.',
      'layout',
      [{ value: 'rawColumns', label: 'They are the lengths of single fish' }],
    )
  if (!label) return 'rawColumns'
  if (!numbersTheRows(label) || session.given.map?.length) return 'datesAcross'
  if (ROW_NUMBER.test(wordsOf(headerOf(label))) && !dated.some(({ texts }) => texts.includes('0'))) return 'rawColumns'
  if (dated.some((column) => column.texts.includes('0') || isMissing(textAt(column, 0)))) return 'datesAcross'
  throw new Unreadable(
    `${quote(label.name)} runs 1, 2, 3… and could hold lengths or row numbers. What is in the other columns?`,
    'layout',
    [
      { value: 'datesAcross', label: 'Numbers of fish at those lengths' },
      { value: 'rawColumns', label: 'The lengths of single fish' },
    ],
  )
}

/** Mean weights rise from each length to the next right to the last, as numbers of fish do not. */
function holdsWeights(column: Column, length: Column): boolean {
  const pairs = pairsOf(length, column).filter(([, value]) => value > 0)
  const rising = pairs.slice(1).filter(([at, value], i) => (at - pairs[i][0]) * (value - pairs[i][1]) > 0)
  return pairs.length >= (profileOf(column).whole ? 15 : 8) && rising.length >= 0.9 * (pairs.length - 1)
}

/** A few small numbers under no word for length may as well be ages. */
function checkAreLengths(classed: Column[], { titles, columns }: Table): void {
  const headers = classed.map(headerOf)
  const ages = headers.map((header) => parseAge(header)?.age ?? NaN)
  const small = ages[0] < 7 && ages.length < 9 && ages.every((age, at) => age === ages[0] + at)
  const yearly = !columns.some((column) => roleOf(column) === 'date' || roleOf(column) === 'month')
  if (small && yearly && ![...titles, ...columns.map(headerOf)].some(namesLength))
    throw askKind(`The columns from ${quote(headers[0])} on could be ages or lengths. What does the table hold?`, [
      'numbersAtAge',
      'lengths',
      'table',
    ])
}

export function shapeOf(table: Table, session: Session): Shape {
  const { layout, kind, map = {} } = session.given
  const records: Shape = { layout: 'records', across: [], stub: table.columns }
  if (layout === 'records' || layout === 'captures' || (kind && !['lengths', 'ages', 'numbersAtAge'].includes(kind)))
    return records
  const numeric = table.columns.filter((column) => holdsNumbers(column) && !Object.values(map).includes(column.name))
  // Beside single years, a span of years is their sum.
  const single = numeric.filter((column) => isDate(headerOf(column)) && !spanOfYears(headerOf(column)))
  // "2018 kg" beside "2018 n".
  const weighs = (column: Column): boolean =>
    roleOf(column) === 'weight' && single.some((one) => roleOf(one) !== 'weight')
  const dated = numeric.filter(
    (column) =>
      headedByDate(column) &&
      !weighs(column) &&
      (single.length === 0 || isDate(headerOf(column)) || !spanOfYears(headerOf(column))),
  )
  const classed = numeric.filter(headedByClass)
  const length =
    table.columns.find(({ name }) => name === map.length) ?? lengthColumnOf(table, table.columns.filter(headedByClass))
  // Beside a long run of classes, a column of lengths that lists none is a sample's size or its mean.
  const outrun = classed.length > 7 && Number(withoutPrefix(headerOf(classed[0]))) > 2 && !classed.some(headedByDate)
  const hasLength =
    length !== undefined &&
    !(outrun && !map.length && !listsClasses(length) && !inClasses(length) && headsATable(classed.map(headerOf)))
  // One column named like a month, such as "Mar" or "Set", does not make a table of dates; nor do "mei_id" and "mei_sex".
  const telling =
    new Set(dated.map((column) => JSON.stringify(parseDate(headerOf(column)) ?? headerOf(column)))).size > 1 ||
    dated.some(
      (column) =>
        /\d/.test(column.name) &&
        parseDate(column.name)?.form !== 'serial' &&
        (!roleOf(column) || roleOf(column) === 'count'),
    )
  const ofAges = ageShapeOf(table, telling ? dated : [], classed, session)
  if (ofAges ?? (kind && kind !== 'lengths')) return ofAges ?? records
  const listed = layout && layout !== 'rawColumns' ? undefined : fishAcross(table, classed, session)
  if (listed) return listed
  // Classes in millimetres may run through the numbers that look like years.
  const byClass =
    new Set(classed.map((column) => withoutPrefix(headerOf(column)))).size > 2 &&
    classed.filter((column) => !headedByDate(column)).length > dated.length / 4 &&
    !hasLength
  if (layout === 'lengthsAcross' || (!layout && byClass)) {
    if (classed.length === 0)
      throw new Unreadable('No header is a length class. Check the layout and the row of the headers.', 'layout')
    if (!layout && !kind) checkAreLengths(classed, table)
    return around('lengthsAcross', classed, table, session)
  }
  const yearsDown = !hasLength && table.columns.some((column) => roleOf(column) === 'year' && !dated.includes(column))
  // Landings by port and year have a name in each row, and no lengths.
  const namesRows = (column: Column): boolean =>
    profileOf(column).filled === 1 && profileOf(column).numeric === 0 && column.texts.length === column.codes.length
  const labels = table.columns.filter((column) => !dated.includes(column))
  const down = length ?? labels.find(listsClasses)
  if (!kind && !layout && telling && labels.length > 0 && labels.every(namesRows)) return { ...records, kind: 'table' }
  if (!kind && !layout && telling && down && dated.filter((one) => holdsWeights(one, down)).length > dated.length / 2) {
    session.note('The values rise with length, as weights do, so they are not read as numbers of fish.')
    return { ...records, kind: 'table' }
  }
  if (dated.length && (layout || (telling && !yearsDown)))
    return around(layout ?? datesOrRaw(dated, table, session), dated, table, session)
  if (layout === 'rawColumns') return { layout, across: numeric, stub: [], undated: true }
  const [first] = table.columns
  const unnamed =
    isUnexplained(first, table.columns) && first.codes.length > 7 && listsClasses(first) && quantileOf(first, 0) > 2
  const classes = length ?? (layout || unnamed ? first : undefined)
  const groups = classes && groupsAcross(table, classes, session)
  if (layout && !groups) throw new Unreadable('No column of counts follows the lengths. Check the layout.', 'layout')
  return groups ?? records
}

/** Turns a length table into one with a row for each cell, so that every layout is read in the same way. */
import { sum } from 'd3-array'
import { formatShort } from '../../format'
import type { DataKind } from '../types'
import { parseAge } from './age-text'
import { withoutPrefix } from './class-text'
import { type Column, headerOf } from './column'
import { parseDate } from './date-text'
import { cellsFrom, pickCells, textAt } from './grid'
import { areMeshes, headedBySex, headedByStage } from './groups-across'
import { checkShape } from './limits'
import { isMissing, type Mark, parseNumber } from './number-text'
import type { Roles } from './roles'
import { quote, type Session, Unreadable } from './session'
import type { Shape } from './shape'
import { WELL_FILLED } from './slips'
import type { Table } from './table'
import { meaningOf } from './vocabulary'

/** A last row that is the sum of those above it, though nothing says so. */
function endsInTotals(across: Column[], height: number): boolean {
  const value = (column: Column, row: number): number => parseNumber(textAt(column, row)) || 0
  return (
    height > 3 &&
    across.every((column) => {
      const all = sum(column.codes, (_, row) => value(column, row))
      return Math.abs(all - 2 * value(column, height - 1)) < 1e-6
    })
  )
}

/** Where a date or class heads several columns, the words that tell those apart, as in "2001 males" or "F10". */
function groupsOf({ across, layout }: Shape, headers: string[], session: Session): string[] | undefined {
  const keys = headers.map((header) =>
    JSON.stringify(layout !== 'datesAcross' && layout !== 'rawColumns' ? header : (parseDate(header) ?? header)),
  )
  if (new Set(keys).size === keys.length) return undefined
  const groups = across.map((column) =>
    headerOf(column)
      .replace(/^x(?=\d)|[^\p{L} ]/giu, '')
      .trim(),
  )
  const twin = keys.findIndex((key, at) =>
    keys.some((other, before) => before < at && other === key && groups[before] === groups[at]),
  )
  if (twin >= 0)
    session.warn(
      'columns-added',
      `More than one column is headed like ${quote(headerOf(across[twin]))}; they are added together.`,
    )
  return new Set(groups).size > 1 ? groups : undefined
}

/** Months that start again belong to two years, and nothing says which of them is the one named. */
function checkOneYear(headers: string[]): void {
  const months = headers
    .map(parseDate)
    .map((date) => (date?.form === 'known' && !date.year ? (date.month ?? NaN) : NaN))
  const at = months.findIndex((month, i) => month < months[i - 1] - 6)
  if (at > 0)
    throw new Unreadable(
      `The months run on from ${quote(headers[at - 1])} to ${quote(headers[at])} without their years. Write the year in each header.`,
    )
}

/** A table that has many "NA" and no zeros was spread from a list, and means by them that there were none. */
interface Blanks {
  writesZeros: boolean
  rare: boolean
}

/** An empty cell of a length table is a class with no fish, unless it lies between two that are well filled; "NA", between any fish. */
function isGap({ across, layout }: Shape, row: number, at: number, { writesZeros, rare }: Blanks): boolean {
  const marked = /\w/.test(textAt(across[at], row))
  if (!writesZeros && !(marked && rare)) return false
  const beside = (step: number): string =>
    layout === 'lengthsAcross' ? across[at + step] && textAt(across[at + step], row) : textAt(across[at], row + step)
  return [-1, 1].every((step) => parseNumber(beside(step) ?? '') >= (marked ? 1 : WELL_FILLED))
}

function labelOf({ layout, undated }: Shape, column: Column): string {
  const age = layout === 'agesAcross' && parseAge(headerOf(column))
  if (age) return `${age.age}${age.plus ? '+' : ''}`
  return layout === 'lengthsAcross' ? withoutPrefix(headerOf(column)) : undated ? column.name : headerOf(column)
}

export function unpivot(
  table: Table,
  shape: Shape,
  kind: DataKind,
  stub: Roles,
  session: Session,
): { table: Table; roles: Roles } {
  const { layout, across } = shape
  const raw = layout === 'rawColumns'
  const meshes = kind === 'lengths' && shape.undated && !raw && areMeshes(across)
  const labelled = layout === 'datesAcross' || Object.keys(stub).length > 0
  const unmarkedTotals = !labelled && endsInTotals(across, table.rows.length)
  const height = table.rows.length - Number(unmarkedTotals)
  const blank = across.map(({ texts }) => texts.map(isMissing))
  const [fromRow, fromColumn]: number[][] = [[], []]
  const visit = (row: number, at: number): void => {
    // An empty cell under a mesh says that it was not fished.
    if ((raw || meshes || shape.means) && blank[at][across[at].codes[row]]) return
    fromRow.push(row)
    fromColumn.push(at)
    checkShape(fromRow.length, shape.stub.length + 2)
  }
  const byRows = layout === 'lengthsAcross' || layout === 'agesAcross'
  if (byRows) for (let row = 0; row < height; row++) across.forEach((_, at) => visit(row, at))
  else for (let at = 0; at < across.length; at++) for (let row = 0; row < height; row++) visit(row, at)

  const rows = Int32Array.from(fromRow)
  const repeated = new Map(shape.stub.map((column) => [column, { ...column, ...pickCells(column, rows) }]))
  const roles: Roles = Object.fromEntries(Object.entries(stub).map(([role, column]) => [role, repeated.get(column)]))
  const empty = sum(rows, (row, i) => Number(blank[fromColumn[i]][across[fromColumn[i]].codes[row]]))
  const blanks = {
    writesZeros: across.some(({ texts }) => texts.includes('0')),
    rare: empty < Math.max(5, 0.02 * rows.length),
  }
  const cells = cellsFrom(rows.length, (i) => {
    const [row, at] = [rows[i], fromColumn[i]]
    if (!blank[at][across[at].codes[row]]) return textAt(across[at], row)
    return kind === 'numbersAtAge' || (kind === 'lengths' && isGap(shape, row, at, blanks)) ? '' : '0'
  })
  const headers = across.map((column) => labelOf(shape, column))
  const heads: Column = {
    name: shape.undated ? 'Group' : layout === 'agesAcross' ? 'Age (years)' : 'Headers',
    texts: headers,
    codes: Int32Array.from(fromColumn),
  }
  const columns = [...repeated.values()]
  if (!byRows && !shape.undated) checkOneYear(headers)
  const groups = shape.undated ? undefined : groupsOf(shape, headers, session)
  if (groups) columns.push({ name: 'Group', ...cellsFrom(rows.length, (i) => groups[fromColumn[i]]) })
  const cellColumns = { names: across.map(({ name }) => name), codes: heads.codes }
  if (raw || shape.means) roles.length = { ...cells, name: raw ? 'Lengths' : 'Mean length' }
  else roles.count = { ...cells, name: 'Counts' }
  if (layout === 'lengthsAcross') roles.length = heads
  else if (layout === 'agesAcross') roles.age = heads
  else if (shape.undated) columns.push(heads)
  else roles[roles.year ? 'month' : 'date'] = heads
  const group = columns.find(({ name }) => name === 'Group')
  if (meshes) roles.mesh = group
  else if (group?.texts.filter(Boolean).every(headedBySex)) roles.sex ??= group
  else if (group?.texts.filter(Boolean).every(headedByStage)) roles.maturity ??= group
  if (kind === 'numbersAtAge')
    columns.push(...([roles.count, heads].filter((one) => one === roles.count || one === roles.age) as Column[]))
  const skipped = unmarkedTotals
    ? [...table.skipped, { row: table.rows[height], reason: 'A row of totals' }]
    : table.skipped
  // The corner cell often names the unit.
  const corner = (raw && !session.given.asSaved ? across : shape.stub)
    .filter((column) => meaningOf(column.name)?.role === 'length')
    .map(({ name }) => name)
  return {
    table: {
      ...table,
      columns,
      rows: rows.map((row) => table.rows[row]),
      skipped,
      cellColumns,
      titles: [...table.titles, ...corner],
    },
    roles,
  }
}

/** Warns where the file's own row of totals disagrees with the cells above it. */
export function checkTotals(table: Table, counts: Column[], mark: Mark, session: Session): void {
  const { totals } = table
  if (totals.length !== 1 || session.given.excludedRows?.length || session.given.corrections?.length) return
  const value = (text: string): number =>
    isMissing(text) ? 0 : parseNumber(text, table.certain.has(text) ? 'point' : mark)
  for (const column of counts) {
    const values = column.texts.map((text) => value(text) || 0)
    const all = sum(column.codes, (code) => values[code])
    const stated = value(totals[0][column.name] ?? '')
    if (!(stated > 0) || Math.abs(stated - all) <= 0.005 * stated) continue
    return session.doubt(
      'totals-disagree',
      `Column ${quote(column.name)} adds up to ${formatShort(all)}, but its row of totals says ${formatShort(stated)}. Check the file.`,
    )
  }
}

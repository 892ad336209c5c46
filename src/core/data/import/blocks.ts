/** Forms that list their fish in blocks side by side, under the same headers or under a date each. */
import { group, least, range } from 'd3-array'
import { type Column, headerOf } from './column'
import { isDate } from './date-text'
import { inClasses } from './evidence'
import { cellsFrom, textAt } from './grid'
import { isMissing } from './number-text'
import { pairsOf, together } from './profile'
import type { Session } from './session'
import type { Table } from './table'
import { meaningOf } from './vocabulary'

const MOST_CELLS = 200_000

/** The date that stood over a header, as in "May 2019 Length". */
function dateOver(column: Column): string {
  const words = headerOf(column).split(' ')
  const starts = range(1, words.length).map((size) => words.slice(0, size).join(' '))
  const dates = starts.filter((start) => /\d{4}|\d\D\d+\D\d/.test(start) && isDate(start))
  return least(dates, ({ length }) => length) ?? ''
}

const ownHeader = (column: Column): string => headerOf(column).slice(dateOver(column).length).trim()

const nameOf = ([first]: Column[]): string => ownHeader(first) || first.name

/** A tagged fish has its lengths side by side too, but they go together, or nearly always grow. */
function ofOneFish([first, second]: Column[]): boolean {
  const pairs = pairsOf(first, second)
  const grew = pairs.filter(([before, after]) => after >= before).length > 0.85 * pairs.length
  return together(first, second) > 0.5 || (grew && !dateOver(first))
}

/** The table with its blocks one under the other. */
export function stacked(table: Table, session: Session): Table {
  const { columns, rows } = table
  if (rows.length * columns.length > MOST_CELLS || rows.length < 6) return table
  const alike = [...group(columns, (column) => ownHeader(column) || column).values()]
  const withRole = (role: string): Column[] =>
    alike.find((same) => same.length > 1 && meaningOf(ownHeader(same[0]))?.role === role) ?? []
  const [lengths, counts] = [withRole('length'), withRole('count')]
  const blocks = alike.filter((same) => same.length > 1)
  const single = alike.filter((same) => same.length === 1).flat()
  if (!lengths.length || blocks.length < 2 || blocks.some((same) => same.length !== lengths.length)) return table
  if (single.some(({ name }) => isDate(name) || meaningOf(name)?.role === 'tag')) return table
  if (!(counts.length > 0 && lengths.every(inClasses)) && ofOneFish(lengths)) return table
  // Settings that were made for the columns as they stand are kept to.
  const { kind, layout = 'records', map = {} } = session.given
  const names = alike.map(nameOf)
  const named = columns.some(({ name }) => Object.values(map).includes(name) && !names.includes(name))
  if (kind === 'tags' || kind === 'table' || layout !== 'records' || named) return table
  const places = lengths.flatMap((length, block) =>
    range(rows.length).flatMap((row) => (isMissing(textAt(length, row)) ? [] : [{ block, row }])),
  )
  const columnOf = (name: string, text: (block: number, row: number) => string): Column => ({
    name,
    stacked: true,
    ...cellsFrom(places.length, (at) => text(places[at].block, places[at].row)),
  })
  const joined = alike.map((same) => columnOf(nameOf(same), (block, row) => textAt(same[block] ?? same[0], row)))
  if (lengths.every(dateOver)) joined.push(columnOf('Date in heading', (block) => dateOver(lengths[block])))
  session.note(`The ${lengths.length} blocks side by side are read one under the other.`)
  return { ...table, columns: joined, rows: Int32Array.from(places, ({ row }) => rows[row]), totals: [] }
}

export const isStacked = ({ columns }: Table): boolean => columns.some((column) => column.stacked)

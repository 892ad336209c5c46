/** What every tag method asks of one return. */
import { DAYS_PER_YEAR } from '../data/calendar'
import type { LengthData, TagData } from '../data/types'
import type { Cell, Column } from '../analysis/outcome'

export const incrementOf = ({ columns }: TagData, i: number): number =>
  columns.recaptureLength[i] - columns.releaseLength[i]

export const rateOf = (data: TagData, i: number): number => incrementOf(data, i) / data.columns.liberty[i]

export const midLengthOf = ({ columns }: TagData, i: number): number =>
  (columns.releaseLength[i] + columns.recaptureLength[i]) / 2

/** NaN when the return has neither date. */
export function releaseTimeOf({ columns }: TagData, i: number): number {
  return Number.isNaN(columns.releaseTime[i]) ? columns.recaptureTime[i] - columns.liberty[i] : columns.releaseTime[i]
}

export function recaptureTimeOf({ columns }: TagData, i: number): number {
  return Number.isNaN(columns.recaptureTime[i]) ? columns.releaseTime[i] + columns.liberty[i] : columns.recaptureTime[i]
}

/** A return's place in its file, which no filter changes. Rows of the first file keep their ids when others are added. */
export const rowId = (source: number, row: number): string => (source > 0 ? `${source + 1}:${row}` : String(row))

export const idOf = ({ columns }: TagData | LengthData, i: number): string => rowId(columns.source[i], columns.row[i])

/** '' where the data have no tag numbers. */
export function tagOf(data: TagData, i: number): string {
  const tags = data.tagColumn && data.attributes.find(({ name }) => name === data.tagColumn)
  return tags ? tags.levels[tags.codes[i]] : ''
}

export function nameOf(data: TagData, i: number): string {
  const tag = tagOf(data, i)
  return tag ? `Tag ${tag}, row ${idOf(data, i)}` : `Row ${idOf(data, i)}`
}

/** The columns with which every table of single fish begins. */
export function returnColumns({ unit, tagColumn }: TagData): Column[] {
  return [
    { key: 'row', label: 'Row', format: 'plain' },
    ...(tagColumn ? [{ key: 'tag', label: 'Tag' }] : []),
    { key: 'liberty', label: 'At liberty', unit: 'years', decimals: 3 },
    { key: 'releaseLength', label: 'Release length', unit, decimals: 1 },
    { key: 'recaptureLength', label: 'Recapture length', unit, decimals: 1 },
  ]
}

export function returnCells(data: TagData, i: number): Record<string, Cell> {
  const { row, source, liberty, releaseLength, recaptureLength } = data.columns
  const cells: Record<string, Cell> = { row: source[i] > 0 ? idOf(data, i) : row[i] }
  if (data.tagColumn) cells.tag = tagOf(data, i)
  cells.liberty = liberty[i]
  cells.releaseLength = releaseLength[i]
  cells.recaptureLength = recaptureLength[i]
  return cells
}

/** Rounded, so that 270 days read as years and back are still 270. */
export const daysOf = ({ columns }: TagData, i: number): number =>
  Math.round(1e6 * columns.liberty[i] * DAYS_PER_YEAR) / 1e6

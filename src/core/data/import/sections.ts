/** Lists that are broken up by headings: a date, a year or "Males" on a row of its own, over the fish that it is of. */
import { isClass } from './class-text'
import type { Column } from './column'
import { isDate, isWrittenDate } from './date-text'
import { cellsFrom, rowOf } from './grid'
import { isMissing } from './number-text'
import { timeInTitles } from './titles'

const MOST_ROWS = 50_000

function headingIn(cells: string[], width: number, byTime: boolean): string | undefined {
  const filled = cells.filter(Boolean)
  const text = filled.length === 1 && cells[0] ? filled[0] : filled.length === 2 && cells[0].endsWith(':') && filled[1]
  const titled = byTime && text && /\p{L}{2}/u.test(text) && !isClass(text) && timeInTitles([text])
  if (titled) return titled
  if (!text || text.length > 40 || isMissing(text) || text.startsWith('#')) return undefined
  const value = text.replace(/^\p{L}[\p{L} ]*: ?/u, '')
  return isWrittenDate(value) || !isClass(value) || (width > 1 && /^\d{4}$/.test(value) && isDate(value))
    ? value
    : undefined
}

/** The headings by row, and a column that gives each row its own. `header` and `start` are the rows of the headers and after them. */
export function sectionsOf(
  columns: Column[],
  header: number,
  start: number,
  byTime = true,
): { rows: number[]; column: Column } | undefined {
  const height = columns[0].codes.length
  if (height > MOST_ROWS || start >= height) return undefined
  const at = (row: number): string | undefined => {
    const heading = row < 0 ? undefined : headingIn(rowOf(columns, row), columns.length, byTime)
    return heading === columns[0].header ? undefined : heading
  }
  const opening = [start, header - 1, header - 2].find((row) => at(row) !== undefined)
  if (opening === undefined) return undefined
  const headings = new Map<number, string>()
  for (let row = start; row < height - 3; row++) {
    const heading = at(row)
    if (heading !== undefined) headings.set(row, heading)
  }
  const texts = [at(opening) ?? '', ...[...headings].flatMap(([row, text]) => (row === opening ? [] : [text]))]
  const dated = texts.every(isDate)
  // A title above and a remark among the rows are no headings.
  const alike = dated || (opening === start && !texts.some(isDate))
  if (new Set(texts).size < 2 || !alike || height - start < 4 * texts.length)
    return byTime ? sectionsOf(columns, header, start, false) : undefined
  let current = texts[0]
  const cells = cellsFrom(height, (row) => (current = headings.get(row) ?? current))
  const name = texts.every((text) => /^\d{4}$/.test(text)) ? 'Year in heading' : dated ? 'Date in heading' : 'Heading'
  return { rows: [...headings.keys()], column: { ...cells, name, header: name } }
}

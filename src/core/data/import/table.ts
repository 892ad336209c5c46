/** From a grid to the table in it: headers, the rows of data, and the user's corrections. */
import { plural } from '../../format'
import { isClass, parseClass, withoutPrefix } from './class-text'
import { type Column, columnNamed, headerOf, wordsIn } from './column'
import { isDate } from './date-text'
import { holdsYears, listsClasses } from './evidence'
import { cleaned, type Grid, pickCells, rowOf, textAt, TOP_ROWS } from './grid'
import { bareNumbered, fillDittos, mendClasses, mendSeasons, quartersAcross } from './lab-notation'
import { findHeaderRow, headersAt } from './header-row'
import { withoutAside } from './margins'
import { isNumber } from './number-text'
import { type SortedRows, sortRows } from './other-rows'
import { quantileOf } from './profile'
import { sectionsOf } from './sections'
import { quote, type Session, Unreadable } from './session'
import { timeInTitles, yearInTitles } from './titles'
import { meaningOf, namesAge, namesLength } from './vocabulary'
import { wholly } from './words'

export interface Table extends Pick<Grid, 'delimiter' | 'certain' | 'epoch'>, SortedRows {
  columns: Column[]
  /** For each row of data, its row in the file. */
  rows: Int32Array
  /** The lines above the headers. */
  titles: string[]
  /** Of a length table made long: the column that each row's cell came from. */
  cellColumns?: { names: string[]; codes: Int32Array }
}

function freeName(header: string, at: number, taken: Set<string>): string {
  let name = header || `Column ${at + 1}`
  for (let copy = 2; taken.has(name); copy++) name = `${header} (${copy})`
  return name
}

function rename(column: Column, header: string, columns: Column[]): void {
  const taken = new Set(columns.filter((other) => other !== column).map(({ name }) => name))
  Object.assign(column, { header, name: freeName(header, columns.indexOf(column), taken) })
}

function namedColumns(grid: Grid, headers: string[]): Column[] {
  const taken = new Set<string>()
  return grid.columns.map((cells, at) => {
    const header = headers[at] ?? ''
    const name = freeName(header, at, taken)
    taken.add(name)
    // R makes a repeated header unique with a number.
    const repeated = /^(\D+)\.\d$/.exec(header)?.[1]
    return { ...cells, name, header: repeated && headers.includes(repeated) ? repeated : header }
  })
}

/** R writes no header above its row names. */
function lacksCorner(grid: Grid, headers: string[], index: number): boolean {
  const body = grid.widths.slice(index + 1).filter((width) => width > 1)
  if (
    body.length === 0 ||
    body.some((width) => width !== grid.widths[index] + 1) ||
    grid.columns.length <= grid.widths[index]
  )
    return false
  const labels = body.map((_, at) => textAt(grid.columns[0], index + 1 + at))
  const across = headers.filter(Boolean).every((header) => isDate(header) || isClass(withoutPrefix(header)))
  return (
    new Set(labels).size === labels.length &&
    (across || (labels.every((label) => /^\d+$/.test(label)) && labels[0] === '1'))
  )
}

/** "Year" in the corner, over classes and beside a row of years, names the headers and not its own column. */
function cornerNamesHeaders([first, ...others]: Column[]): boolean {
  const headers = others.map(headerOf).filter(Boolean)
  return (
    meaningOf(headerOf(first))?.role === 'year' &&
    headers.length > 1 &&
    headers.filter(isDate).length >= 0.75 * headers.length &&
    listsClasses(first) &&
    !holdsYears(first)
  )
}

/** "Age/Length" in the corner of a key does not say which runs down. Ages start lower than lengths do. */
function cornerNamesAges([first, second]: Column[]): boolean {
  const corner = headerOf(first)
  const across = second && parseClass(withoutPrefix(headerOf(second)))?.at
  return /[/\\]/.test(corner) && namesAge(corner) && namesLength(corner) && quantileOf(first, 0) < (across ?? 0)
}

/** A correction in `headerRow` renames its column, and later corrections use the new name. */
export function correct(columns: Column[], grid: Grid, session: Session, headerRow?: number): void {
  const { corrections = [] } = session.given
  for (const { row, column, text } of corrections) {
    if (row > grid.height)
      throw new Unreadable(`Row ${row} cannot be corrected: the table ends at row ${grid.height}.`, 'corrections')
    const found = columnNamed(columns, column, 'corrections')
    const { texts, codes } = found
    const typed = cleaned(text)
    if (row === headerRow) rename(found, typed, columns)
    codes[row - 1] = texts.includes(typed) ? texts.indexOf(typed) : texts.push(typed) - 1
    // The window shows dates and decimals in one way, whatever the file's own.
    if (/^\d{4}-(0\d|1[0-2])-\d\d$|^\d+\.\d+$/.test(typed)) grid.certain.add(typed)
  }
  if (corrections.length) session.note(`${plural(corrections.length, 'cell')} corrected.`)
}

/** A number beyond the last header means that a separator inside a value has pushed the row's cells along. */
function checkOverflow({ columns, rows, delimiter }: Table, width: number): void {
  for (const column of delimiter ? columns.slice(width) : []) {
    const numeric = column.texts.map(isNumber)
    const at = column.codes.findIndex((code) => numeric[code])
    if (at < 0) continue
    const cause =
      delimiter === ','
        ? 'Put quotation marks around values that hold a comma'
        : 'Separate the columns with tabs or commas'
    throw new Unreadable(`Row ${rows[at]} has more cells than there are headers. ${cause}, or add the missing header.`)
  }
}

const PIVOT_CORNER = wholly(
  'row labels, etiquetas de fila, etiquettes de lignes, rotulos de linha, zeilenbeschriftungen, label baris',
)

const isUsed = ({ header, texts }: Column): boolean => Boolean(header) || texts.some(Boolean)

/** Titles hold a number here and there, but not rows of them. */
function checkNoneAbove(above: string[][], index: number): void {
  const ofNumbers = (cells: string[]): boolean =>
    isNumber(cells[0]) && cells.filter(isNumber).length >= Math.max(3, 0.75 * cells.filter(Boolean).length)
  if (above.filter(ofNumbers).length >= 5)
    throw new Unreadable(
      `There are rows of numbers above the headers in row ${index + 1}, so the file seems to hold several tables. Put each in a sheet or file of its own, or give the row of the headers.`,
      'headerRow',
    )
}

export function findTable(grid: Grid, session: Session): Table {
  if (grid.height === 0) throw new Unreadable('There is nothing in it. Choose a file with a table.')
  const { headerRow } = session.given
  if (headerRow !== undefined && headerRow > grid.height)
    throw new Unreadable(`There is no row ${headerRow}: the table ends at row ${grid.height}.`, 'headerRow')
  const top = Array.from({ length: Math.min(grid.height, Math.max(TOP_ROWS, (headerRow ?? 0) + 1)) }, (_, row) =>
    rowOf(grid.columns, row),
  )
  const index = headerRow === undefined ? findHeaderRow(top) : headerRow - 1
  if (headerRow === undefined) checkNoneAbove(top.slice(0, Math.max(0, index)), index)
  const {
    names,
    first,
    last,
    banner = '',
  } = index < 0 ? { names: [], first: 0, last: -1, banner: '' } : headersAt(top, index)
  session.settle(
    'headerRow',
    index + 1,
    index < 0 ? 'There are no headers.' : index > 0 ? `The headers are in row ${index + 1}.` : undefined,
  )
  const shifted = index >= 0 && lacksCorner(grid, names, index)
  const { asSaved } = session.given
  const whole = namedColumns(
    grid,
    shifted ? ['', ...names] : names.map((name) => name.replace(/^[#;] ?(?=\p{L})/u, '')),
  )
  const all = asSaved || index < 0 ? whole : withoutAside(whole, last + 1, session)
  const left = all.findIndex(({ texts }) => texts.length > 1)
  const sections = asSaved ? undefined : sectionsOf(all.slice(Math.max(0, left)), first, last + 1)
  correct(sections ? [...whole, sections.column] : whole, grid, session, index + 1)
  const { rows, skipped, totals } = sortRows(all, last + 1, sections?.rows ?? [], session)
  if (rows.length === 0) throw new Unreadable('There are no rows of data under the headers.', 'headerRow')
  const columns = all.map((column) => ({ ...column, ...pickCells(column, rows) }))
  const used = columns.filter(isUsed)
  if (used.length && cornerNamesHeaders(used)) used[0].header = ''
  if (used.length && cornerNamesAges(used)) used[0].header = 'Age'
  const titles = top
    .slice(0, first)
    .map((cells) => cells.filter(Boolean).join(' '))
    .concat(banner.trim())
    .filter(Boolean)
  const { delimiter, certain, epoch } = grid
  const table = { columns, rows: rows.map((row) => row + 1), titles, skipped, totals, delimiter, certain, epoch }
  if (index >= 0 && !shifted) checkOverflow(table, Math.max(grid.widths[index] ?? Infinity, grid.widths[last] ?? 0))
  if (sections) {
    session.note(`The headings between the rows are read as column ${quote(sections.column.name)}.`)
    columns.push({ ...sections.column, ...pickCells(sections.column, rows) })
  }
  if (!asSaved) {
    for (const column of columns) {
      fillDittos(column, session)
      mendClasses(column, session)
      mendSeasons(column, session)
      if (PIVOT_CORNER.test(wordsIn(column))) column.header = ''
    }
    bareNumbered(columns)
    const year = session.given.sampleYear ?? yearInTitles([...titles, session.given.sheet ?? ''])
    const withinYear = /\D/.test(timeInTitles(titles) ?? '')
    quartersAcross(columns, (Boolean(year) && !withinYear) || columns.some(holdsYears), session)
  }
  return { ...table, columns: columns.filter(isUsed) }
}

/** Reads a file: bytes → grid → table → data set. */
import { bisectLeft } from 'd3-array'
import { note } from '../../findings'
import { listOf } from '../../format'
import { withMixtures } from '../species'
import type { DataSet, LeftOut } from '../types'
import { isStacked, stacked } from './blocks'
import type { Column } from './column'
import { asDatras, datrasTable, isDatras, withRecordType } from './datras'
import { decode } from './decode'
import { gridOfText, type ReadProgress } from './delimited'
import { applyConventions, uncalculated } from './formats'
import { type Grid, rowOf } from './grid'
import { interpret, type Understood } from './interpret'
import { checkBytes } from './limits'
import { checkSavedReading } from './saved-reading'
import { isOldReading, quote, Session, Unreadable } from './session'
import { findTable, type Table } from './table'
import type { ImportSettings, NamedBytes, Preview, Reading, Role } from './types'
import { folded } from './words'
import type { Workbook } from './workbook'

const PREVIEW_ROWS = 50
const FAULTY_ROWS = 1000

let openWorkbook: ((bytes: Uint8Array) => Workbook) | undefined

/** By content, not by name: a zip, an old Excel file, or a workbook as XML or HTML. */
function isWorkbook(bytes: Uint8Array): boolean {
  const start = String.fromCharCode(...bytes.subarray(0, 200))
  return (
    ['PK\x03\x04', '\xd0\xcf\x11\xe0', '\x09\x00\x04\x00', '\x09\x02\x06\x00', '\x09\x04\x06\x00'].some((mark) =>
      start.startsWith(mark),
    ) || /^(\xef\xbb\xbf)?\s*<(\?xml|html|!doctype|table)/i.test(start)
  )
}

/** To be awaited before `readFile` wherever the file may be a workbook: it loads the spreadsheet library if need be. */
export async function prepareToRead({ bytes }: NamedBytes): Promise<void> {
  if (isWorkbook(bytes)) openWorkbook ??= (await import('./workbook')).openWorkbook
}

function previewOf(
  table: Table | undefined,
  { shape, roles = {} }: Understood,
  session: Session,
  sheets: string[],
): Preview {
  const { columns = [], rows = [] } = table ?? {}
  const across = new Set(shape?.across)
  const roleOf = new Map(Object.entries(roles).map(([role, column]) => [column, role as Role]))
  return {
    sheets: sheets.length ? sheets : session.parts,
    columns: columns.map((column) => ({
      name: column.name,
      ...(across.has(column) ? { across: true } : roleOf.has(column) && { role: roleOf.get(column) }),
    })),
    rows: Array.from(rows.slice(0, PREVIEW_ROWS), (row, at) => ({ row, cells: rowOf(columns, at) })),
    rowCount: rows.length,
    decisions: session.decisions,
  }
}

function faultyRowsOf({ columns, rows }: Table, leftOut: LeftOut[]): Preview['rows'] {
  return [...new Set(leftOut.slice(0, FAULTY_ROWS).map(({ row }) => row))].flatMap((row) => {
    const at = bisectLeft(rows, row)
    return rows[at] === row ? [{ row, cells: rowOf(columns, at) }] : []
  })
}

const aboutFormulas = ({ name }: Column): string =>
  `Column ${quote(name)} has formulas whose values were never stored. Open the workbook in a spreadsheet program and save it again.`

function named(data: DataSet, name: string): DataSet {
  const twin = 'twin' in data && data.twin && { twin: named(data.twin, name) }
  return withMixtures({ ...data, ...twin, sources: [name] } as DataSet)
}

function readGrid(
  name: string,
  settings: ImportSettings,
  sheets: string[],
  gridOf: (session: Session) => Grid,
): Reading {
  const session = new Session(settings, name)
  const understood: Understood = {}
  let table: Table | undefined
  const reading = (): Reading => ({
    settings: session.completed,
    preview: previewOf(table, understood, session, sheets),
  })
  try {
    const grid = settings.asSaved ? gridOf(session) : withRecordType(gridOf(session))
    const datras = isDatras(grid)
    table = datras ? datrasTable(grid, session) : findTable(grid, session)
    if (!datras && !settings.asSaved) table = stacked(table, session)
    applyConventions(table, session)
    if (sheets.length && settings.sheet) table.titles.push(settings.sheet)
    if (isOldReading(settings) && !datras) checkSavedReading(table, session)
    const records = interpret(table, session, understood)
    const data = datras ? asDatras(records, session) : records
    const formulas = uncalculated(
      table.columns.filter(
        (column) => understood.shape?.across.includes(column) || Object.values(understood.roles ?? {}).includes(column),
      ),
    )
    if (formulas) session.doubt('uncalculated', aboutFormulas(formulas))
    const read = reading()
    if (data.leftOut.length && !isStacked(table)) read.preview.faultyRows = faultyRowsOf(table, data.leftOut)
    return { ...read, data: named(data, name) }
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error
    const formulas = table && !error.choices?.[1] && uncalculated(table.columns)
    if (formulas) return { ...reading(), problem: { message: `${name}: ${aboutFormulas(formulas)}` } }
    return {
      ...reading(),
      problem: { message: `${name}: ${error.message}`, setting: error.setting, choices: error.choices },
    }
  }
}

/** Without a sheet named, the first that holds data of fish, passing over notes and empty sheets. */
function readWorkbook(name: string, book: Workbook, settings: ImportSettings): Reading {
  const { sheets, hidden, noun } = book
  const readSheet = (sheet: string): Reading =>
    readGrid(sheets.length > 1 ? `${name} (${sheet})` : name, { ...settings, sheet }, sheets, (session) => {
      if (sheets.length > 1) session.note(`The ${noun} ${quote(sheet)} is read, of ${listOf(sheets.map(quote))}.`)
      return book.gridOf(sheet, session)
    })
  const { sheet: wanted } = settings
  if (wanted !== undefined) {
    const sheet = sheets.find((one) => one === wanted) ?? sheets.find((one) => folded(one) === folded(wanted))
    if (sheet !== undefined) return readSheet(sheet)
    return readGrid(name, settings, sheets, () => {
      throw new Unreadable(
        `There is no ${noun} ${quote(wanted)}.`,
        'sheet',
        sheets.map((value) => ({ value, label: value })),
      )
    })
  }
  const worth = ({ data, problem, preview, settings: { headerRow } }: Reading): number => {
    if (data) return headerRow === 0 ? 1.5 : data.kind === 'table' ? 2 : 3
    return problem?.choices && preview.columns.some(({ role, across }) => role ?? across)
      ? 3
      : Math.min(1, preview.rowCount / 1000)
  }
  const visible = sheets.filter((sheet) => !hidden.includes(sheet))
  let best: Reading | undefined
  for (const sheet of visible.length ? visible : sheets) {
    const reading = readSheet(sheet)
    if (!best || worth(reading) > worth(best)) best = reading
    if (worth(best) === 3) break
  }
  if (!best) throw new Unreadable('The workbook has no sheets.')
  const others = visible.filter(
    (sheet) => sheet !== best.settings.sheet && (noun === 'file' || book.gridOf(sheet, new Session({})).height > 0),
  )
  if (others.length)
    best.data?.findings.push(
      note(
        'other-sheets',
        `Only ${noun} ${quote(best.settings.sheet ?? '')} is read. The ${noun === 'file' ? 'zip' : 'workbook'} also has ${listOf(others.map(quote))}.`,
      ),
    )
  return best
}

/** Never throws for a fault of the file: that comes back as `problem`, with as much of a preview as there is. */
export function readFile({ name, bytes }: NamedBytes, settings: ImportSettings, progress?: ReadProgress): Reading {
  try {
    checkBytes(bytes.length)
    if (!isWorkbook(bytes))
      return readGrid(name, settings, [], (session) => gridOfText(decode(bytes, session), session, progress))
    if (!openWorkbook) throw new Error('A workbook was given to readFile before prepareToRead.')
    return readWorkbook(name, openWorkbook(bytes), settings)
  } catch (error) {
    return readGrid(name, settings, [], () => {
      throw error
    })
  }
}

/**
 * ICES DATRAS exchange files: blocks of hauls (HH), lengths (HL) and aged fish (CA), each under its own headers.
 * They are rewritten as one ordinary table.
 */
import { plural } from '../../format'
import { commonWidth } from '../own-classes'
import type { DataSet } from '../types'
import { middleOfQuarter } from './date-text'
import { cellsFrom, type Grid, pickCells, rowOf, textAt } from './grid'
import { tidy } from './number-text'
import { type Session, Unreadable } from './session'
import type { Column } from './column'
import { correct, type Table } from './table'

/** The older and newer names of each field that is interpreted. */
const FIELDS = {
  year: /^year$/i,
  quarter: /^quarter$/i,
  country: /^country$/i,
  ship: /^(ship|platform)$/i,
  gear: /^gear$/i,
  station: /^(stno|stationname)$/i,
  haul: /^(haulno|haulnumber)$/i,
  month: /^month$/i,
  day: /^day$/i,
  duration: /^(hauldur|haulduration)$/i,
  haulValidity: /^(haulval|haulvalidity)$/i,
  dataType: /^datatype$/i,
  speciesValidity: /^(specval|speciesvalidity)$/i,
  code: /^(lngtcode|lengthcode)$/i,
  length: /^(lngtclass?|lengthclass)$/i,
  count: /^(hlnoatlngt|canoatlngt|noatalk|noatlngt|numberatlength)$/i,
  factor: /^(subfactor|subsamplingfactor)$/i,
  total: /^(totalno|totalnumber)$/i,
  measured: /^(nomeas|subsamplednumber)$/i,
  plus: /^(age)?plusgr(oup)?$/i,
  weight: /^(indwgt|individualweight)$/i,
  age: /^(age|agerings|individualage)$/i,
}
type Field = keyof typeof FIELDS

const DESCRIBING =
  /^(survey|country|ship|platform|gear|haul(no|number)|species|spec(ies)?code|valid_?aphia(id)?|scientificname.*|(species|individual)?sex|areacode|(individual)?maturity|(age)?plusgr(oup)?)$/i
const OWN_CLASS = 'Class as measured (cm)'
const HAUL_KEY: Field[] = ['year', 'quarter', 'country', 'ship', 'gear', 'station', 'haul']

/** For each length code, the class width and the unit of the lower edge, both in centimetres. */
const CODES = new Map([
  ['.', { width: 0.1, unit: 0.1 }],
  ['0', { width: 0.5, unit: 0.1 }],
  ['1', { width: 1, unit: 1 }],
  ['2', { width: 2, unit: 1 }],
  ['5', { width: 5, unit: 1 }],
])

interface Block {
  columns: Column[]
  rows: number[]
  text(field: Field, row: number): string
}

const isHeader = (text: string): boolean => /^record(type|header)$/i.test(text)

/** The column of record types, which R may have put after its row numbers. */
function typeColumn(grid: Grid): number {
  return grid.height > 1
    ? rowOf(grid.columns.slice(0, 2), 0).findIndex(
        (text, at) => isHeader(text) && /^(HH|HL|CA)$/.test(textAt(grid.columns[at], 1)),
      )
    : -1
}

/** Tables that were cut from DATRAS records often lack the column that says so. */
export function withRecordType(grid: Grid): Grid {
  const headers = rowOf(grid.columns, 0)
  const has = (names: RegExp): boolean => headers.some((header) => names.test(header))
  const type = has(/^hlnoatlngt$/i) ? 'HL' : has(/^(canoatlngt|noatalk)$/i) ? 'CA' : undefined
  if (!type || isDatras(grid) || ![FIELDS.year, FIELDS.code, FIELDS.length].every(has)) return grid
  return { ...grid, columns: [cellsFrom(grid.height, (row) => (row ? type : 'RecordType')), ...grid.columns] }
}

export const isDatras = (grid: Grid): boolean => typeColumn(grid) >= 0

function blocksOf(grid: Grid): Map<string, Block> {
  const blocks = new Map<string, Block>()
  const types = grid.columns[typeColumn(grid)]
  let headers: string[] = []
  let checked = ''
  for (let row = 0; row < grid.height; row++) {
    const type = textAt(types, row)
    if (isHeader(type)) [headers, checked] = [rowOf(grid.columns, row), '']
    if (isHeader(type) || !type) continue
    const columns = type === checked ? [] : grid.columns.map((cells, at) => ({ ...cells, name: headers[at] }))
    if (!blocks.has(type)) {
      const found = new Map(
        Object.entries(FIELDS).map(([field, names]) => [field, columns.find(({ name }) => names.test(name))]),
      )
      const text = (field: Field, at: number): string => {
        const column = found.get(field)
        return column ? textAt(column, at) : ''
      }
      blocks.set(type, { columns, rows: [], text })
    }
    const block = blocks.get(type) as Block
    if (columns.some(({ name }, at) => name !== block.columns[at].name))
      throw new Unreadable(
        `The ${type} records from row ${row + 1} have other fields than the first. Import each submission as a file of its own.`,
      )
    checked = type
    block.rows.push(row)
  }
  return blocks
}

const widthOf = (text: Block['text'], row: number): number => CODES.get(text('code', row))?.width ?? NaN

/** One width for all rows. A filter later narrows it to that of the species chosen. */
function classesOf({ rows, text }: Block, session: Session): (row: number) => string {
  const width = session.given.classWidth ?? commonWidth(rows.map((row) => widthOf(text, row)))
  const wider = rows.filter((row) => widthOf(text, row) > width).length
  if (wider)
    session.warn(
      'regrouped',
      `${plural(wider, 'row')} of classes wider than ${width} cm are placed by their midpoints.`,
    )
  return (row) => {
    const from = Math.floor(midpointOf(text, row) / width + 1e-7) * width
    return from >= 0 ? `${tidy(from)}-${tidy(from + width)}` : ''
  }
}

function midpointOf(text: Block['text'], row: number): number {
  const code = CODES.get(text('code', row))
  const edge = Number(text('length', row) || NaN)
  return code && edge >= 0 ? tidy(edge * code.unit + code.width / 2) : NaN
}

export function datrasTable(grid: Grid, session: Session): Table {
  const blocks = blocksOf(grid)
  const ages = session.given.kind === 'ages' || (!session.given.kind && !blocks.has('HL'))
  const [block, hauls] = [blocks.get(ages ? 'CA' : 'HL'), blocks.get('HH')]
  if (!block)
    throw new Unreadable(
      `This DATRAS file has no ${ages ? 'CA (age)' : 'HL (length)'} records. Download it with them.`,
      'kind',
    )
  session.note(
    `An ICES DATRAS exchange file: its ${ages ? 'CA' : 'HL'} records are read${!ages && blocks.has('CA') ? '; choose lengths at age as the kind for the CA records' : ''}.`,
  )
  const keyOf = ({ text }: Block, row: number): string => HAUL_KEY.map((field) => text(field, row)).join('\t')
  const haulRows = new Map(hauls?.rows.map((row) => [keyOf(hauls, row), row]))
  const haulOf = new Map(block.rows.map((row) => [row, haulRows.get(keyOf(block, row))]))
  const ofHaul = (field: Field, row: number): string => {
    const at = haulOf.get(row)
    return hauls && at !== undefined ? hauls.text(field, at) : ''
  }
  const excluded = new Set(session.given.excludedRows)
  const skipped: Table['skipped'] = []
  const rows = block.rows.filter((row) => {
    const invalid = !ages && (ofHaul('haulValidity', row) === 'I' || block.text('speciesValidity', row) === '0')
    if (invalid || excluded.has(row + 1))
      skipped.push({ row: row + 1, reason: invalid ? 'Marked as invalid' : 'Excluded by you' })
    return !invalid && !excluded.has(row + 1)
  })

  const { text } = block
  const dateOf = (row: number): string => {
    if (ofHaul('day', row)) return `${text('year', row)}-${ofHaul('month', row)}-${ofHaul('day', row)}`
    if (text('day', row)) return `${text('year', row)}-${text('month', row)}-${text('day', row)}`
    if (!text('quarter', row)) return text('year', row)
    session.warn(
      'coarse-dates',
      'Records without their haul (HH) are dated to the middle of their quarter, and numbers per hour among them cannot be turned into numbers caught.',
    )
    return `${text('year', row)}-${middleOfQuarter(Number(text('quarter', row)))}`
  }
  const asMeasured = session.given.counts === 'measured'
  // With data type C the numbers are per hour of hauling, and already raised.
  const perHour = (row: number): boolean =>
    !ages && ofHaul('dataType', row) === 'C' && !(asMeasured && session.given.asSaved)
  const factorOf = (row: number): number => {
    const [factor, measured, total] = (['factor', 'measured', 'total'] as const).map((field) =>
      Number(text(field, row)),
    )
    const hours = perHour(row) && Number(ofHaul('duration', row)) > 0 ? Number(ofHaul('duration', row)) / 60 : 1
    if (asMeasured) return perHour(row) && measured > 0 && total > 0 ? measured / total : hours
    return (factor > 0 && !ages ? factor : 1) * hours
  }
  const raised = !asMeasured && rows.some((row) => factorOf(row) !== 1 || perHour(row))
  if (raised)
    session.note(
      'Numbers are those caught in each haul, raised from its subsample; say that they are fish measured to get those instead.',
    )
  else if (rows.some(perHour))
    session.note('Numbers per hour (data type C) are scaled back to the fish measured in each haul.')
  const number = (value: number): string => (value >= 0 ? String(tidy(value)) : '')
  const made: Record<string, (row: number) => string> = {
    Date: dateOf,
    'Length (cm)': ages ? (row) => number(midpointOf(text, row)) : classesOf({ ...block, rows }, session),
    [raised ? 'Raised count' : 'Count']: (row) => number(Number(text('count', row) || NaN) * factorOf(row)),
    ...(ages && { 'Age (years)': (row) => text('age', row) + (text('plus', row) === '+' ? '+' : '') }),
    // A row for several fish has the weight of them all in some surveys, and their mean in others.
    ...(ages && {
      'Weight (g)': (row) => (Number(text('count', row)) === 1 ? number(Number(text('weight', row) || NaN)) : ''),
    }),
    Haul: (row) => keyOf(block, row).replaceAll('\t', ' '),
    ...(!ages && {
      [OWN_CLASS]: (row) =>
        [-0.5, 0.5].map((side) => number(midpointOf(text, row) + side * widthOf(text, row))).join('-'),
    }),
  }
  const used = new Set(rows)
  const columns = [
    ...Object.entries(made).map(([name, textOf]) => ({
      name,
      ...cellsFrom(grid.height, (row) => (used.has(row) ? textOf(row) : '')),
    })),
    ...block.columns.filter(({ name }) => DESCRIBING.test(name)),
  ]
  const certain = new Set(columns.slice(0, ages ? 5 : 3).flatMap(({ texts }) => texts))
  correct(columns, { ...grid, certain }, session)
  session.given = { ...session.given, map: { length: 'Length (cm)', haul: 'Haul', ...session.given.map } }
  const picked = Int32Array.from(rows)
  return {
    columns: columns.map((column) => ({ ...column, ...pickCells(column, picked) })),
    rows: picked.map((row) => row + 1),
    titles: [],
    skipped,
    totals: [],
    certain,
  }
}

/** Lets a selection of the records have the classes that they were measured in. */
export const asDatras = (data: DataSet, { given }: Session): DataSet =>
  data.kind === 'lengths' && !given.asSaved && !given.classWidth && !given.corrections?.length
    ? { ...data, ownClasses: OWN_CLASS }
    : data

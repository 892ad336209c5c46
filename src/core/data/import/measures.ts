/** Lengths and spans of time, in the units that the file or the user gives. */
import { median } from 'd3-array'
import { doubt, note } from '../../findings'
import { DAYS_PER_YEAR } from '../calendar'
import { MILLIMETRES } from '../units'
import { spread } from './grid'
import { suffixOf, tidy } from './number-text'
import type { RecordReader, Units } from './records'
import { quote, type Session, Unreadable } from './session'
import type { Column } from './column'
import type { TimeUnit } from './types'
import { lengthUnitIn, namesLength, timeUnitIn, UNIT_COLUMN, type WrittenUnit } from './vocabulary'
import { wordsOf } from './words'

const IN_MM: Record<WrittenUnit, number> = { ...MILLIMETRES, m: 1000 }
const UNIT_NAMES = { mm: 'millimetres', cm: 'centimetres', m: 'metres', in: 'inches' }
export const PER_YEAR: Record<TimeUnit, number> = {
  days: DAYS_PER_YEAR,
  weeks: DAYS_PER_YEAR / 7,
  months: 12,
  years: 1,
}

export interface LengthUnits extends Units {
  /** What a cell of a column is multiplied by. */
  factor(column: Column, text: string): number
  /** The column, unless its values are converted and so cannot be corrected as they are shown. */
  asWritten(column: Column | undefined): Column | undefined
}

const unitOfCell = (text: string): WrittenUnit | undefined =>
  /[cm]m(?=\W*$)|(?<=\d ?)in$/i.exec(text)?.[0].toLowerCase() as WrittenUnit | undefined

/** Where a column gives each row's unit, writes it into the cells of the lengths. */
function withRowUnits(column: Column, units: Column): void {
  const named = units.texts.map((text) => {
    const unit = lengthUnitIn(`unit ${text}`)
    return unit && unit !== 'm' ? ` ${unit}` : ''
  })
  const width = column.texts.length
  column.codes = column.codes.map((code, row) => code + width * units.codes[row])
  column.texts = named.flatMap((unit) => column.texts.map((text) => (/\d$/.test(text) ? text + unit : text)))
}

/** `own` gives each column's unit, where they are known to differ. */
export function settleUnits(reader: RecordReader, columns: Column[], own?: WrittenUnit[]): LengthUnits {
  const { table, session } = reader
  const unitColumn = table.columns.find(({ name, texts }) => {
    const words = wordsOf(name)
    const ofLengths = /\bunits?\b/.test(words) && (namesLength(name) || /^measure/.test(words))
    return (
      (UNIT_COLUMN.test(words) || (ofLengths && !session.given.asSaved && !lengthUnitIn(columns[0].name))) &&
      texts.length < 6
    )
  })
  if (unitColumn) for (const column of columns) withRowUnits(column, unitColumn)
  const inCells = columns.flatMap(({ texts }) => texts.map(unitOfCell).find(Boolean) ?? [])
  // A title may also speak of a mesh size or a depth.
  const inTitles = new Set(
    table.titles
      .filter((title) => !/mesh|mall?[ah]|maille|depth/i.test(title))
      .map(lengthUnitIn)
      .filter((unit) => unit === 'cm' || unit === 'mm'),
  )
  // "Size in" is not in inches beside "Size out".
  const inAndOut = columns.some(({ name }) => /\bout$/.test(wordsOf(name)))
  const headed = ({ name }: Column): WrittenUnit | undefined => lengthUnitIn(inAndOut ? name.replace(/in$/i, '') : name)
  const written =
    own?.[0] ?? columns.map(headed).find(Boolean) ?? inCells[0] ?? (inTitles.size === 1 ? [...inTitles][0] : undefined)
  const given = session.given.unit
  // Metres and inches are converted, unless inches are asked for.
  const metric = written === 'm' || (written === 'in' && given !== 'in') ? undefined : written
  const unit = given ?? metric ?? 'cm'
  const overruled = metric && metric !== unit
  if (overruled)
    session.warn(
      'unit-overruled',
      `The file gives its lengths in ${metric}, but they are taken to be in ${unit} as you chose. They are not converted.`,
    )
  else if (written) session.note(`Lengths are in ${UNIT_NAMES[written]}${metric ? '' : `, converted to ${unit}`}.`)
  else if (!given) session.note('No unit is given for the lengths.')
  const base = metric ?? unit
  const ofColumn = new Map(columns.map((column, at) => [column, own?.[at] ?? headed(column) ?? written ?? base]))
  const factor = (column: Column, text: string): number => {
    const from = unitOfCell(text) ?? ofColumn.get(column) ?? base
    if (from !== base && from !== written) session.note(`Lengths in ${UNIT_NAMES[from]} are converted to ${base}.`)
    return IN_MM[from] / IN_MM[base]
  }
  const asWritten = (column?: Column): Column | undefined =>
    column && ofColumn.get(column) === base && !unitColumn ? column : undefined
  return { unit, unitKnown: Boolean(given ?? written), factor, asWritten }
}

export function readLengths(reader: RecordReader, column: Column, { factor }: LengthUnits): Float64Array {
  const values = reader.valuesOf(column).map((value, code) => {
    const by = factor(column, column.texts[code])
    return by === 1 ? value : tidy(value * by)
  })
  return spread(column, values)
}

export const notPositive = (value: number): string | false => value <= 0 && 'is not above zero'
export const negative = (value: number): string | false => value < 0 && 'is negative'

/** Without a unit in the header: no fish is at liberty for 40 years, or commonly 150 years old. */
function guessTimeUnit(
  setting: 'libertyUnit' | 'ageUnit',
  name: string,
  all: Float64Array,
  session: Session,
): TimeUnit {
  const values = all.filter((value) => value >= 0).sort()
  const [low, middle, high] = [0.05, 0.5, 0.95].map((share) => values[Math.floor(share * values.length)] ?? 0)
  const whole = values.every(Number.isInteger)
  const assume = (unit: TimeUnit, sure: boolean): TimeUnit => {
    const what = setting === 'ageUnit' ? 'ages' : 'times at liberty'
    const text = `No unit is given for the ${what} in ${quote(name)}; they are taken to be ${unit}.${sure ? '' : ' In another unit, every rate would differ: confirm it or set the right one.'}`
    const remedy = { label: `The ${what} are in ${unit}`, settings: { [setting]: unit } }
    session.assume(setting, unit, (sure ? note : doubt)('unit-assumed', text, remedy))
    return unit
  }
  if (
    setting === 'ageUnit'
      ? high <= 100 && middle <= 45 && (low <= 15 || middle <= 30)
      : high <= 40 && (!whole || high <= 10)
  )
    return assume('years', setting === 'ageUnit' ? middle <= 30 : middle <= 5)
  // Up to about five years, the same numbers could as well be weeks or months.
  if (high > (setting === 'ageUnit' ? 150 : 100)) return assume('days', high > 300)
  const choices = Object.keys(PER_YEAR).map((value) => ({ value, label: value[0].toUpperCase() + value.slice(1) }))
  throw new Unreadable(
    `Column ${quote(name)} has values such as ${middle} and names no unit. What is its unit?`,
    setting,
    choices,
  )
}

/** The unit that makes spans agree with the same spans in years. */
function unitAgainst(values: Float64Array, years: Float64Array): TimeUnit | undefined {
  const perYear = median(values, (value, row) => (years[row] > 0 ? value / years[row] : NaN)) ?? NaN
  return (Object.keys(PER_YEAR) as TimeUnit[]).find((unit) => Math.abs(perYear / PER_YEAR[unit] - 1) < 0.2)
}

/** Ages or times at liberty, in years. */
export function inYears(
  reader: RecordReader,
  setting: 'libertyUnit' | 'ageUnit',
  column: Column,
  values: Float64Array,
  fromDates?: Float64Array,
): Float64Array {
  const { session } = reader
  const written = timeUnitIn(column.name) ?? timeUnitIn(column.texts.map(suffixOf).find(Boolean) ?? '')
  const unit =
    session.given[setting] ??
    written ??
    (fromDates && unitAgainst(values, fromDates)) ??
    guessTimeUnit(setting, column.name, values, session)
  if (written && written !== unit)
    session.warn(
      'unit-overruled',
      `Column ${quote(column.name)} is read in ${unit} as you chose, though its header says ${written}.`,
    )
  session.settle(setting, unit, `${setting === 'ageUnit' ? 'Ages are' : 'Time at liberty is'} in ${unit}.`)
  return values.map((value) => value / PER_YEAR[unit])
}

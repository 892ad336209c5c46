/** Lengths at age, mean lengths and supporting tables. */
import { min, rollup, sum } from 'd3-array'
import type { AgeData, MeanLengthData, TableData } from '../types'
import { parseAge, withPlusNumbered } from './age-text'
import { type Column, mostly } from './column'
import { salmonAges } from './lab-notation'
import { lengthColumn, readFishLengths } from './length-column'
import { checkShape } from './limits'
import { inYears, negative, notPositive, readLengths, settleUnits } from './measures'
import { isNumber } from './number-text'
import type { RecordReader } from './records'
import { countFishOnce } from './same-fish'
import { quote, Unreadable } from './session'
import { checkAges, checkLengths, rejectCodes } from './slips'
import { lengthUnitIn, meaningOf } from './vocabulary'

/** The fish that stand for each length class of a key that gives only shares. */
const FISH_PER_CLASS = 1000

/** In years. Readers write age groups as 3, 3+ or III. */
export function readAges(reader: RecordReader, column: Column): Float64Array {
  // Among single ages, "3-4" is a reader's doubt and not a year of life.
  const isSpan = (text: string): boolean => /^\d+ ?- ?\d/.test(text)
  const spanned = mostly(column, isSpan, 0.8)
  const texts = withPlusNumbered(column.texts).map((text) =>
    isNumber(text) || (isSpan(text) && !spanned) ? text : String(parseAge(text)?.age ?? text.replace(/ ?\+$/, '')),
  )
  const values = reader.numbers({ ...column, texts })
  return inYears(
    reader,
    'ageUnit',
    column,
    values.map((age, row) => (reader.isKept(row) ? age : NaN)),
  )
}

/** The youngest age written as a plus group. Where most are written so, the plus only says "past that birthday". */
export function plusAgeIn({ texts }: Column): number | undefined {
  const ages = withPlusNumbered(texts).flatMap((text) => parseAge(text) ?? [])
  const plus = ages.filter((one) => one.plus)
  return plus.length <= ages.length / 2 ? min(plus, ({ age }) => age) : undefined
}

/** Whole fish for a key whose rows are shares, or raised numbers; nothing for one that counts aged fish. */
function fromShares(
  { table, roles, session }: RecordReader,
  counts: Float64Array,
  age: Float64Array,
): Float64Array | undefined {
  const rows = [...counts.keys()]
  const totalsBy = (key: (row: number) => number): Map<number, number> =>
    rollup(rows, (same) => sum(same, (row) => counts[row]), key)
  const classOf = (row: number): number =>
    session.settled.layout === 'agesAcross' ? table.rows[row] : (roles.length?.codes[row] ?? 0)
  const totals = totalsBy(classOf)
  const allNear = (sums: Map<number, number>): boolean =>
    sums.size > 2 &&
    [1, 100].some((whole) => [...sums.values()].every((total) => total === 0 || Math.abs(total / whole - 1) < 0.025))
  const whole = counts.every((count) => !(count % 1))
  const percentages = allNear(totals) && counts.some((count) => count > 1)
  if (session.given.counts ? session.given.counts === 'measured' : whole && !percentages) return undefined
  if (!allNear(totals) && allNear(totalsBy((row) => age[row])))
    throw new Unreadable(
      'The shares add up to one for each age, so they give the lengths at an age. A key needs the shares of the ages at each length.',
    )
  session.doubt(
    'no-sample-size',
    'The key gives shares or raised numbers, not the fish that were aged, so its sampling error is unknown and intervals are too narrow. Use the numbers aged if you have them.',
  )
  return counts.map((count, row) => Math.round((FISH_PER_CLASS * count) / (totals.get(classOf(row)) || 1)))
}

/** Each row as often as its count says. */
function repeated(kept: Int32Array, counts: Float64Array): Int32Array {
  const total = kept.reduce((sum, row) => sum + counts[row], 0)
  if (total === 0) throw new Unreadable('Every count is zero: there are no fish.', 'map')
  checkShape(total, 1)
  const rows = new Int32Array(total)
  let size = 0
  for (const row of kept) rows.fill(row, size, (size += counts[row]))
  return rows
}

export function readAgeData(reader: RecordReader): AgeData {
  const { roles, session, table } = reader
  const [ageColumn, isKey] = [roles.age as Column, Boolean(table.cellColumns && roles.count)]
  const { column, label } = lengthColumn(reader)
  const units = settleUnits(reader, [column])
  rejectCodes(reader, ageColumn, 'age')
  const totalAges = isKey ? undefined : salmonAges(ageColumn, roles.length, session)
  const age = totalAges ? reader.numbers(totalAges) : readAges(reader, ageColumn)
  const { lengths, classes, moved } = readFishLengths(reader, [column], units, { label, classed: isKey })
  const [length] = lengths
  const plusAge = plusAgeIn(ageColumn)
  if (plusAge !== undefined)
    session.warn(
      'plus-group',
      `Ages of ${plusAge}+ are read as ${plusAge}. They are a group of all older fish, so exclude those rows from a growth curve.`,
    )
  reader.need('age', ageColumn, age, negative)
  reader.need('length', column, length, notPositive)
  rejectCodes(reader, column, 'length')
  const means = meaningOf(column.name)?.role === 'meanLength'
  if (means)
    session.doubt(
      'mean-lengths',
      'The lengths are means. Each row counts as one fish, so the spread of length at age is understated.',
    )
  const written = roles.count && !means ? reader.numbers(roles.count) : undefined
  const mayBeShares = isKey || session.given.counts === 'proportions' || written?.some((count) => count % 1)
  const shares = written && mayBeShares ? fromShares(reader, written, age) : undefined
  const counts = shares ?? written
  if (roles.count && counts) {
    reader.need(
      'count',
      roles.count,
      counts,
      (value) => (value < 0 || !Number.isInteger(value)) && 'is not a whole number of fish',
    )
    if (!isKey) session.note(`Each row stands for as many fish as ${quote(roles.count.name)} says.`)
  }
  const { values: time, precision } = reader.samplingTimes(false)
  countFishOnce(reader)
  const kept = counts ? repeated(reader.kept(), counts) : reader.kept()
  checkLengths(reader, length, kept)
  checkAges(reader, age, length, kept)
  const from = {
    age: session.settled.ageUnit === 'years' ? ageColumn : undefined,
    length: moved ? undefined : units.asWritten(column),
    time: roles.date,
  }
  const rest = { unit: units.unit, unitKnown: units.unitKnown, precision }
  const records = reader.finish('ages', { age, length, time }, from, rest, kept)
  return { ...records, plusAge, ...(isKey && { classes }), ...(shares && { proportions: true }) }
}

export function readMeanLengths(reader: RecordReader): MeanLengthData {
  const { roles, table } = reader
  const column = roles.meanLength as Column
  const units = settleUnits(reader, [column])
  const meanLength = readLengths(reader, column, units)
  reader.need('meanLength', column, meanLength, notPositive)
  const count = roles.count ? reader.numbers(roles.count) : new Float64Array(table.rows.length).fill(NaN)
  if (roles.count) reader.need('count', roles.count, count, negative)
  const { values: time, precision } = reader.samplingTimes(true)
  const from = { time: roles.date, meanLength: units.asWritten(column), count: roles.count }
  return reader.finish('meanLengths', { time, meanLength, count }, from, {
    unit: units.unit,
    unitKnown: units.unitKnown,
    precision,
  })
}

export function readSupportingTable(reader: RecordReader): TableData {
  const { values: time, precision } = reader.samplingTimes(false)
  const written = reader.table.columns
    .map(({ name }) => lengthUnitIn(name))
    .find((unit) => unit === 'cm' || unit === 'mm')
  const unit = written ?? reader.session.given.unit
  return reader.finish(
    'table',
    { time },
    { time: reader.roles.date },
    { unit: unit ?? 'cm', unitKnown: Boolean(unit), precision },
  )
}

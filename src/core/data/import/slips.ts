/** Values that are not what their column says: codes for "not measured", slips of typing, and other units. */
import { median, range } from 'd3-array'
import { formatShort, percent, plural } from '../../format'
import type { Column } from './column'
import { inClasses } from './evidence'
import { tally, textAt } from './grid'
import { leavingOut } from './leaving-out'
import { isMissing } from './number-text'
import type { RecordReader } from './records'
import { quote, type Session } from './session'
import type { Table } from './table'

/** A class between two with this many fish is hardly ever empty by chance. */
export const WELL_FILLED = 8
const MOST_JUDGED = 5000

/** The values of up to 5,000 of the rows, in order of size. */
function sampleOf(values: Float64Array, rows: ArrayLike<number>): Float64Array {
  const stride = Math.ceil(rows.length / MOST_JUDGED) || 1
  return Float64Array.from(range(0, rows.length, stride), (at) => values[rows[at]]).sort()
}

const isCode = (value: number): boolean => /^(9{2,}[89]?(\.9+)?|98|8{2,}|7{3,})$/.test(String(value))

/** Leaves out rows with 99, 999 and the like, where that lies far beyond all other values. */
export function rejectCodes(reader: RecordReader, column: Column, noun: string): void {
  const values = reader.valuesOf(column)
  const codes = values.map((value) => Number(isCode(value)))
  if (!codes.includes(1)) return
  const others = values.filter((value, code) => !codes[code] && value > 0).sort()
  // One slip among the others must not hide a code.
  const most = others[others.length - (others.length > 20 ? 2 : 1)]
  if (others.length < 3) return
  const rows = tally(column)
  values.forEach((value, code) => {
    if (!codes[code] || rows[code] === 0) return
    const near = values.reduce(
      (fish, other, at) => fish + (at !== code && Math.abs(other - value) <= 0.1 * value ? rows[at] : 0),
      0,
    )
    const which = `The ${noun} ${value}, in ${plural(rows[code], 'row')} of ${quote(column.name)},`
    if (value > (rows[code] > 2 ? 1.4 : 2) * most) {
      reader.reject((row) => column.codes[row] === code, `The ${noun} ${value} is a code for none`)
      reader.session.warn(
        'coded-values',
        `${which} is far beyond the rest. It is taken as a code for "not known", and left out.`,
      )
    } else if (rows[code] >= 5 && rows[code] > 3 * near && value >= most)
      reader.session.doubt(
        'coded-values',
        `${which} may be a code for "not known". It is kept; if it is a code, exclude those rows or empty the cells.`,
      )
  })
}

/** The share of the lengths that stand apart at about ten times the others, as millimetres do among centimetres. */
function tenfoldShare(sorted: Float64Array): number {
  const logs = sorted.filter((length) => length > 0).map(Math.log)
  const sums = [0]
  for (const value of logs) sums.push(sums[sums.length - 1] + value)
  const { length: size } = logs
  // The cut that leaves the most variance between the two sides (Otsu 1979).
  let best = { cut: 0, between: 0, apart: 0 }
  for (let cut = 3; cut <= size - 3; cut++) {
    const apart = (sums[size] - sums[cut]) / (size - cut) - sums[cut] / cut
    const between = cut * (size - cut) * apart ** 2
    if (between > best.between) best = { cut, between, apart }
  }
  const middle = sums[best.cut] / best.cut + best.apart / 2
  const inValley = logs.filter((value) => Math.abs(value - middle) < 0.15).length
  const clear = inValley <= 0.04 * Math.min(best.cut, size - best.cut)
  return clear && Math.abs(best.apart - Math.LN10) < 0.33 ? 1 - best.cut / size : 0
}

/** Notices lengths in another unit, and single ones far beyond the rest. */
export function checkLengths(reader: RecordReader, lengths: Float64Array, kept: Int32Array): void {
  const { session, table } = reader
  const sample = sampleOf(lengths, kept)
  const share = sample.length >= 20 ? tenfoldShare(sample) : 0
  if (share > 0.01)
    return session.doubt(
      'mixed-units',
      `${percent(share)} of the rows have lengths about ten times those of the others, as if in millimetres among centimetres. Put all in one unit, or add a column headed "unit".`,
    )
  const [small, usual] = [0.1, 0.9].map((at) => sample[Math.floor(at * (sample.length - 1))])
  if (sample.length >= 20 && usual > 25 * small && !reader.roles.count)
    return session.doubt(
      'contradicts-data',
      `The lengths run from under ${formatShort(small)} to over ${formatShort(usual)}, too widely for one stock. Check that the column holds lengths, all in one unit.`,
    )
  if (kept.length > 30 && new Set(sample).size < 3)
    return session.doubt('contradicts-data', 'Nearly all the lengths are the same. Check that they are those of fish.')
  const strays = kept.filter((row) => lengths[row] > 4 * usual)
  if (strays.length === 0 || sample.length < 5) return
  const more = strays.length > 1 ? `, as are ${strays.length - 1} more` : ''
  const rows = [...new Set(Array.from(strays, (row) => table.rows[row]))]
  const remedy = leavingOut(reader, rows, 50)
  // A survey of young fish takes a few adults, and among thousands they move little.
  const longest = strays.reduce((most, row) => Math.max(most, lengths[row]), 0)
  const tail = sample[Math.floor(0.999 * (sample.length - 1))]
  session[sample.length > 500 && longest < 2 * tail && strays.length > 3 && longest < 7 * usual ? 'warn' : 'doubt'](
    'stray-values',
    `The length ${lengths[strays[0]]} in row ${rows[0]} is over four times that of most fish${more}. It is kept; correct or exclude it if it is a slip, a code or in another unit.`,
    remedy,
  )
}

/** Older fish should be the longer. An age of 0 is often written for those not aged, and then belongs to all sizes. */
export function checkAges({ session }: RecordReader, age: Float64Array, length: Float64Array, kept: Int32Array): void {
  const lengthsWhere = (test: (years: number) => boolean): Float64Array =>
    sampleOf(
      length,
      kept.filter((row) => test(age[row])),
    )
  const [zeros, usual] = [lengthsWhere((years) => years === 0), median(lengthsWhere((years) => years > 0)) ?? Infinity]
  const large = zeros.filter((one) => one > usual).length
  const middle = median(sampleOf(age, kept)) ?? 0
  const [young, old] = [-1, 1].map((side) => lengthsWhere((years) => Math.sign(years - middle) === side))
  if (large >= 3 && large > 0.15 * zeros.length)
    session.doubt(
      'coded-values',
      `Many fish of age 0 are longer than ${formatShort(usual)}, the median of the older ones. If 0 stands for "not aged", empty those cells.`,
    )
  else if (Math.min(young.length, old.length) >= 15 && (median(old) ?? 0) < 0.95 * (median(young) ?? 0))
    session.doubt(
      'contradicts-data',
      'The older fish are the shorter. Check that the columns are their ages and lengths.',
    )
}

/** Some labs write a count only where it is more than one. */
export function fillSingles({ session, table, roles }: RecordReader, count: Float64Array, length: Float64Array): void {
  if (!roles.count) return
  const rows = (test: (fish: number) => boolean): number =>
    count.reduce((sum, fish, row) => sum + Number(length[row] > 0 && test(fish)), 0)
  const [missing, few] = [rows(Number.isNaN), rows((fish) => fish <= 1)]
  if (missing <= Math.max(4, 0.15 * count.length) || few > 0 || table.cellColumns) return
  const { texts, codes } = roles.count
  // On the first row of each sample alone, it is the size of the catch.
  const opensSamples = table.columns.some((column) => {
    const starts = range(1, count.length).filter(
      (row) => column.codes[row] !== column.codes[row - 1] && textAt(column, row),
    )
    return (
      column !== roles.count &&
      starts.length > 0.5 * (count.length - missing) &&
      starts.every((row) => count[row] > 0) &&
      count[0] > 0
    )
  })
  const single = !session.given.asSaved && roles.length && !inClasses(roles.length) && !opensSamples
  if (!single)
    return session.doubt(
      'uncounted-rows',
      `${plural(missing, 'row')} with a length have no number of fish, and are left out. If each is one fish, write 1 there.`,
    )
  count.forEach((_, row) => isMissing(texts[codes[row]]) && (count[row] = 1))
  session.warn(
    'uncounted-rows',
    `Column ${quote(roles.count.name)} never says 1, so each of the ${plural(missing, 'row')} without a number is one fish.`,
  )
}

/** A class whose count is missing adds no fish to its sample, which matters where its neighbours have many. */
export function checkGaps({ session, table }: RecordReader, count: Float64Array): void {
  const gaps = table.rows.filter(
    (_, row) => Number.isNaN(count[row]) && count[row - 1] >= WELL_FILLED && count[row + 1] >= WELL_FILLED,
  )
  if (gaps.length)
    session.doubt(
      'missing-count',
      `In ${plural(gaps.length, 'class', 'classes')}, first in row ${gaps[0]}, the number of fish is missing though the classes on both sides have many. A fit would take it as none: fill in the number, or 0 if that is meant.`,
    )
}

/** A workbook's merged cell is copied to each of its rows, as a label should be; but its fish are there only once. */
export function countMergedOnce({ rows }: Table, counts: Column[], session: Session): void {
  for (const { name, texts, codes, copies } of counts) {
    const merged = copies?.size ? [...rows.keys()].filter((at) => copies.has(rows[at])) : []
    if (merged.length === 0) continue
    const zero = texts.includes('0') ? texts.indexOf('0') : texts.push('0') - 1
    for (const at of merged) codes[at] = zero
    session.doubt(
      'merged-count',
      `A number of fish in ${quote(name)} is merged over several rows, down to row ${rows[merged[merged.length - 1]]}. It is counted once, in the first of them; share it out if it stands for them all.`,
    )
  }
}

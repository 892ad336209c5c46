/** Long tables of compositions, which give each class its share and may repeat the size of the sample beside it. */
import { group, sum } from 'd3-array'
import type { Column } from './column'
import { isUnexplained } from './evidence'
import { textAt } from './grid'
import { parseNumber } from './number-text'
import { profileOf, sampledRows } from './profile'
import { type RoleFinder, TIME_ROLES } from './roles'
import { namesDescription } from './vocabulary'

const MOST_ROWS = 20_000

const numberAt = (column: Column, row: number): number => parseNumber(textAt(column, row))

/** The rows of each sample: those that agree in their time, in all that describes them, and in the columns `also`. */
function samplesIn({ roles, free }: RoleFinder, rows: number[], also: Column[] = []): number[][] {
  const labels = free.filter((column) => profileOf(column).numeric < 0.5 || namesDescription(column.name))
  const keys = [...TIME_ROLES.flatMap((role) => roles[role] ?? []), ...labels, ...also]
  return [...group(rows, (row) => keys.map(({ codes }) => codes[row]).join()).values()]
}

/** Whether a number is the same for all the classes of each sample, in any order of rows, and so is its size. A key has a sample `within` each length. */
export function sizesTheSample(finder: RoleFinder, count: Column, within?: Column): boolean {
  const rows = sampledRows(count.codes.length)
  const samples = samplesIn(finder, rows, within && [within])
  const large = samples.filter((own) => own.length > 2 && numberAt(count, own[0]) > 1)
  return (
    sum(large, (own) => own.length) > rows.length / 2 &&
    samples.every((own) => own.every((row) => count.codes[row] === count.codes[own[0]]))
  )
}

/** The column that adds up to 1 or 100 over the ages at each length, as the shares of an age–length key do. */
export function keySharesIn(finder: RoleFinder, length: Column): Column | undefined {
  const numeric = finder.free.filter(
    (column) => finder.meaningOf(column)?.role === 'count' || isUnexplained(column, finder.columns),
  )
  if (numeric.length === 0 || length.codes.length > MOST_ROWS) return undefined
  const classes = samplesIn(finder, [...length.codes.keys()], [length]).filter((own) => own.length > 1)
  return numeric.find((column) => {
    if (profileOf(column).distinct < 3) return false
    const totals = classes.map((own) => sum(own, (row) => numberAt(column, row))).filter((total) => total > 0)
    const addUpTo = (whole: number): boolean =>
      totals.filter((total) => Math.abs(total / whole - 1) < 0.025).length >= 0.8 * totals.length
    // Single fish also add up to 1, but in whole numbers.
    return totals.length > 2 && ((addUpTo(1) && !profileOf(column).whole) || addUpTo(100))
  })
}

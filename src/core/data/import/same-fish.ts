/** Files with several rows for one fish: one for each ring, reading or prey. The fish counts once. */
import { greatest, range, sum } from 'd3-array'
import { plural } from '../../format'
import { type Column, headerOf } from './column'
import { numbersTheRows } from './evidence'
import { tally } from './grid'
import { isMissing } from './number-text'
import { profileOf, quantileOf } from './profile'
import type { RecordReader } from './records'
import { type RoleFinder, type Roles, TIME_ROLES } from './roles'
import { quote, setting } from './session'
import { namesClass, namesLength } from './vocabulary'
import { wordsOf } from './words'

const NAMES_A_FISH =
  /(id|\b(code|no|nr|num|number|tag|pit))$|^(id|no|numero)\b|^(fish|ind\w*|specimen|animal|otolith|sample|ejemplar|poisson)$/
const MOST_JUDGED = 5000

/** For each of the rows that has an earlier one with its name: that one, and whether it has its length and time too. */
function earlierRows(
  name: Column,
  roles: Roles,
  rows: Iterable<number>,
): { row: number; before: number; same: boolean }[] {
  const alike = (['length', ...TIME_ROLES] as const).flatMap((role) => roles[role] ?? [])
  const blank = name.texts.map(isMissing)
  const last = new Int32Array(name.texts.length).fill(-1)
  const found = []
  for (const row of rows) {
    const code = name.codes[row]
    const before = last[code]
    if (before >= 0) found.push({ row, before, same: alike.every(({ codes }) => codes[row] === codes[before]) })
    if (!blank[code]) last[code] = row
  }
  return found
}

/** The column whose repeated values come with the same length far more often than chance would have it. */
export function assignFish(finder: RoleFinder): void {
  const { roles, columns } = finder
  const { length, count } = roles
  if (!length || !finder.isOpen('tag') || (count && quantileOf(count, 1) > 1)) return
  const blank = length.texts.map(isMissing)
  const rows = range(Math.min(length.codes.length, MOST_JUDGED)).filter((row) => !blank[length.codes[row]])
  const lengths = tally(length).filter((_, code) => !blank[code])
  const byChance = sum(lengths, (fish) => fish ** 2) / sum(lengths) ** 2
  const repeats = (name: Column): number => {
    const again = earlierRows(name, roles, rows)
    const same = again.filter((one) => one.same)
    if (same.length < Math.max(4, 0.15 * rows.length, (0.5 + byChance) * again.length)) return 0
    // Rows that are alike in everything are a class that was written out fish by fish.
    const others = columns.filter((column) => !numbersTheRows(column))
    const differing = same.filter(({ row, before }) => others.some(({ codes }) => codes[row] !== codes[before]))
    // The number of a class has a length of its own; in any but a short list, some fish share theirs.
    const [fish, sizes] = [rows.length - same.length, new Set(rows.map((row) => length.codes[row])).size]
    return differing.length > 0.8 * same.length && (sizes < fish || fish < 30 || byChance < 1.5 / fish)
      ? same.length
      : 0
  }
  const named = finder.free.filter(
    (column) =>
      NAMES_A_FISH.test(wordsOf(headerOf(column))) &&
      !namesLength(column.name) &&
      !(profileOf(column).numeric > 0.9 && !profileOf(column).whole) &&
      !namesClass(column.name),
  )
  const best = greatest(
    named.slice(0, 12).map((column) => ({ column, rows: repeats(column) })),
    (one) => one.rows,
  )
  if (best?.rows) roles.tag = best.column
}

export function countFishOnce(reader: RecordReader): void {
  const { roles, session } = reader
  if (!roles.tag) return
  const again = new Set(earlierRows(roles.tag, roles, reader.kept()).flatMap(({ row, same }) => (same ? [row] : [])))
  if (again.size === 0) return
  reader.reject((row) => again.has(row), 'The same fish again')
  session.warn(
    'repeated-fish',
    `${plural(again.size, 'row')} repeat the ${quote(roles.tag.name)} and the length of an earlier one. Each fish counts once, by its first row.`,
    setting('Count every row as a fish', { map: { ...session.settled.map, tag: null } }),
  )
}

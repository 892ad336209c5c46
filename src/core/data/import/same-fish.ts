/** Files with several rows for one fish: one for each ring, reading or prey. The fish counts once. */
import { greatest, groups, range } from 'd3-array'
import { plural } from '../../format'
import { type Column, headerOf } from './column'
import { inClasses, numbersTheRows, startsAgain } from './evidence'
import { textAt } from './grid'
import { isMissing } from './number-text'
import { profileOf, quantileOf, together } from './profile'
import type { RecordReader } from './records'
import { type RoleFinder, type Roles, TIME_ROLES } from './roles'
import { quote, setting } from './session'
import { namesClass, namesLength } from './vocabulary'
import { wordsOf } from './words'

const NAMES_A_FISH =
  /(id|\b(code|no|nr|num|number|tag|pit))$|^(id|no|numero)\b|^(fish|ind\w*|specimen|animal|otolith|sample|ejemplar|poisson)$/
const MOST_JUDGED = 5000

const namesFish = (column: Column): boolean =>
  NAMES_A_FISH.test(wordsOf(headerOf(column))) &&
  !namesLength(column.name) &&
  !namesClass(column.name) &&
  !(profileOf(column).numeric > 0.9 && !profileOf(column).whole)

/** Each of the rows that agrees with an earlier one in all the `keys`, with the first such. */
function repeatsOf(keys: Column[], rows: Iterable<number>): [number, number][] {
  const blank = keys[0].texts.map(isMissing)
  const named = Array.from(rows).filter((row) => !blank[keys[0].codes[row]])
  return groups(named, (row) => keys.map(({ codes }) => codes[row]).join()).flatMap(([, [first, ...others]]) =>
    others.map((row): [number, number] => [row, first]),
  )
}

/** Fish may be numbered anew in each sample. */
const sampleOf = (roles: Roles): Column[] => [...TIME_ROLES, 'haul' as const].flatMap((role) => roles[role] ?? [])

/** How often a fish's rows follow each other under this name; none if it does not keep to one length. */
function runsUnder(name: Column, length: Column, rows: number[], others: Column[]): number {
  const follows = ({ codes }: Column, at: number): boolean => codes[rows[at]] === codes[rows[at - 1]]
  const steps = range(1, rows.length).filter((at) => !isMissing(textAt(name, rows[at])))
  const [again, next] = [true, false].map((same) => steps.filter((at) => follows(name, at) === same))
  const kept = again.filter((at) => follows(length, at) && others.some((other) => !follows(other, at))).length
  const level = next.filter((at) => follows(length, at)).length
  // The number of a class, or a weight worked out from it, changes only with the length.
  const own =
    new Set(rows.map((row) => `${name.codes[row]} ${length.codes[row]}`)).size >
    new Set(rows.map((row) => length.codes[row])).size
  return kept > Math.max(8, 0.15 * rows.length, 0.95 * again.length) &&
    next.length > 8 &&
    level < 0.3 * next.length &&
    own
    ? kept
    : 0
}

/** The column whose repeated values nearly always come with the same length. */
export function assignFish(finder: RoleFinder): void {
  const { roles, columns } = finder
  const { length, count, weight } = roles
  if (!length || !finder.isOpen('tag') || (count && quantileOf(count, 1) > 1)) return
  const blank = length.texts.map(isMissing)
  const rows = range(Math.min(length.codes.length, MOST_JUDGED)).filter((row) => !blank[length.codes[row]])
  const sizes = new Set(rows.map((row) => length.codes[row])).size
  const others = columns.filter((column) => !numbersTheRows(column))
  // Where each ring has a row, the number of a net is enough to tell fish of one length apart.
  const ofRings =
    profileOf(length).level > 0.3 && finder.free.some((column) => startsAgain(column) && !namesFish(column))
  const repeats = (name: Column): number => {
    if (name.texts.length > 0.9 * name.codes.length) return 0
    const again = repeatsOf([name, ...sampleOf(roles)], rows)
    if (again.length < Math.max(4, 0.15 * rows.length)) return 0
    const measures = namesFish(name) || !weight ? [length] : [length, weight]
    const same = repeatsOf([name, ...sampleOf(roles), ...measures], rows)
    const inTurn = same.filter(([row]) => length.codes[row - 1] === length.codes[row]).length > 0.9 * same.length
    // The name of a species has fish of every length.
    if (!ofRings && rows.length - same.length > 2 * (rows.length - again.length)) return 0
    if (same.length < (ofRings && inTurn ? 0.5 : 0.9) * again.length) return 0
    // Rows that are alike in everything are a class that was written out fish by fish.
    const differing = same.filter(([row, first]) => others.some(({ codes }) => codes[row] !== codes[first]))
    // The number of a class has a length of its own, as no more than a few dozen fish do.
    const names = new Set(rows.map((row) => name.codes[row])).size
    const ofClasses =
      names === sizes && profileOf(name).numeric > 0.5 && (names > 60 || Math.abs(together(name, length)) > 0.99)
    return differing.length > 0.8 * same.length && sizes > 2 && !ofClasses ? same.length : 0
  }
  // Under any other header, the weights must agree too.
  const mayName = (column: Column): boolean =>
    Boolean(weight) &&
    !finder.meaningOf(column) &&
    profileOf(column).whole &&
    column.texts.length > 5 &&
    !(Math.abs(together(column, length)) > 0.95)
  const named = [
    ...finder.free.filter(namesFish),
    ...finder.free.filter((column) => !namesFish(column) && mayName(column)),
  ]
  const best = greatest(
    named.slice(0, 12).map((column) => ({ column, rows: repeats(column) })),
    (one) => one.rows,
  )
  const unnamed = finder.free.filter(
    (column) => !finder.meaningOf(column) && !(Math.abs(together(column, length)) > 0.6),
  )
  const running =
    profileOf(length).level > 0.15 && !inClasses(length)
      ? [...named, ...unnamed].slice(0, 40).find((column) => runsUnder(column, length, rows, others))
      : undefined
  const tag = running ?? (best?.rows ? best.column : undefined)
  if (tag) roles.tag = tag
}

export function countFishOnce(reader: RecordReader): void {
  const { roles, session } = reader
  if (!roles.tag || !roles.length) return
  const { tag, length, age } = roles
  const kept = reader.kept()
  const runs = kept
    .slice(1, MOST_JUDGED)
    .filter((row) => [tag, length].every(({ codes }) => codes[row] === codes[row - 1]))
  // Whatever stays the same through each fish's rows tells it from another of its number and length.
  const steady =
    runs.length > 8
      ? reader.table.columns.filter(({ codes }) => runs.every((row) => codes[row] === codes[row - 1]))
      : []
  // Where the age counts the rings, the last is the fish's own.
  const last = age !== undefined && startsAgain(age) && runs.length > 8 && !steady.includes(age)
  const again = new Set(
    repeatsOf([tag, ...sampleOf(roles), length, ...steady], last ? kept.reverse() : kept).map(([row]) => row),
  )
  if (again.size === 0) return
  reader.reject((row) => again.has(row), 'The same fish again')
  session.warn(
    'repeated-fish',
    `${plural(again.size, 'row')} repeat the ${quote(roles.tag.name)} and the length of an earlier one. Each fish counts once, by its ${last ? 'last' : 'first'} row.`,
    setting('Count every row as a fish', { map: { ...session.settled.map, tag: null } }),
  )
}

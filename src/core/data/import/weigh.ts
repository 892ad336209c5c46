/**
 * Weighs whole readings of a table: which columns, if any, are its lengths, counts and ages. Each column scores for
 * its header and its values, and each pair for going together as such columns do. No one sign decides.
 */
import { max } from 'd3-array'
import { type Column, headerOf } from './column'
import { holdsYears, inClasses, isUnexplained, isYesOrNo, numbersTheRows, startsAgain } from './evidence'
import { pairsOf, profileOf, quantileOf, together } from './profile'
import { isPlain, isWeighed, rivalLengths } from './rivals'
import { type Meaning, meaningOf, namesClass, namesShare, timeUnitIn } from './vocabulary'
import { wordsOf } from './words'
import { cannotCount, describesTheSample, describing, repeatsAvoided, totalsTheSample } from './row-groups'

export const WEIGHED = ['length', 'count', 'age'] as const
export type Weighed = (typeof WEIGHED)[number]

/** Points for a header. A role left empty has none. */
const [PLAIN, LOOSE, UNNAMED] = [4, 2, -1.5]
/** A reading is clearly ahead when it leads by this much. */
const MARGIN = 1.5
const MOST_TRIED = 6

interface Option {
  column?: Column
  points: number
}

/** The columns that a role has in the readings that are about as good as the best; `orNone` if one has it empty. */
export interface Contenders {
  columns: Column[]
  orNone: boolean
}

const when = (condition: boolean, points: number): number => (condition ? points : 0)

function lengthPoints(column: Column, header: number, weights: Column[], columns: Column[]): number {
  const { distinct, filled, values } = profileOf(column)
  const loose = header < PLAIN
  if (quantileOf(column, 0.3) < 0 || (loose && (holdsYears(column) || (distinct === 1 && values.length > 2))))
    return -Infinity
  return (
    header +
    when(loose && inClasses(column), 1.5) +
    when(loose && numbersTheRows(column), -3) +
    // Market sizes 1 to 3, or the step to which fish were measured.
    when(values.length > 20 && distinct <= (loose ? 4 : 1), loose ? -2.5 : -3.6) +
    // The length of a boat, a reach or a day.
    when(distinct > 1 && !isPlain(column, 'length') && describesTheSample(column, columns), -3.6) +
    when(filled < 0.2, -2) +
    when(isYesOrNo(column), -2) +
    when(isWeighed(column, weights), header < 0 ? 3.5 : 1)
  )
}

function countPoints(column: Column, header: number, columns: Column[]): number {
  const { filled, distinct } = profileOf(column)
  if (cannotCount(column, columns) || (header < PLAIN && (filled < 0.2 || quantileOf(column, 1) === 0)))
    return -Infinity
  return (
    header +
    when((distinct === 1 && !isYesOrNo(column)) || totalsTheSample(column, columns), -1.5) +
    when(filled < 0.2, -1.5)
  )
}

const agePoints = (column: Column, header: number): number =>
  header + when(profileOf(column).filled < 0.02, -1.5) + when(profileOf(column).distinct === 1, -1.5)

/** Points for a header in a role; nothing where it rules the role out. */
function headerPoints(
  role: Weighed,
  column: Column,
  meaning: Meaning | undefined,
  unexplained: boolean,
): number | undefined {
  if (meaning?.role === role) return meaning.strong ? PLAIN : LOOSE
  const header = headerOf(column)
  if (role === 'length' && meaning?.role === 'count' && namesClass(header)) return 0.5
  // "Days" beside the lengths of larvae.
  const span = /^(t|days|dias|jours|dph|dah|months|meses|years|yrs|anos)$/.test(wordsOf(header))
  if (role === 'age')
    return (span || (meaningOf(header)?.role === 'day' && !meaning)) &&
      profileOf(column).numeric > 0.8 &&
      !holdsYears(column)
      ? -0.5
      : undefined
  return unexplained ? (role === 'length' ? UNNAMED : -0.5) : undefined
}

function lengthWithCount(length: Column, count: Column, weighed: boolean, columns: Column[]): number {
  const { rising, even } = profileOf(length)
  const listed = inClasses(length) || (rising > 0.75 && even > 0.3)
  if (listed) return when(!inClasses(count), 2)
  if (pairsOf(length, count).length > 20) {
    // What rises with the lengths of single fish counts their rings, eggs or scales.
    if (together(length, count) > 0.6) return -Infinity
    // Beside fish that were weighed one by one a count is mostly 1, and only classes have shares.
    const { whole, filled } = profileOf(count)
    const ofOthers = !whole || quantileOf(count, 0.1) === 0 || quantileOf(count, 0.25) > 1
    const suspect = !isPlain(count, 'count') && ((weighed && ofOthers) || filled < 0.5 || namesShare(count.name))
    if (suspect && repeatsAvoided(length, describing(columns)) < 6) return -Infinity
  }
  return when(inClasses(count) && profileOf(count).rising < 1, -1)
}

function lengthWithAge(length: Column, age: Column, named: boolean, columns: Column[]): number {
  const agreement = together(length, age)
  // The age of a reef.
  if (!(agreement > 0.2) && !isPlain(age, 'age') && describesTheSample(age, columns)) return -Infinity
  // The rings of a fish that is listed once for each of them.
  if (startsAgain(length) && pairsOf(length, age).every(([ring, years]) => ring <= years + 1)) return -Infinity
  const ofRings = startsAgain(age) && profileOf(length).level > 0.3 && !inClasses(length)
  // A 1 in every row is a tick, that a sample was taken for ageing.
  const ticked =
    isYesOrNo(age) &&
    profileOf(age).distinct === 1 &&
    wordsOf(headerOf(age)).split(' ').length > 1 &&
    !timeUnitIn(age.name)
  return (
    when(ticked, -4) +
    when(ofRings, -2) +
    when(agreement > (named ? 0.3 : 0.75), 2) +
    when(agreement < 0.05 && pairsOf(length, age).length > 30, -1.5)
  )
}

/** `fixed` has the roles that are settled: a column, or null for none. Columns that are not `free` are still evidence. */
export function weigh(
  free: Column[],
  columns: Column[],
  meanings: Map<Column, Meaning | undefined>,
  fixed: Partial<Record<Weighed, Column | null>>,
): Record<Weighed, Contenders> {
  const unexplained = new Set(columns.slice(0, 200).filter((column) => isUnexplained(column, columns)))
  const weights = [...columns.filter((column) => meanings.get(column)?.role === 'weight'), ...unexplained].slice(0, 12)
  const optionsFor = (role: Weighed): Option[] => {
    if (fixed[role] !== undefined) return [{ column: fixed[role] ?? undefined, points: 0 }]
    const options = free.flatMap((column) => {
      const header = headerPoints(role, column, meanings.get(column), unexplained.has(column))
      if (header === undefined) return []
      const points =
        role === 'length'
          ? lengthPoints(column, header, weights, columns)
          : (role === 'count' ? countPoints : agePoints)(column, header, columns)
      return [{ column, points }]
    })
    // Plain lengths are not given up for a column that chances to suit the others better.
    const isSure = ({ column, points }: Required<Option>): boolean =>
      meanings.get(column)?.role === 'length' &&
      (meanings.get(column)?.strong
        ? points >= PLAIN
        : points > LOOSE && isWeighed(column, weights) && profileOf(column).filled > 0.8)
    const plain = role === 'length' && options.some(isSure)
    const open = options.filter(({ column }) => !plain || !unexplained.has(column))
    return [{ points: when(plain, -PLAIN) }, ...open.sort((a, b) => b.points - a.points).slice(0, MOST_TRIED)]
  }
  const [lengths, counts, ages] = WEIGHED.map(optionsFor)
  const singly = lengths.some(({ column }) => column && isWeighed(column, weights))
  const readings = lengths.flatMap((length) => {
    const beside = (options: Option[], pair: (length: Column, other: Column) => number): Option[] =>
      options
        .filter(({ column }) => !column || column !== length.column)
        .map(({ column, points }) => ({
          column,
          points: points + (column && length.column ? pair(length.column, column) : 0),
        }))
    const aged = beside(ages, (own, age) => lengthWithAge(own, age, meanings.get(age)?.role === 'age', columns))
    return beside(counts, (own, count) => lengthWithCount(own, count, singly, columns)).flatMap((count) =>
      aged.map((age) => ({
        length: length.column,
        count: count.column,
        age: age.column,
        points: length.points + count.points + age.points,
      })),
    )
  })
  const best = max(readings, ({ points }) => points) ?? 0
  const close = readings.filter(({ points }) => points > best - MARGIN)
  const contenders = (role: Weighed): Contenders => {
    const found = free.filter((column) => close.some((reading) => reading[role] === column))
    const orNone = close.some((reading) => !reading[role])
    if (role !== 'length') {
      // A count that no header names is asked about later, and an age is taken only where it is clearly there.
      return { columns: found.filter((one) => meanings.get(one)?.role === role || (role === 'age' && !orNone)), orNone }
    }
    return { columns: rivalLengths(found, weights), orNone }
  }
  return { length: contenders('length'), count: contenders('count'), age: contenders('age') }
}

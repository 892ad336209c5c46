/** Narrows the columns that could have one role, so that only a real choice is put to the user. */
import { max } from 'd3-array'
import { type Column, headerOf, narrowed, wordsIn } from './column'
import { asCubeOf, inClasses } from './evidence'
import { pairsOf, profileOf, quantileOf, together } from './profile'
import type { Role } from './types'
import { lengthUnitIn, meaningOf, namesClass, namesShare } from './vocabulary'
import { wholly } from './words'

/** Words that only say which measure of the fish it is, or in what unit. */
const QUALIFIER = wholly(
  `fish, body, ind, individual, of, at, de, del, do, du, la, in, total, tot, totale, fork, furcal, horquilla, fourche, furca, catal, gabel, gaffel, korper, fisch, fiske?
  standard, std, estandar, padrao, cp, pre, caudal, precaudal, natural, curved, straight, mantle, shell, disc, disk, height, cap, cpt, capture, catch
  years?, yrs?, days?, final, agreed, raised, expanded, measured, \\d+`,
)

export const isPlain = (column: Column, role: Role): boolean =>
  wordsIn(column)
    .split(' ')
    .every((word) => QUALIFIER.test(word) || meaningOf(word)?.role === role)

/** An animal is clearly longer than its claw or spine. Five times as long, it is in another unit. */
const isBody = (column: Column, lengths: Column[]): boolean =>
  lengths.every((other) => {
    const times = quantileOf(column, 0.5) / quantileOf(other, 0.5)
    const alike =
      lengthUnitIn(other.name) === lengthUnitIn(column.name) && profileOf(other).filled <= profileOf(column).filled
    return other === column || (alike && times > 1.25 && times < 5 && together(column, other) > 0.7)
  })

/** "Count" beside "count reference". Of "fork length" and "total length" neither is plainer, so both are left. */
export function plainest(all: Column[], role: Role): Column[] {
  // Numbers of fish say more than their shares do.
  const columns = narrowed(all, (column) => role !== 'count' || !namesShare(column.name))
  // An age's square says nothing more.
  const isPower = (column: Column): boolean =>
    role === 'age' &&
    columns.some(
      (age) => age !== column && quantileOf(age, 1) > 1 && pairsOf(age, column).every(([a, b]) => a * a === b),
    )
  const plain = columns.filter((column) => isPlain(column, role) && !isPower(column))
  const fullest = (some: Column[]): number => max(some, (column) => profileOf(column).filled) ?? 0
  if (fullest(plain) > 0.8 * fullest(columns)) return plain
  return role === 'length' && plain.length === 0 ? narrowed(columns, (column) => isBody(column, columns)) : columns
}

/** The same lengths in another unit, rounded into classes or as the numbers of their classes, are no second reading. */
function repeats(column: Column, other: Column): boolean {
  if (namesClass(headerOf(column)) && profileOf(other).distinct > 1.5 * profileOf(column).distinct) return true
  const rounded = together(column, other) > 0.98 && profileOf(other).distinct >= profileOf(column).distinct
  if (namesClass(headerOf(column)) && !namesClass(headerOf(other)) && rounded && !inClasses(other)) return true
  const pairs = pairsOf(column, other)
  const [own, others] = [column, other].map((one) => quantileOf(one, 1) - quantileOf(one, 0))
  const indexes = ([a, b]: number[]): boolean =>
    Math.abs((a - quantileOf(column, 0)) / own - (b - quantileOf(other, 0)) / others) < 1e-9
  if (
    profileOf(column).whole &&
    profileOf(column).distinct > 3 &&
    others > own &&
    others !== 10 * own &&
    pairs.every(indexes)
  )
    return true
  const everywhere = pairs.length >= profileOf(column).sorted.length && pairs.length > 2
  return (
    everywhere &&
    [1, 10, 0.1, 1 / 2.54, 1 / 25.4].some(
      (times) =>
        pairs.filter(
          ([a, b]) =>
            Math.abs(a - times * b) <=
            (times === 1 ? 0 : 0.011 * a + (times < 1 && profileOf(column).whole ? 1 : 0.05)),
        ).length >=
        0.95 * pairs.length,
    )
  )
}

/** "TL - FL" is small, and is what two others differ by. */
function isDifference(column: Column, lengths: Column[]): boolean {
  const [own, ...larger] = [column, ...lengths.filter((one) => quantileOf(one, 0.5) > 2 * quantileOf(column, 0.5))].map(
    (one) => profileOf(one).values,
  )
  return larger.some((a) =>
    larger.some(
      (b) =>
        own.filter((value, at) => Math.abs(a[at] - b[at] - value) < 0.01).length >
        0.7 * profileOf(column).sorted.length,
    ),
  )
}

export const isWeighed = (length: Column, weights: Column[]): boolean =>
  weights.some((weight) => asCubeOf(weight, length))

/** Of the columns that score alike as lengths, those that are different measures of the fish. */
export function rivalLengths(found: Column[], weights: Column[]): Column[] {
  const weighed = found.filter((column) =>
    isWeighed(
      column,
      weights.filter((weight) => !found.includes(weight)),
    ),
  )
  // A fish's other lengths go with the one that its weight bears out, and not as its cube.
  const strays = (column: Column): boolean =>
    !weighed.includes(column) && weighed.some((length) => together(column, length) < 0.5 || asCubeOf(column, length))
  // Beside classes, small whole numbers are their counts.
  const tallies = (column: Column): boolean =>
    profileOf(column).whole &&
    quantileOf(column, 0.1) <= 1 &&
    found.some((other) => inClasses(other) && together(column, other) < 0.6)
  // A distance has a unit too.
  const onlyUnit = (column: Column): boolean =>
    /\w{3} [cm]m$/.test(wordsIn(column)) && !meaningOf(wordsIn(column).slice(0, -3))
  const measures = narrowed(
    found.filter((column) => !isDifference(column, found) && !strays(column) && !tallies(column)),
    (column) => !onlyUnit(column) || weighed.includes(column),
  )
  return measures.reduceRight(
    (kept, column) =>
      kept.some((other) => other !== column && repeats(column, other)) ? kept.filter((one) => one !== column) : kept,
    measures,
  )
}

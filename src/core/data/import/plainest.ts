/** Of several columns that could have a role, the one whose header says least else. */
import { max } from 'd3-array'
import { type Column, narrowed, wordsIn } from './column'
import { profileOf, quantileOf, together } from './profile'
import type { Role } from './types'
import { lengthUnitIn, meaningOf, namesShare } from './vocabulary'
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
  const plain = columns.filter((column) => isPlain(column, role))
  const fullest = (some: Column[]): number => max(some, (column) => profileOf(column).filled) ?? 0
  if (fullest(plain) > 0.8 * fullest(columns)) return plain
  return role === 'length' && plain.length === 0 ? narrowed(columns, (column) => isBody(column, columns)) : columns
}

/** Of several columns that could have a role, the one whose header says least else. */
import { max } from 'd3-array'
import { type Column, narrowed, wordsIn } from './column'
import { profileOf } from './profile'
import type { Role } from './types'
import { meaningOf, namesShare } from './vocabulary'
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

/** "Count" beside "count reference". Of "fork length" and "total length" neither is plainer, so both are left. */
export function plainest(all: Column[], role: Role): Column[] {
  // Numbers of fish say more than their shares do.
  const columns = narrowed(all, (column) => role !== 'count' || !namesShare(column.name))
  const plain = columns.filter((column) => isPlain(column, role))
  const fullest = (some: Column[]): number => max(some, (column) => profileOf(column).filled) ?? 0
  return fullest(plain) > 0.8 * fullest(columns) ? plain : columns
}

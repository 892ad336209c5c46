/** Classes down, with a column of counts for each sex, gear or station. */
import { sum } from 'd3-array'
import { listOf } from '../../format'
import { type Column, headerOf, mostly } from './column'
import { MESH } from './description-words'
import { inClasses, listsClasses, roleOf } from './evidence'
import { isNumber, parseNumber } from './number-text'
import { profileOf, quantileOf, together } from './profile'
import { quote, type Session } from './session'
import { isSummary, LENGTH_ROLES, type Shape, sumsOthers } from './shape'
import type { Table } from './table'
import { namesAnother } from './vocabulary'
import { wordsOf } from './words'

const SEX =
  /\b(m|f|u|(fe)?males?|machos?|hembras?|femeas?|femelles?|jantan|betina|unsexed|unknown|juveniles?|indet\w*)\b/
const STAGE = /\b(im|in)?(matur|madur)[eao]s?\b/

export const headedBySex = (header: string): boolean => SEX.test(wordsOf(header))
export const headedByStage = (header: string): boolean => STAGE.test(wordsOf(header))

/** "Mesh 50", "60 mm", or numbers too far apart to be ages, months or stations. */
export function areMeshes(columns: Column[]): boolean {
  const headers = columns.map(headerOf)
  const named = (header: string): boolean =>
    /\d/.test(header) && (MESH.test(wordsOf(header)) || /^[\d.,]+ ?([cm]m|in\w*|")$/i.test(header))
  const sizes = headers.map((header) => parseNumber(header.replace(/^x/i, '')))
  const spaced =
    sizes.length > 2 && sizes.slice(1).every((size, at) => size > sizes[at] && size - sizes[at] !== 1 && size < 500)
  return headers.length > 1 && (headers.every(named) || spaced)
}

const addsUp = (column: Column): boolean =>
  [1, 100].some((whole) => Math.abs(sum(profileOf(column).values) / whole - 1) < 0.02)

/** None at the smallest sizes and hardly any at the largest, as with mean numbers of fish and no other measure. */
function tailsOff(column: Column): boolean {
  const { values } = profileOf(column)
  return values.length > 14 && values[0] === 0 && values[values.length - 1] < 0.05 * quantileOf(column, 1)
}

/** `classes` is the column of lengths or ages. */
export function groupsAcross(table: Table, classes: Column, session: Session): Shape | undefined {
  const forced = session.given.layout === 'datesAcross'
  const once = listsClasses(classes)
  if (!forced && (!(once || inClasses(classes)) || session.given.map?.count !== undefined)) return undefined
  const isEdge = (column: Column): boolean => LENGTH_ROLES.includes(roleOf(column) ?? '')
  const rest = table.columns.slice(table.columns.indexOf(classes) + 1).filter((column) => mostly(column, isNumber, 0.8))
  const meshes = areMeshes(rest.filter((column) => !isSummary(column)))
  const counts = rest.filter(
    (column) => meshes || !roleOf(column) || roleOf(column) === 'count' || (forced && !isEdge(column)),
  )
  const isSum = (column: Column): boolean =>
    isSummary(column) ||
    /\bratio\b/.test(wordsOf(headerOf(column))) ||
    sumsOthers(
      column,
      counts.filter((other) => other !== column),
    )
  const across = counts.filter((column) => !isSum(column))
  const named = [headedBySex, headedByStage].some((test) => across.every((column) => test(headerOf(column))))
  const plain =
    once &&
    rest.every((column) => !roleOf(column) || isSummary(column) || isEdge(column)) &&
    across.every(
      (column) =>
        (profileOf(column).whole || addsUp(column) || tailsOff(column)) &&
        !(together(column, classes) > 0.97 && column.codes.length > 7),
    ) &&
    !across.some((column) => namesAnother(headerOf(column)) && profileOf(column).level > 0.8)
  if (across.length < (forced ? 1 : 2) || !(forced || named || meshes || plain)) return undefined
  session.warn(
    'groups-across',
    `Columns ${listOf(across.map(({ name }) => quote(name)))} are read as numbers of fish in separate groups.`,
  )
  return {
    layout: 'datesAcross',
    across,
    stub: table.columns.filter((column) => !counts.includes(column)),
    undated: true,
  }
}

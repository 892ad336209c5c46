/** What is written beside or under a table and is no part of it: summaries, legends and small tables of frequencies. */
import { max, median, range } from 'd3-array'
import { listOf } from '../../format'
import { type Column, headerOf } from './column'
import { isValue, roleOf } from './evidence'
import { rowOf, textAt } from './grid'
import { isMissing } from './number-text'
import { quote, type Session } from './session'
import { meaningOf, namesDescription, SUMMARY, TOTAL } from './vocabulary'
import { wordsOf } from './words'

const MOST_ASIDE = 300

const sumsUp = (text: string): boolean => SUMMARY.test(wordsOf(text)) || (text.length < 12 && TOTAL.test(wordsOf(text)))

/** The place after the last value that passes a test. */
function endOf(values: ArrayLike<number>, test: (value: number) => boolean): number {
  let end = values.length
  while (end > 0 && !test(values[end - 1])) end--
  return end
}

/** Whether columns that stop early are a table of their own, and not something measured on the first fish alone. */
function standsAlone(block: Column[], main: Column[], apart: boolean): boolean {
  const headers = block.map(headerOf).filter(Boolean)
  const summary = block.some(({ texts }) => texts.filter((text) => text.length > 1 && sumsUp(text)).length > 1)
  const counted = block.length > 1 && block.slice(1).some((column) => roleOf(column) === 'count')
  // Right beside the fish, ages and weights are theirs, unless they have some already.
  const first = roleOf(block[0])
  const adds = !apart && (first === 'age' || first === 'weight') && !main.some((column) => roleOf(column) === first)
  if (!adds && (summary || (counted && (apart || /length|Edge|age/.test(first ?? ''))))) return true
  const ofFish = (header: string): boolean => isValue(header) || Boolean(meaningOf(header)) || namesDescription(header)
  return apart && !headers.some(ofFish) && !main.some((column) => headers.includes(headerOf(column)))
}

/** The columns without a short block at their right. `start` is the first row under the headers. */
export function withoutAside(columns: Column[], start: number, session: Session): Column[] {
  const heights = columns.map(({ codes }) => Math.max(0, endOf(codes, Boolean) - start))
  const isBlank = (at: number): boolean => heights[at] === 0 && !headerOf(columns[at])
  const tallest = max(heights) ?? 0
  const from = endOf(heights, (height) => height > Math.min(MOST_ASIDE, 0.7 * tallest))
  const mapped = Object.values(session.given.map ?? {})
  const cut = range(Math.max(from, columns.length - 40), columns.length).find((at) => {
    const block = columns.slice(at).filter((_, i) => !isBlank(at + i))
    if (from === 0 || isBlank(at) || block.some(({ name }) => mapped.includes(name))) return false
    return heights[at] > 0 && standsAlone(block, columns.slice(0, at), isBlank(at - 1))
  })
  if (cut === undefined) return columns
  const names = columns.slice(cut).flatMap((column, i) => (isBlank(cut + i) ? [] : [quote(column.name)]))
  session.warn('beside-table', `What stands beside the table is not read: ${listOf(names, 4)}.`)
  return columns.slice(0, cut)
}

/** The first row of a short block that a blank row parts from the table, and that is narrower or all labelled. */
export function footerOf(columns: Column[], start: number): number | undefined {
  const height = max(columns, ({ codes }) => endOf(codes, Boolean)) ?? 0
  const from = Math.max(start + 3, height - Math.min(MOST_ASIDE, Math.max(8, Math.floor(0.3 * (height - start)))))
  const filledIn = (row: number): string[] => rowOf(columns, row).filter(Boolean)
  const above = range(Math.max(start, from - 30), from).filter((row) => row < height && filledIn(row).length > 0)
  const width = median(above, (row) => filledIn(row).length) ?? 0
  const ofValues = columns.filter(
    (column) => above.filter((row) => isValue(textAt(column, row))).length > 0.8 * above.length,
  )
  const isWord = (text: string): boolean => !isMissing(text) && !isValue(text)
  return range(from, height).find((row) => {
    if (filledIn(row - 1).length > 0 || filledIn(row).length === 0) return false
    const block = range(row, height)
      .map(filledIn)
      .filter(({ length }) => length > 0)
    const labels = block.map(([first]) => first)
    const labelled = labels.every(isWord) && labels.some(sumsUp) && new Set(labels).size === labels.length
    const headed =
      !block[0].some(isValue) && block.slice(0, 2).some((cells) => cells.filter((cell) => meaningOf(cell)).length > 1)
    // With the table's own headers and no counts, it is more fish.
    const more =
      !block[0].some((cell) => meaningOf(cell)?.role === 'count') &&
      columns.some((column) => textAt(column, row) && textAt(column, row) === column.header) &&
      block.length > 15
    const narrow = block.every(({ length }) => length < width)
    return (
      (labelled && (narrow || ofValues.some((column) => textAt(column, row) === block[0][0]))) ||
      (headed && narrow && !more)
    )
  })
}

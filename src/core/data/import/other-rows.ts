/** Tells the rows of data from the totals, notes and repeated headers among them. */
import { type Column, headerOf, mostly } from './column'
import { isValue } from './evidence'
import { rowOf, tally } from './grid'
import { footerOf } from './margins'
import { isMissing } from './number-text'
import { quote, type Session, Unreadable } from './session'
import { MEASURE_TYPE, SUMMARY, TOTAL } from './vocabulary'
import { folded, wordsOf } from './words'

export interface SortedRows {
  /** Indices of the rows of data. */
  rows: Int32Array
  /** Rows that are not data, or that the user excluded; counted from 1. */
  skipped: { row: number; reason: string }[]
  /** The rows of totals, by column name, to check the sums against. */
  totals: Record<string, string>[]
}

const [PROSE, TOTAL_WORD, SUMMARY_WORD, OWN_HEADER, NOTE] = [1, 2, 4, 8, 16]
const NOTE_START =
  /^(#(?![\w/]+[!?]?$)|\*+ ?\p{L}|(notes?|notas?|sources?|fuente|fonte|sumber|catatan|keterangan) ?:|[-=]{4,}$)/iu

const holdsValues = (column: Column): boolean =>
  mostly(
    column,
    (text) => isValue(text) || text === headerOf(column) || SUMMARY.test(wordsOf(text)) || TOTAL.test(wordsOf(text)),
    0.7,
  )

export const secondTable = (row: number): Unreadable =>
  new Unreadable(
    `A second table with other headers starts at row ${row}. Put each table in a sheet or file of its own.`,
  )

/** Marks the few texts of a column that may show a row not to be data. */
function flagsOf(column: Column, first: boolean, asSaved = false): Uint8Array {
  const header = headerOf(column).toLowerCase()
  // "Total" is also a way of measuring, and may be the only level of a column.
  const mayTotal = !MEASURE_TYPE.test(wordsOf(header)) && !/comment|remark|note|obs/.test(header)
  const ofValues = holdsValues(column)
  const counts = tally(column)
  return new Uint8Array(column.texts.length).map((_, code) => {
    const text = column.texts[code]
    if (!/[^\d.,/:+ -]|^-{4}/.test(text)) return 0
    // A code such as F1234 is no word, and a column may have millions.
    if (/^[a-z]{1,2}[-_]?\d+$/i.test(text) && text.length !== header.length) return PROSE
    const total =
      mayTotal &&
      /tot|s[uo]m|juml|topl|raz|ges|yht|[^\0-\u024f]/i.test(text) &&
      TOTAL.test(wordsOf(text)) &&
      counts[code] <= 0.51 * column.codes.length
    // Among names, "SD" may be a place.
    const summary =
      ofValues && first
        ? text.length < 12 && !/\d/.test(text) && SUMMARY.test(wordsOf(text))
        : first &&
          !asSaved &&
          /^(mean|average|avg|promedio|moyenne):?$/i.test(text) &&
          counts[code] < 0.1 * column.codes.length
    const repeats = text.length === header.length && text.toLowerCase() === header
    const note = first && counts[code] < 3 && NOTE_START.test(text)
    return (
      PROSE | (total ? TOTAL_WORD : 0) | (summary ? SUMMARY_WORD : 0) | (repeats ? OWN_HEADER : 0) | (note ? NOTE : 0)
    )
  })
}

export function sortRows(columns: Column[], start: number, headings: number[], session: Session): SortedRows {
  const height = columns[0].codes.length
  const firstFilled = columns.findIndex(({ texts }) => texts.length > 1)
  const flags = columns.map((column, at) => flagsOf(column, at === firstFilled, session.given.asSaved))
  const ofValues = new Map<number, boolean>()
  const valuesAt = (at: number): boolean =>
    ofValues.get(at) ?? ofValues.set(at, holdsValues(columns[at])).get(at) === true
  const excluded = new Set(session.given.excludedRows)
  const isHeading = new Set(headings)
  const footer = (headings.length || session.given.asSaved ? undefined : footerOf(columns, start)) ?? height
  const sorted: SortedRows = { rows: new Int32Array(Math.max(0, height - start)), skipped: [], totals: [] }

  const reasonFor = (index: number, seen: number, filled: number): string | undefined => {
    const cells = rowOf(columns, index)
    const first = cells.findIndex(Boolean)
    const flagged = (flag: number): number[] =>
      [...cells.keys()].filter((at) => flags[at][columns[at].codes[index]] & flag)
    const repeated = flagged(OWN_HEADER)
    if (repeated.length && cells.every((cell, at) => folded(cell) === folded(headerOf(columns[at]))))
      return 'Repeats the headers'
    // A column of flags may have its own header as its only value.
    if (filled > 1 && repeated.some((at) => valuesAt(at) && columns[at].texts.some(isValue)))
      throw secondTable(index + 1)
    const [word] = flagged(TOTAL_WORD)
    // In a full row, a word among names may be a place, such as Somme.
    const level = word !== undefined && !valuesAt(word) && filled >= columns.filter(headerOf).length
    if (word !== undefined && filled > 1 && (!level || /^(\w+ ?)?tota(ls?|les|ux|is)$/i.test(cells[word]))) {
      if (level)
        session.warn(
          'totals-left-out',
          `Rows with ${quote(cells[word])} in column ${quote(columns[word].name)} are left out as sums of other rows.`,
        )
      sorted.totals.push(Object.fromEntries(columns.map(({ name }, at) => [name, cells[at]])))
      return 'A row of totals'
    }
    if (seen & SUMMARY_WORD) return `A summary: ${quote(cells[first])}`
    const alone = filled === 1 && columns.length > 1 && !isMissing(cells[first]) && !isValue(cells[first])
    return alone || seen & NOTE ? `A note: ${quote(cells[first])}` : undefined
  }

  let size = 0
  for (let index = start; index < height; index++) {
    let seen = 0
    let filled = 0
    for (let at = 0; at < columns.length; at++) {
      const code = columns[at].codes[index]
      if (code !== 0) filled++
      seen |= flags[at][code]
    }
    if (filled === 0) continue
    const suspect = seen > PROSE || (seen === PROSE && filled === 1)
    const heading = headings.length > 0 && isHeading.has(index) && 'A heading'
    // A row of totals is checked against the counts, wherever it stands.
    const under = index >= footer && !(seen & TOTAL_WORD && index === footer) && 'Under the table'
    const reason = excluded.has(index + 1)
      ? 'Excluded by you'
      : heading || under || (suspect && reasonFor(index, seen, filled))
    if (reason) sorted.skipped.push({ row: index + 1, reason })
    else sorted.rows[size++] = index
  }
  if (sorted.skipped.some(({ reason }) => reason === 'Under the table'))
    session.warn('beside-table', `What stands under the table, from row ${footer + 1}, is not read.`)
  return { ...sorted, rows: sorted.rows.subarray(0, size) }
}

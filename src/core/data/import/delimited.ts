/** From text to a grid: finds the separator and splits the lines. */
// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- an ambient module cannot be imported
/// <reference path="./papaparse.d.ts" />
import Papa from 'papaparse/papaparse.js'
import { mode } from 'd3-array'
import { asTable } from './formats'
import { type Grid, GridBuilder, TOP_ROWS } from './grid'
import { type Session, Unreadable } from './session'
import { spacedSplitter } from './spaced'
import { meaningOf } from './vocabulary'

export type ReadProgress = (done: number, total: number) => void

const NAMES: Record<string, string> = { '\t': 'tabs', ';': 'semicolons', '|': 'bars', ',': 'commas' }
const CHUNK = 2 ** 16

function sampleLines(text: string): string[] {
  // What is quoted may hold any separator, and line ends.
  const start = text
    .slice(0, 2 ** 20)
    .replace(/(?<=^|[,;\t|\n])"[^"]*(?:""[^"]*)*"(?=[,;\t|\n]|$)/g, (field) => field.replace(/[,;\t|\n]/g, '_'))
  const lines = start.split('\n', 400)
  return lines.filter((line) => /[^\s]/.test(line) && !line.startsWith('#'))
}

/** Whether the commas are decimal marks, in a single column or between spaces. */
function commasAreMarks(lines: string[]): boolean {
  const first = lines.findIndex((line) => /\d,\d/.test(line) || /^[\d\s.]+$/.test(line))
  if (first < 0 || /^(19|20)\d\d(,(19|20)\d\d)+$/.test(lines[first])) return false
  const body = lines.slice(first).filter((line) => /\d/.test(line))
  const onlyInNumbers =
    body.filter((line) => !/(?<!\d),|,(?!\d)|,\d+[,.]\d|\.\d\d?,/.test(line)).length >= 0.9 * body.length
  if (!onlyInNumbers) return false
  if (first > 0)
    return (
      !/,(?! )/.test(lines[first - 1]) && (!lines[first - 1].includes(',') || body.some((line) => !line.includes(',')))
    )
  return body.some((line) => /^\d+$|,\d+ +\d/.test(line.trim()))
}

function delimiterOf(sample: string[]): string | undefined {
  const lines = sample.map((line) => line.replace(/"[^"]*"/g, 'q'))
  const [comma, ...others] = [',', '\t', ';', '|'].map((mark) => {
    // Tabs that only pad the ends of lines separate nothing.
    const counts = lines
      .map((line) => (mark === '\t' ? line.trim() : line).split(mark).length)
      .filter((count) => count > 1)
    const usual = counts.length ? mode(counts) : 0
    return { mark, lines: counts.length, agreeing: counts.filter((count) => count === usual).length }
  })
  const other = others.reduce((best, one) => (one.lines > best.lines ? one : best))
  const betweenWords = lines.filter((line) => /(?<!\d),|,(?!\d)/.test(line)).length > lines.length / 2
  const commaFitsBetter = other.lines < comma.lines / 2 || (betweenWords && comma.agreeing > other.lines)
  const enough = (count: number): boolean => count >= Math.min(lines.length, Math.max(2, lines.length / 10))
  if (enough(other.lines) && !commaFitsBetter) return other.mark
  return enough(comma.lines) && !commasAreMarks(lines) ? ',' : undefined
}

/** Whether runs of tabs only line the columns up: the lines differ in their tabs, but all have as many values. */
function padsWithTabs(sample: string[]): boolean {
  const lines = sample.map((line) => line.trimEnd()).filter((line) => line.includes('\t'))
  const widths = (tabs: RegExp): number => new Set(lines.map((line) => line.split(tabs).length)).size
  return (
    widths(/\t/) > 1 &&
    widths(/\t+/) === 1 &&
    lines.some((line) => line.split('\t').length > lines[0].split('\t').length)
  )
}

/** Text that was typed with tabs in some places and spaces in others, or with spaces in its headers alone. */
function withEvenTabs(text: string, sample: string[]): string {
  const [first = '', ...body] = sample
  const widths = (lines: string[], gap: RegExp): number[] => [...new Set(lines.map((line) => line.split(gap).length))]
  const words = first.trim().split(' ')
  const heads = !first.includes('\t') && widths(body, /\t/).join() === String(words.length)
  if (heads && /(^|\t)[\d.]+(\t|$)/.test(body[0]) && words.some((word) => meaningOf(word)?.strong))
    return text.replace(first, () => words.join('\t'))
  const [width, other] = widths(
    sample.map((line) => line.trim()),
    /\s+/,
  )
  if (body.length > 1 && !other && sample.some((line) => !line.includes('\t')))
    return text.replace(/^(?!#).+$/gm, (line) => {
      const cells = line.trim().split(/\s+/)
      return cells.length === width ? cells.join('\t') : line
    })
  return padsWithTabs(sample) ? text.replace(/\t\t+/g, '\t') : text
}

/** A stretch at a time. The parser's own chunking recurses, and so keeps every chunk in memory to the end. */
function splitDelimited(text: string, delimiter: string, grid: GridBuilder, progress?: ReadProgress): void {
  for (let from = 0, size = CHUNK, chunks = 0; from < text.length;) {
    const found = text.indexOf('\n', from + size)
    const stretch = text.slice(from, found < 0 ? undefined : found)
    const plain = grid.height >= TOP_ROWS && !stretch.includes('"')
    if (plain) grid.addLines(stretch, delimiter)
    const { data, errors } = Papa.parse(plain ? '' : stretch, { delimiter, newline: '\n' })
    // The stretch may have ended inside a quoted cell.
    const open = found >= 0 && errors.some(({ code }) => code === 'MissingQuotes')
    const closing = open ? text.indexOf('"', found) : -1
    if (closing >= 0 && size < 2 * CHUNK) {
      size = Math.max(size + 256, closing - from)
      continue
    }
    const broken =
      errors.find(({ row = 0 }) => data[row]?.some((cell) => /\n./.test(cell))) ?? (open ? errors.at(-1) : undefined)
    if (broken)
      throw new Unreadable(
        `A quotation mark in row ${grid.height + (broken.row ?? 0) + 1} is never closed, so the rows after it run together. Remove or close it.`,
      )
    for (const cells of data) grid.add(cells)
    if (found < 0) return
    from = found + 1
    size = CHUNK
    if (++chunks % 16 === 0) progress?.(from, text.length)
  }
}

export function gridOfText(raw: string, session: Session, progress?: ReadProgress): Grid {
  const whole = asTable(raw, session)
  const declared = /^"?sep=(.)"?\n/i.exec(whole)
  const body = declared ? whole.slice(declared[0].length - 1) : whole
  // Spaces before an opening quotation mark would hide it from the parser.
  const text = body.includes(' "') ? body.replace(/([,;]) +(?="[^",;\n])/g, '$1') : body
  const sample = sampleLines(text)
  const delimiter = declared?.[1] ?? delimiterOf(sample)
  const grid = new GridBuilder()
  if (delimiter) {
    session.note(`Columns are separated by ${NAMES[delimiter] ?? `"${delimiter}"`}.`)
    splitDelimited(delimiter === '\t' ? withEvenTabs(text, sample) : text, delimiter, grid, progress)
    return grid.finish(delimiter)
  }
  const split = spacedSplitter(sample)
  if (split) session.note('Columns are separated by spaces.')
  for (let from = 0; from < text.length;) {
    const end = text.indexOf('\n', from)
    const line = text.slice(from, end < 0 ? undefined : end)
    grid.add(split ? split(line) : [line])
    from += line.length + 1
    if (grid.height % 50_000 === 0) progress?.(from, text.length)
  }
  return grid.finish(split && ' ')
}

/** A sheet of cells. A column keeps each distinct text once, so that each is interpreted once. */
import { DistinctTexts } from './distinct-texts'
import { checkShape } from './limits'

export interface Cells {
  texts: string[]
  /** For each row, its index in `texts`. */
  codes: Int32Array
  /** The rows of the file, counted from 1, whose text is a copy from the cell that they are merged with. */
  copies?: Set<number>
}

export interface Grid {
  height: number
  columns: Cells[]
  /** How many fields each of the first rows was written with; of delimited text only. */
  widths: number[]
  delimiter?: string
  /** Texts that we wrote from a workbook's numbers and dates, and whose form is therefore certain. */
  certain: Set<string>
  epoch?: '1900' | '1904'
}

export const TOP_ROWS = 200
const NEW_LINE = 10

const UNUSUAL = /[^ !#-&(-~]|^ | $| {2}/

/** Without the spaces, invisible marks and text guards (="12", '12) that spreadsheets leave around a value. */
export function cleaned(raw: string): string {
  if (!UNUSUAL.test(raw)) return raw
  return raw
    .replace(/[\0\u200b-\u200f\u202a-\u202e\u2060\ufeff]|\cZ/g, '')
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/^=?"([^"]*)"$|^'([^']*)'$|^'(?=[\d-])/, '$1$2')
    .trim()
    .normalize()
}

/** Collects one column. The blank text has code 0. */
export class CellsBuilder {
  private readonly raw = new DistinctTexts()
  private codes = new Int32Array(16)

  constructor() {
    this.raw.add('')
  }

  set(row: number, text: string, from = 0, to = text.length): void {
    if (row >= this.codes.length) this.resize(Math.ceil(row * 1.5))
    this.codes[row] = this.raw.add(text, from, to)
  }

  finish(height: number): Cells {
    if (height > this.codes.length) this.resize(height)
    const codes = this.codes.subarray(0, height)
    const { texts } = this.raw
    if (texts.every((text) => cleaned(text) === text)) return { texts, codes }
    const clean = new DistinctTexts()
    const renumbered = texts.map((text) => clean.add(cleaned(text)))
    for (let row = 0; row < height; row++) codes[row] = renumbered[codes[row]]
    return { texts: clean.texts, codes }
  }

  private resize(size: number): void {
    const codes = new Int32Array(size)
    codes.set(this.codes)
    this.codes = codes
  }
}

export class GridBuilder {
  height = 0
  private readonly columns: CellsBuilder[] = []
  private readonly widths: number[] = []
  private filledHeight = 0

  add(cells: string[]): void {
    let width = cells.length
    while (width > 0 && cells[width - 1] === '') width--
    if (this.height < TOP_ROWS) this.widths.push(cells.length)
    this.height++
    if (width === 0) return
    this.reach(this.height, width)
    for (let at = 0; at < width; at++) this.columns[at].set(this.height - 1, cells[at])
  }

  /** Lines that have no quotation marks. No text is made for a cell that has been seen. */
  addLines(text: string, delimiter: string): void {
    const [mark, { columns }] = [delimiter.charCodeAt(0), this]
    for (let i = 0, from = 0, at = 0; i <= text.length; i++) {
      const code = i < text.length ? text.charCodeAt(i) : NEW_LINE
      if (code !== mark && code !== NEW_LINE) continue
      if (i > from) {
        if (this.filledHeight <= this.height || at >= columns.length) this.reach(this.height + 1, at + 1)
        columns[at].set(this.height, text, from, i)
      }
      from = i + 1
      at = code === mark ? at + 1 : 0
      if (at === 0) this.height++
    }
  }

  private reach(height: number, width: number): void {
    this.filledHeight = height
    checkShape(height, Math.max(width, this.columns.length))
    while (this.columns.length < width) this.columns.push(new CellsBuilder())
  }

  finish(delimiter?: string): Grid {
    const columns = this.columns.map((column) => column.finish(this.filledHeight))
    return { height: this.filledHeight, columns, widths: this.widths, delimiter, certain: new Set() }
  }
}

export const textAt = ({ texts, codes }: Cells, row: number): string => texts[codes[row]] ?? ''
export const rowOf = (columns: Cells[], row: number): string[] => columns.map((column) => textAt(column, row))

/** The given rows of a column, with only the texts that they use. */
export function pickCells({ texts, codes }: Cells, rows: Int32Array): Cells {
  const renumbered = new Int32Array(texts.length).fill(-1)
  const picked: Cells = { texts: [], codes: new Int32Array(rows.length) }
  for (let i = 0; i < rows.length; i++) {
    const code = codes[rows[i]]
    if (renumbered[code] < 0) renumbered[code] = picked.texts.push(texts[code]) - 1
    picked.codes[i] = renumbered[code]
  }
  return picked
}

/** A column whose text in each row is computed. */
export function cellsFrom(height: number, textOf: (row: number) => string): Cells {
  const builder = new CellsBuilder()
  for (let row = 0; row < height; row++) builder.set(row, textOf(row))
  return builder.finish(height)
}

/** For each row, the value of its text. */
export function spread({ codes }: Cells, values: ArrayLike<number>): Float64Array {
  const result = new Float64Array(codes.length)
  for (let i = 0; i < codes.length; i++) result[i] = values[codes[i]]
  return result
}

/** How many rows have each text. */
export function tally({ texts, codes }: Cells): Float64Array {
  const counts = new Float64Array(texts.length)
  for (let i = 0; i < codes.length; i++) counts[codes[i]]++
  return counts
}

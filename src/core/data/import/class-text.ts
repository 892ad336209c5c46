/** What one cell says as a length class: 12.5, 10-12, [9,12), <20, 60+, X12.5. */
import { type Mark, parseNumber } from './number-text'
import { folded } from './words'

export type ClassLabel =
  { type: 'bare'; at: number } | { type: 'range'; at: number; to: number } | { type: 'below' | 'above'; at: number }

const N = String.raw`(\d[\d.,]*|\.\d+)`
const RANGE = new RegExp(String.raw`^[[(\]]?${N} ?(?:[-–—−~_:]+ ?<?|to|a|ate|hasta|s/?d|\.\.|\|-+|; ?) ?${N}[)\][]?$`)
const INTERVAL = /^[[(\]] ?(-?inf|[\d.]+) ?, ?(\+?inf|[\d.]+) ?[)\][]$/
const BELOW = new RegExp(
  `^(?:<=?|=<|≤|under|below|less than|up to|menos de|moins de|kurang dari) ?${N}$|^${N} (?:or|and) (?:less|under|below)$`,
)
const ABOVE = new RegExp(
  `^(?:>=?|=>|≥|over|above|more than|ma[i]?s de|plus de|lebih dari) ?${N}$|^${N} ?(?:\\+|plus|(?:or|and|&|y|o|e|ou|et) (?:more|over|above|up|mai?s|plus))$`,
)

export function parseClass(cell: string, mark: Mark = 'point'): ClassLabel | undefined {
  const plain = parseNumber(cell, mark)
  if (!Number.isNaN(plain)) return { type: 'bare', at: plain }
  const text = folded(cell).replace(/ ?[cm]m\b/g, '')
  const value = (digits: string): number => parseNumber(digits, mark)
  const [, from, to] = INTERVAL.exec(text) ?? RANGE.exec(text) ?? []
  const below = from?.endsWith('inf') ? to : BELOW.exec(text)?.slice(1).find(Boolean)
  const above = to?.endsWith('inf')
    ? from
    : (ABOVE.exec(text)?.slice(1).find(Boolean) ?? /^([\d.,]+) ?-$/.exec(text)?.[1])
  let label: ClassLabel | undefined
  if (below) label = { type: 'below', at: value(below) }
  else if (above) label = { type: text.endsWith('-') ? 'bare' : 'above', at: value(above) }
  else if (from && value(to) > value(from)) label = { type: 'range', at: value(from), to: value(to) }
  return label && !Number.isNaN(label.at) ? label : undefined
}

/** A header without the prefix that R, or a database, needs before a digit. */
export function withoutPrefix(header: string): string {
  const text = header.replace(
    /^([xlfmu]|[tfs]l|(?:len|length|size)(?:[ _.]?(?:class|bin|cl))?|talla|cl|cm|mm|bin|class|n)[ _.]?(?=\d)/i,
    '',
  )
  return text !== header && /^x\d+\.$/i.test(header) ? `${text.slice(0, -1)}+` : text
}

export const isClass = (text: string): boolean => parseClass(text) !== undefined

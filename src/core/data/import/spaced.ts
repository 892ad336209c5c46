/** Text whose columns are set apart by spaces, lined up or not. */
import { max, mode } from 'd3-array'
import { cleaned } from './grid'
import { headsATable } from './header-row'

type Splitter = (line: string) => string[]

const byWords: Splitter = (line) => line.match(/"[^"]*"|\S+(?: \([^\s)]*\))?/g) ?? []
const byGaps: Splitter = (line) => line.trim().split(/\s{2,}/)

const isData = (line: string): boolean => {
  const words = byWords(line)
  const values = words.filter((word) => /^"?[<>[(]?=?-?[\d.,]*\d/.test(word))
  return values.length > 0 && values.length >= words.length / 4
}

/** Cuts at the positions that are blank in every line. */
function byPosition(header: string, body: string[]): Splitter | undefined {
  const used = (lines: string[], at: number): boolean => lines.some((line) => (line[at] ?? ' ') !== ' ')
  const all = [header, ...body]
  const spans: { from: number; to: number; filled: boolean }[] = []
  for (let at = 0, width = max(all, (line) => line.length) ?? 0; at < width; at++) {
    if (!used(all, at)) continue
    if (spans.at(-1)?.to !== at) spans.push({ from: at, to: at, filled: false })
    const span = spans[spans.length - 1]
    span.to = at + 1
    span.filled ||= used(body, at)
  }
  // A word with nothing under it is part of the header that is one space away, as is a cell's second word.
  const starts = spans.filter((span, i) => {
    const before = spans[i - 1]
    if (!before) return true
    const touches = span.from - before.to === 1 && header[before.to - 1] !== ' ' && header[span.from] !== ' '
    return header.slice(span.from, span.to).trim() !== '' && !(touches && !(span.filled && before.filled))
  })
  if (starts.length < 2) return undefined
  const cuts = starts.map(({ from }, i) => (i ? from : 0))
  return (line) => {
    const cutsAWord = cuts.some((at) => at > 0 && /^\S\S$/.test(line.slice(at - 1, at + 1)))
    return cutsAWord ? byGaps(line) : cuts.map((at, i) => line.slice(at, cuts[i + 1]))
  }
}

/** How to split the lines; nothing for a single column. */
export function spacedSplitter(sample: string[]): Splitter | undefined {
  const lines = sample.filter((line) => /[\p{L}\d]/u.test(line))
  const data = lines.filter(isData)
  const plain = data.filter((line) => /^\s*\S+( ?[cm]m| \d\d?\/(2|4|8|16))?\s*$/i.test(line))
  if (plain.length >= 0.8 * data.length) return undefined
  const usualOf = (split: Splitter): number => mode(data.map((line) => split(line).length))
  const start = lines.findIndex(
    (line, i) => lines.slice(i, i + 3).every(isData) && byWords(line).length <= usualOf(byWords) + 3,
  )
  // Headers that are dates or classes look like data.
  const first = start < 0 ? 0 : start + Number(headsATable(byWords(lines[start]).map(cleaned)))
  const body = lines.slice(first).filter(isData)
  if (body.length === 0) return byWords
  const above = lines[first - 1] ?? body[0]
  for (const split of [byGaps, byWords]) {
    const usual = usualOf(split)
    const even = usual > 1 && body.every((line) => split(line).length === usual)
    if (even && split(above).length === usual) return split
  }
  const even = body.every((line) => byWords(line).length === usualOf(byWords))
  if (even && byWords(above).length === usualOf(byWords) - 1) return byWords
  return byPosition(above, body) ?? byPosition(body[0], body) ?? byWords
}

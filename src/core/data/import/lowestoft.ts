/** Lowestoft VPA files: lines of bare numbers that give the years and ages, then a row of ages for each year. */
import { range } from 'd3-array'
import { quote, type Session, Unreadable } from './session'

interface Line {
  text: string
  cells: string[]
  /** The numbers that it starts with. */
  numbers: number[]
}

function lineOf(text: string): Line {
  // Where spaces part the numbers, commas within them mark thousands.
  const cells = text
    .trim()
    .split(/\d\s+\d/.test(text) && /\d,\d{3}\b/.test(text) ? /\s+/ : /[\s,]+/)
    .filter(Boolean)
  const words = cells.findIndex((cell) => !/^[\d.]+$/.test(cell))
  return { text, cells, numbers: cells.slice(0, words < 0 ? undefined : words).map(Number) }
}

const areYears = ({ numbers: [from, to, more] }: Line): boolean => from > 1850 && to >= from && to < 2100 && !more
const areAges = ({ numbers: [from, to, more] }: Line): boolean => to > from && to < 100 && !more

/** Each row stays on the line that it has in the file. `skip` is the number of cells before the first age. */
function tableAt(lines: Line[], years: Line, ages: Line, start: number, skip: number): string {
  const [[from, to], [youngest, oldest]] = [years.numbers, ages.numbers]
  const all = range(youngest, oldest + 1)
  const rows = lines
    .slice(start)
    .filter(({ cells }) => cells.length > 0)
    .slice(0, to - from + 1)
    .map(({ cells }, at) => [from + at, ...cells.slice(0, skip + all.length)].join('\t'))
  const headers = ['year', ...(skip ? ['effort'] : []), ...all.map((age) => `age ${age}`)].join('\t')
  return [lines[0].text.replaceAll('\t', ' ') + '\n'.repeat(start - 2), headers, ...rows].join('\n')
}

/** A tuning file has, for each fleet, its name, years, season and ages, and starts each row with the effort. */
function fromFleets(lines: Line[], session: Session): string | undefined {
  const starts = range(3, lines.length - 3).filter(
    (at) => areYears(lines[at]) && lines[at + 1].numbers.length === 4 && areAges(lines[at + 2]),
  )
  if (starts[0] !== 3 || !(lines[1].numbers[0] > 100 && lines[1].numbers.length === 1)) return undefined
  const names = starts.map((at) => lines[at - 1].cells.join(' '))
  session.parts = names
  const { sheet = names.length === 1 ? names[0] : undefined } = session.given
  const at = starts[names.indexOf(sheet ?? '')]
  if (!at)
    throw new Unreadable(
      'This is a Lowestoft tuning file. Which of its fleets is to be read?',
      'sheet',
      names.map((value) => ({ value, label: value })),
    )
  session.note(`The fleet ${quote(sheet ?? '')} of a Lowestoft tuning file. Its numbers are not divided by the effort.`)
  return tableAt(lines, lines[at], lines[at + 2], at + 3, 1)
}

/** After the title come the sex and type, the years, the ages and the form. */
function fromCatches(lines: Line[], session: Session): string | undefined {
  const filled = lines.filter(({ cells }) => cells.length > 0)
  const at = [2, 3].find((one) => filled[one + 3] && areYears(filled[one]) && areAges(filled[one + 1]))
  if (!at || filled[at - 1].numbers.length !== 2 || filled[at + 2].numbers.length !== 1) return undefined
  if (filled[at - 1].numbers[1] !== 2 || filled[at + 2].numbers[0] !== 1)
    throw new Unreadable(
      'This is a Lowestoft VPA file, but not of catch numbers by year and age. Choose the one that is, usually named cn or canum.',
    )
  session.note('A Lowestoft VPA file of catch numbers at age.')
  const first = filled.slice(at + 3).find(({ cells }) => /^[-\d.]/.test(cells[0]))
  return first && tableAt(lines, filled[at], filled[at + 1], lines.indexOf(first), 0)
}

/** The file as an ordinary table, if it is one of these. */
export function fromLowestoft(text: string, session: Session): string | undefined {
  if (!/^\s*[12]\d{3}[\s,]+[12]\d{3}\b/m.test(text.slice(0, 1000))) return undefined
  const lines = text.slice(0, 500_000).split('\n').map(lineOf)
  return fromFleets(lines, session) ?? fromCatches(lines, session)
}

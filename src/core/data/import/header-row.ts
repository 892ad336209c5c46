/** Finds the row of headers among titles, notes and data. */
import { parseAge } from './age-text'
import { isClass, parseClass, withoutPrefix } from './class-text'
import { isDate, isWrittenDate, monthOf, parseDate, spanOfYears } from './date-text'
import { isMissing, isNumber, parseNumber } from './number-text'
import { meaningOf } from './vocabulary'

const CANDIDATES = 80

const filledOf = (cells: string[]): string[] => cells.filter((cell) => cell !== '')
const isSmallNumber = (cell: string): boolean => /^[012]?\d\+?$/.test(cell)
const isValue = (cell: string): boolean => /\d/.test(cell) && (isClass(cell) || isDate(cell))

const isYearCell = (cell: string): boolean => /^\d{4}年?$/.test(cell)
const isMonthCell = (cell: string): boolean => /^\d\d?月?$|^[IVX]{1,4}$/.test(cell)

const rise = (cells: string[]): boolean =>
  cells.slice(1).every((cell, at) => parseNumber(cell) > parseNumber(cells[at]))

const isUnit = (cell: string): boolean =>
  /^[([]?(cm|mm|k?g|days?|d|years?|yrs?|y|n|no\.?|%|-|[dmy]+[-/.][dmy]+[-/.][dmy]+)[)\]]?$/i.test(cell)

/** Whether a row's numbers and dates are the headings of a length table: all dates, or rising classes. */
export function headsATable(cells: string[]): boolean {
  const values = cells.filter((cell) => isDate(cell) || isClass(withoutPrefix(cell)))
  if (values.length === 0) return false
  if (values.every((cell) => isDate(cell) || spanOfYears(cell))) return values.length > 1 || cells.length <= 2
  const at = values.map((cell) => parseClass(withoutPrefix(cell))?.at ?? NaN)
  const steps = at.slice(1).map((value, i) => value - at[i])
  const even = steps.filter((step, i) => step > 0 && Math.abs(step - steps[i - 1]) < 0.05 * step).length
  const restarts = steps.filter((step) => !(step >= 0)).length
  // The classes may be listed twice, once for each sex.
  const twice = restarts === 1 && at.length >= 6 && at.slice(at.length / 2).every((value, i) => value === at[i])
  return values.length >= 3 && (restarts === 0 || twice) && even >= (steps.length - 1 - 2 * restarts) / 2
}

/** The index of the header row, or −1 where the data start without one. */
export function findHeaderRow(top: string[][]): number {
  const rows = top.map((cells, index) => ({ index, cells: filledOf(cells) })).filter(({ cells }) => cells.length > 0)
  const widths = rows
    .filter(({ cells }) => cells.some(isValue))
    .map(({ cells }) => cells.length)
    .sort((a, b) => a - b)
  const width = widths[Math.floor(widths.length * 0.75)] ?? 1
  let best = { index: -1, score: 0, ofSamples: false }
  let dataAbove = 0
  for (const [at, { index, cells }] of rows.slice(0, CANDIDATES).entries()) {
    if (dataAbove > 8) break
    const values = cells.filter(isValue)
    const words = cells.filter((cell) => !isValue(cell) && !isMissing(cell))
    const roles = new Set(words.map((cell) => (cell.endsWith(':') ? undefined : meaningOf(cell)?.role)).filter(Boolean))
    const next = rows[at + 1]?.cells ?? []
    // One date beside one word is more often "Date:, 3 May" above the table, or a row of it.
    const across =
      headsATable(cells) &&
      (cells.filter(isDate).length !== 1 || (words.length === 0 && width === 1) || roles.has('length'))
    const sameAsNext = across && values.length <= 2 && next.filter(isDate).length === values.length
    let score = 2 * Math.min(roles.size, 3) + 3 * Math.min(1, cells.length / width) - 2 * dataAbove
    const numbered =
      words[0] === cells[0] &&
      roles.has('length') &&
      values.length > 1 &&
      ((values.every(isSmallNumber) && new Set(values).size > values.length / 2) ||
        (words.length === 1 && rise(values)))
    if (across && !sameAsNext) score += roles.has('length') && best.ofSamples ? 4 : 3
    else if (numbered) score += 1
    else if (values.length > 0) score -= values.length >= words.length ? 8 : 4
    // R heads its row names with nothing.
    const besideNames = index === 0 && width === 2 && !top[0][0] && roles.size === 1
    if (cells.length === 1 && width > 1 && !besideNames) score -= 5
    if (best.index === index - 1 && at > 0 && cells.every(isUnit)) continue
    if (next.some(isValue)) score += 1
    if (cells[0].startsWith('#') && (cells.length < width || cells.length > width + 1)) score -= 5
    // Under "Year, 2003, 2004…" may come rows that describe the samples, before the table itself.
    const ofSamples = across && (roles.has('year') || roles.has('date')) && values.every(isDate)
    if (score > best.score) best = { index, score, ofSamples }
    if (
      !(best.ofSamples && !isValue(cells[0])) &&
      values.length > 0 &&
      cells.length >= width / 2 &&
      !cells[0].endsWith(':') &&
      best.index >= 0 &&
      best.index < index &&
      best.score > 3
    )
      dataAbove++
  }
  return best.index
}

/** `upper` may leave blanks under a heading that spans several columns. */
function joined(upper: string[], lower: string[]): string[] {
  let span = ''
  return lower.map((cell, at) => {
    if (upper[at] || !cell) span = upper[at]
    const overDates = meaningOf(span)?.role === 'count' && !isDate(span) && isDate(cell)
    if (!span || span === cell || overDates || (isDate(span) && /^(total|sum)/i.test(cell))) return cell
    // Months numbered under a year.
    if (isYearCell(span) && isMonthCell(cell)) return `${parseInt(span)}-${monthOf(cell)}`
    return `${span} ${cell}`.trim()
  })
}

interface Headers {
  names: string[]
  first: number
  last: number
  /** The words that span a row of classes, ages or dates. */
  banner?: string
}

/** The headers, joined with a second row where they take two, and the rows that they span. */
export function headersAt(top: string[][], index: number): Headers {
  const names = top[index]
  const [above, below] = [index - 1, index + 1].map((at) =>
    top[at] && !top[at][0].startsWith('# ') && top[at][0] !== '#' ? top[at] : names.map(() => ''),
  )
  const under = filledOf(below)
  const withBelow = { first: index, last: index + 1 }
  if (under.length > 0 && under.every(isUnit) && !under.every(isMissing))
    return {
      ...withBelow,
      names: names.map((name, at) =>
        below[at] && !isMissing(below[at]) ? `${name} (${below[at].replace(/[()[\]]/g, '')})` : name,
      ),
    }
  // A header that is merged over two rows comes to both.
  const merged = (other: string[]): boolean => other.some((cell, at) => cell && cell === names[at] && !isValue(cell))
  const gaps = below.some((cell, at) => cell && !names[at])
  const numbered = (cells: string[]): boolean => cells.filter((cell) => isValue(cell) || parseAge(cell)).length > 2
  const [upper, lower] = gaps ? [names, below] : [above, names]
  if (merged(gaps ? below : above) && lower.some((cell, at) => cell && !upper[at]) && !upper.some(isValue))
    return {
      names: numbered(lower) ? lower.map((cell, at) => cell || upper[at]) : joined(upper, lower),
      first: gaps ? index : index - 1,
      last: gaps ? index + 1 : index,
      ...(numbered(lower) && { banner: upper.filter((cell, at) => lower[at] && cell !== lower[at]).join(' ') }),
    }
  // A corner heading may stand a row higher than the classes or dates beside it.
  if (
    (gaps || under.every(isWrittenDate)) &&
    names[0] &&
    !below[0] &&
    under.length > 1 &&
    ((under.every(isValue) && headsATable(under)) ||
      (under.length > 2 && under.every(parseAge) && !under.every(isValue)))
  )
    return {
      ...withBelow,
      names: below.map((cell, at) => cell || names[at]),
      banner: names.filter((_, at) => below[at]).join(' '),
    }
  const years = filledOf(names).filter(isYearCell)
  const numberedMonths =
    years.length > 0 &&
    !isNumber(below[0]) &&
    under.filter(isMonthCell).length > 2 &&
    under.filter(isNumber).every((cell) => Number(cell) <= 12)
  const secondRow = under.length > 1 && !under.some(isValue) && !under.every(isMissing) && (gaps || years.length > 0)
  if (secondRow || (numberedMonths && gaps)) return { ...withBelow, names: joined(names, below) }
  const filled = filledOf(names)
  const repeats = new Set(filled).size < filled.length
  const yearless = filled.some((cell) => {
    const date = parseDate(cell)
    return date?.form === 'known' && !date.year
  })
  const spans = filledOf(above.slice(1))
  // Over headers that mostly differ, it only tells apart those that do not.
  const isRepeated = (name: string): boolean => filled.indexOf(name) !== filled.lastIndexOf(name)
  const isBanner = !yearless && filled.length > 8 && filled.filter(isRepeated).length < filled.length / 3
  if (
    spans.length > 0 &&
    (yearless || filled.slice(1).every(isSmallNumber)
      ? spans.every(isDate) || (yearless && spans.some(isYearCell))
      : repeats &&
        filledOf(above).length > 1 &&
        new Set(joined(above, names)).size > new Set(names).size + 1 - Number(filled.length < 6))
  )
    return {
      names: joined(above, names).map((name, at) => (isBanner && !isRepeated(names[at]) ? names[at] : name)),
      first: index - 1,
      last: index,
    }
  const corner =
    spans.length > 0
      ? names.map(
          (name, at) => name || above[at] || (top[index - 2]?.filter(Boolean).length > 1 && top[index - 2][at]) || '',
        )
      : names
  return { names: corner, first: index, last: index }
}

/** From columns of dates, or of years, months and days, to decimal years. */
import { mean } from 'd3-array'
import { decimalYear, midHalfMonth, midMonth, midYear, MONTH_NAMES } from '../calendar'
import type { TimePrecision } from '../types'
import { settleDateOrder, type Written } from './date-order'
import {
  type DateParts,
  type DateText,
  fullYear,
  inOrder,
  isDate,
  isValid,
  monthOf,
  parseDate,
  serialToIso,
  spanOfYears,
  splitHalf,
} from './date-text'
import { cellsFrom, spread, textAt } from './grid'
import { isMissing } from './number-text'
import { quote, type Session, setting, Unreadable } from './session'
import type { Column } from './column'
import type { Table } from './table'
import { yearInTitles } from './titles'
import { meaningOf } from './vocabulary'
import { folded } from './words'

export interface Times {
  values: Float64Array
  /** Days since 1970 of each calendar date; NaN for a decimal year. */
  days: () => Float64Array
  precision: TimePrecision
}

export const FINE_TO_COARSE = ['day', 'half-month', 'month', 'year', 'none'] as const

function precisionOf({ month, day, half }: DateParts): TimePrecision {
  return day ? 'day' : half ? 'half-month' : month ? 'month' : 'year'
}

function timeOf({ year = NaN, month, day, half }: DateParts): number {
  if (!month) return midYear(year)
  return day ? decimalYear(year, month, day) : half ? midHalfMonth(year, month, half) : midMonth(year, month)
}

/** Forms that only a whole column reveals: 2019.03 as a month, 1998/99 as a season, Mar-1 as a half-month. */
function parseColumn({ texts }: Column, session: Session): (DateText | undefined)[] {
  const filled = texts.filter((text) => !isMissing(text))
  const all = (test: (text: string) => boolean): boolean => filled.length > 1 && filled.every(test)
  const reparsed = (change: (text: string) => string): (DateText | undefined)[] =>
    texts.map((text) => parseDate(change(text)))
  if (all((text) => /^x?\d{4}\.(0[1-9]|1[0-2]?)$/i.test(text))) {
    session.note(`${quote(filled[0])} is read as a year and a month.`)
    return reparsed((text) => text.replace(/\.1$/, '.10').replace('.', '-'))
  }
  if (all((text) => /^\d{6}$/.test(text)) && filled.filter(isDate).length < filled.length / 2)
    return reparsed((text) => text.replace(/(..)(..)(..)/, '$1-$2-$3'))
  if (all((text) => /^(\d{9}|1\d{9})$/.test(text))) {
    session.note('The dates are seconds since 1970.')
    return reparsed((text) => (isMissing(text) ? '' : new Date(1000 * Number(text)).toISOString().slice(0, 10)))
  }
  if (filled.length > 1 && filled.filter(spanOfYears).length >= 0.8 * filled.length) {
    const middle = (text: string): string => String(Math.floor(mean(spanOfYears(text) ?? []) ?? 0))
    session.warn('coarse-dates', `A period such as ${quote(filled[0])} is dated to the middle of ${middle(filled[0])}.`)
    return reparsed(middle)
  }
  const dates = reparsed((text) => text.replace(/\*+$/, ''))
  const parts = dates.flatMap((date) => (date?.form === 'known' ? [date] : []))
  if (
    parts.length > 1 &&
    parts.every(({ year, day }) => !year && (day === 1 || day === 2)) &&
    parts.some(({ day }) => day === 2)
  )
    return dates.map((date) =>
      date?.form === 'known' ? { form: 'known', month: date.month, half: date.day as 1 | 2 } : date,
    )
  return dates
}

/** The year of a table that has none in its cells: the user's, or the only one in its title or the sheet's name. */
export function yearFromOutside(table: Table, session: Session): number | undefined {
  if (session.given.sampleYear !== undefined) return session.given.sampleYear
  const year = yearInTitles(table.titles)
  if (year) session.note(`The year, ${year}, is taken from the title.`)
  return year
}

function warnOfSwaps(column: Column, table: Table, written: Written[], session: Session): void {
  const stored = column.texts.filter((text) => table.certain.has(text) && /^\d{4}-\d\d-\d\d$/.test(text))
  const typed = written.filter(({ date }) => date.form !== 'yearFirst')
  const refused = typed.every(({ date }) => Math.max(date.fields[0], date.fields[1]) > 12)
  if (stored.length > 2 && typed.length > 2 && refused && stored.every((text) => Number(text.slice(8)) <= 12))
    session.doubt(
      'dates-swapped',
      `In column ${quote(column.name)} the spreadsheet holds days up to 12 as dates and later days as text. It has probably swapped day and month in the former: check them against the original.`,
    )
}

/** Reads date columns together, so that they share one order. `months` may settle that order. */
export function readDates(columns: Column[], table: Table, session: Session, months?: Column): Times[] {
  const parsed = columns.map((column) => parseColumn(column, session))
  const written = columns.flatMap((column, at) => {
    const monthCodes = new Int32Array(column.texts.length)
    if (months) column.codes.forEach((code, row) => (monthCodes[code] = months.codes[row]))
    const own = column.texts.flatMap((text, code): Written[] => {
      const date = parsed[at][code]
      const month = months && monthOf(months.texts[monthCodes[code]])
      return date && 'fields' in date && !table.certain.has(text) ? [{ text, date, month }] : []
    })
    warnOfSwaps(column, table, own, session)
    return own
  })
  const others = (): Written[] =>
    table.columns
      .filter(({ name }) => meaningOf(name)?.role === 'date')
      .flatMap(({ texts }) => texts.slice(0, 400))
      .flatMap((text) => {
        const date = parseDate(text)
        return date && 'fields' in date && date.form === written[0].date.form ? [{ text, date }] : []
      })
  const order = settleDateOrder(written, session, others)

  const fromSerial = (value: number): DateParts => {
    const stated = session.given.epoch ?? table.epoch
    const iso = serialToIso(value, stated)
    if (stated) session.note(`Dates are Excel's day numbers, counted from ${stated}.`)
    else
      session.warn(
        'epoch-assumed',
        "The dates are Excel's day numbers, taken to count from 1900. If they come from an old Mac workbook, set the epoch to 1904: they are then four years later.",
        setting('The days count from 1900', { epoch: '1900' }),
      )
    const [year, month, day] = iso.split('-').map(Number)
    return { year, month, day }
  }
  let outside: number | undefined
  const partsOf = (date: DateText, text: string): DateParts | undefined => {
    if ('value' in date) return fromSerial(date.value)
    if (date.form !== 'known') return inOrder(date, table.certain.has(text) ? 'ymd' : order)
    if (date.year) return date
    outside ??= yearFromOutside(table, session)
    if (outside === undefined)
      throw new Unreadable(`The date ${quote(text)} has no year. Give the year of the samples.`, 'sampleYear')
    return isValid({ ...date, year: outside }) ? { ...date, year: outside } : undefined
  }

  return columns.map((column, at) => {
    const precisions = new Set<TimePrecision>()
    const days = new Float64Array(column.texts.length).fill(NaN)
    const decimal = parsed[at].some((date) => date?.form === 'decimal')
    const withYears = parsed[at].filter((date) => date && (date.form !== 'known' || date.year)).length
    const values = parsed[at].map((date, code) => {
      const text = column.texts[code]
      if (!date || (withYears > parsed[at].length / 2 && date.form === 'known' && !date.year)) return NaN
      // Among decimal years, 1990 is the start of that year.
      if (decimal && /^\d{4}([.,]\d+)?$/.test(text)) return Number(text.replace(',', '.'))
      const parts = partsOf(date, text)
      if (!parts) return NaN
      if (parts.shortYear) session.note('Two-digit years are read as 1940 to 2039.')
      precisions.add(precisionOf(parts))
      if (parts.year && parts.month)
        days[code] =
          Date.UTC(parts.year, parts.month - 1, parts.day ?? (parts.half ? 15 * parts.half - 7 : 15)) / 86_400_000
      return timeOf(parts)
    })
    if (decimal) session.note('Times are decimal years.')
    if (precisions.size > 1)
      session.warn(
        'coarse-dates',
        `Some dates in column ${quote(column.name)} give only a month or a year; they are put at its middle.`,
      )
    const precision = decimal ? 'day' : (FINE_TO_COARSE.find((one) => precisions.has(one)) ?? 'none')
    return { values: spread(column, values), days: () => spread(column, days), precision }
  })
}

const HALF_WORDS = { '1': 'early', '2': 'late' }

/** One column of dates from separate ones. Months are written by name, which leaves no order to decide. */
export function joinDate(
  parts: Partial<Record<'year' | 'month' | 'halfMonth' | 'day', Column>>,
  year?: number,
): Column {
  const columns = [parts.year, parts.month, parts.halfMonth, parts.day].filter((column) => column !== undefined)
  const whole = (text: string): string => text.replace(/[.,]0+$/, '').replace(/^([12])[,. ](\d{3})$/, '$1$2')
  const textOf = (row: number): string => {
    const [y, m, h, d] = [parts.year, parts.month, parts.halfMonth, parts.day].map((column) => {
      const text = column ? whole(textAt(column, row)) : ''
      return isMissing(text) ? '' : text
    })
    const full = parts.year ? (/^\d\d?$/.test(y) ? String(fullYear(Number(y))) : y) : String(year)
    // Without a month, half-months are numbered through the year.
    const number = parts.month ? monthOf(m) : Math.ceil(Number(h) / 2)
    if (!full || (!m && !h)) return parts.month ? '' : full
    const halfNumber =
      /^\d+$/.test(h) && (Number(h) <= 2 || Math.ceil(Number(h) / 2) === number)
        ? 2 - (Number(h) % 2)
        : splitHalf(folded(h)).half
    const within = d || (h ? HALF_WORDS[halfNumber as 1 | 2] : '')
    const month = number ? MONTH_NAMES[number - 1] : parseDate(m) && m
    return month && within !== undefined ? `${within} ${month} ${full}`.trim() : `year ${full}, month ${m} ${h}`.trim()
  }
  const known = new Map<number, string>()
  const cells = cellsFrom(columns[0].codes.length, (row) => {
    let key = 0
    for (const { texts, codes } of columns) key = key * texts.length + codes[row]
    return known.get(key) ?? (known.set(key, textOf(row)).get(key) as string)
  })
  return { ...cells, name: columns.map(({ name }) => name).join(', ') }
}

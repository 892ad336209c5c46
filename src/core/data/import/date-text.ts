/** What one cell says as a date, before the order of day and month is known. */
import { daysInMonth } from '../calendar'
import { parseNumber } from './number-text'
import type { ImportSettings } from './types'
import { folded } from './words'

export type DateOrder = NonNullable<ImportSettings['dateOrder']>

export interface DateParts {
  year?: number
  month?: number
  day?: number
  half?: 1 | 2
  shortYear?: boolean
}

export type DateText =
  | ({ form: 'known' } & DateParts)
  | { form: 'yearFirst' | 'yearLast' | 'short'; fields: number[]; dotted: boolean }
  | { form: 'serial' | 'decimal'; value: number }

// English, Spanish, Portuguese, French, Indonesian and German. Any start of three letters or more names a month.
const MONTHS = [
  'january enero janeiro janvier januari',
  'february febrero fevereiro fevrier februari pebruari',
  'march marzo marco mars maret marz mrz',
  'april abril avril',
  'mayo maio mei',
  'june junio junho juin',
  'july julio julho juillet',
  'august agosto aout agustus agt ags',
  'september septiembre setiembre setembro septembre',
  'october octubre outubro octobre oktober',
  'november noviembre novembro novembre nopember',
  'december diciembre dezembro decembre desember dezember',
].map((names) => names.split(' '))

// Italian, Dutch, Scandinavian, Turkish, Polish and Russian, whose starts would be taken for too many other words.
const WHOLE_MONTHS = [
  'gennaio gen ocak styczen январь января янв',
  'febbraio subat luty февраль февраля фев',
  'maart mrt marts marzec март марта мар',
  'aprile nisan kwiecien апрель апреля апр',
  'maggio mag maj mayis маи мая',
  'giugno giu juni haziran czerwiec июнь июня июн',
  'luglio lug juli temmuz lipiec июль июля июл',
  'augusti agustos sierpien август августа авг',
  'settembre eylul wrzesien сентябрь сентября сен',
  'ottobre ott ekim pazdziernik октябрь октября окт',
  'kasim listopad ноябрь ноября ноя',
  'dicembre aralik grudzien декабрь декабря дек',
].map((names) => names.split(' '))

export function monthNamed(word: string): number | undefined {
  if (word.length < 3) return undefined
  const whole = WHOLE_MONTHS.findIndex((names) => names.includes(word.replaceAll('ı', 'i')))
  if (whole >= 0) return whole + 1
  const found = MONTHS.flatMap((names, at) => (names.some((name) => name.startsWith(word)) ? [at + 1] : []))
  return found.length === 1 ? found[0] : undefined
}

/** Two-digit years run from 1940 to 2039, whatever the computer's clock says. */
export const fullYear = (short: number): number => short + (short < 40 ? 2000 : 1900)
export const isYear = (value: number): boolean => value >= 1850 && value < 2100

export const middleOfQuarter = (quarter: number): number => 3 * quarter - 1

/** The first and last year of 1990-1994 or 1998/99. */
export function spanOfYears(text: string): [number, number] | undefined {
  const [, first, last] = /^(\d{4}) ?[-/–] ?(\d\d|\d{4})$/.exec(text) ?? []
  const from = Number(first)
  const to = last?.length === 4 ? Number(last) : (from + 1) % 100 === Number(last) ? from + 1 : NaN
  return isYear(from) && isYear(to) && to > from ? [from, to] : undefined
}

export function serialToIso(serial: number, epoch: ImportSettings['epoch']): string {
  const days = Math.floor(serial + 1e-7) - (epoch === '1904' ? 24_107 : 25_569)
  return Math.abs(days) < 2e6 ? new Date(days * 86_400_000).toISOString().slice(0, 10) : String(serial)
}

export function isValid({ year = 2000, month = 1, day = 1 }: DateParts): boolean {
  return isYear(year) && month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month)
}

const known = (parts: DateParts): DateText | undefined => (isValid(parts) ? { form: 'known', ...parts } : undefined)
const yearOf = (digits: string): DateParts =>
  digits.length > 2 ? { year: Number(digits) } : { year: fullYear(Number(digits)), shortYear: true }

const CLOCK =
  /(?:[ t,]+|(?<=\d{4}):)\d{1,2}[:h]\d\d(:\d\d([.,]\d+)?)? ?([ap]\.? ?m\.?)? ?(z|utc|gmt|[a-z]{2,3}t)? ?([-+]\d\d(:?\d\d)?)?(?= \d{4}$|$)/
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun|lun|mart|mardi|mier|mer|jue|jeu|vie|ven|sab|sam|dom|dim)[a-z]*\.?,? /
const FIRST_HALF = /\b(i|early|first half|1st half|h1|1a? ?(q|quincena|quinzena|quinzaine)|a$)\b/
const SECOND_HALF = /\b(ii|late|second half|2nd half|h2|2a? ?(q|quincena|quinzena|quinzaine)|b$)\b/
const ROMAN = ['i', 'ii', 'iii', 'iv', 'v', 'vi', 'vii', 'viii', 'ix', 'x', 'xi', 'xii']

/** The month in a cell of its own: 4, IV, April or 4月. */
export function monthOf(text: string): number | undefined {
  const value = parseNumber(text.replace(/月$/, ''))
  const word = folded(text).replace(/\.$/, '')
  return Number.isInteger(value) ? value : ROMAN.indexOf(word) + 1 || monthNamed(word)
}

/** Which half of the month a text names by the days that it spans or by a word, and the text without that. */
export function splitHalf(text: string): { half?: 1 | 2; rest: string } {
  const span = /(?<![\d-])(0?1 ?[-–] ?1[45]|1[56] ?[-–] ?(?:2[89]|3[01]|end))(?!\d)/.exec(text)
  if (span) return { half: /^0?1\D/.test(span[0]) ? 1 : 2, rest: text.replace(span[0], ' ') }
  if (SECOND_HALF.test(text)) return { half: 2, rest: text.replace(SECOND_HALF, ' ') }
  return FIRST_HALF.test(text) ? { half: 1, rest: text.replace(FIRST_HALF, ' ') } : { rest: text }
}

function withMonthName(text: string, month: number): DateText | undefined {
  const { half, rest } = splitHalf(text)
  const numbers = rest.match(/\d+/g) ?? []
  if (numbers.length === 0) return known({ month, half })
  if (numbers.length === 1) {
    const dayAlone = !half && numbers[0].length <= 2 && (/^\d/.test(text) || numbers[0].length === 1)
    return known(dayAlone ? { month, day: Number(numbers[0]) } : { ...yearOf(numbers[0]), month, half })
  }
  const yearFirst = Number(numbers[0]) > 31
  const [day, year] = yearFirst ? numbers.reverse() : numbers
  if (numbers.length === 2) return known({ ...yearOf(year), month, day: Number(day) })
  return undefined
}

function fromNumber(text: string): DateText | undefined {
  const value = Number(text.replace(',', '.'))
  const cut = (...at: number[]): number[] => at.map((from, i) => Number(text.slice(from, at[i + 1])))
  if (/^\d{8}$/.test(text)) {
    const [year, month, day] = cut(0, 4, 6)
    return (
      known({ year, month, day }) ??
      (isYear(cut(4)[0]) ? { form: 'yearLast', fields: cut(0, 2, 4), dotted: false } : undefined)
    )
  }
  if (/^\d{6}$/.test(text)) return known({ year: cut(0, 4)[0], month: cut(4)[0] })
  if (isYear(value)) return /^\d+([.,]0+)?$/.test(text) ? known({ year: value }) : { form: 'decimal', value }
  return value >= 7000 && value < 73_000 ? { form: 'serial', value } : undefined
}

function fromFields(text: string): DateText | undefined {
  const three = /^(\d{1,4})([-/. _]) ?(\d{1,2})[-/. _] ?(\d{1,4})\.?$/.exec(text)
  // "4-4.9" is a class.
  if (three && !/^\d\d?-\d\d?\.\d$|^\d\d?\.\d-\d\d?$/.test(text)) {
    const [, first, separator, second, third] = three
    const form = first.length === 4 ? 'yearFirst' : third.length === 4 ? 'yearLast' : 'short'
    // Codes are pasted together with underscores.
    if (form === 'short' && separator === '_' && text.length < 8) return undefined
    const fields = [first, second, third].map(Number)
    const date: DateText = { form, fields, dotted: separator === '.' }
    return (['dmy', 'mdy', 'ymd', 'ydm'] as const).some((order) => inOrder(date, order)) ? date : undefined
  }
  const [, a, b] = /^(\d{4})[-/_ ](\d{1,2})$/.exec(text) ?? /^(\d{1,2})[-/._ ](\d{4})$/.exec(text) ?? []
  if (!a) return undefined
  return known(a.length === 4 ? { year: Number(a), month: Number(b) } : { year: Number(b), month: Number(a) })
}

/** "Apr 61 to Sep 61" is dated to its middle month. */
function middleOf(ends: (DateText | undefined)[]): DateText | undefined {
  const [from, to] = ends.map((end) => (end?.form === 'known' ? 12 * (end.year ?? NaN) + (end.month ?? NaN) - 1 : NaN))
  const middle = Math.round((from + to) / 2)
  return to >= from ? known({ year: Math.floor(middle / 12), month: (middle % 12) + 1 }) : undefined
}

export function parseDate(cell: string): DateText | undefined {
  if (cell.length > 60) return undefined
  if (/^\d{4}-\d\d-\d\d$/.test(cell)) return fromFields(cell)
  const text = folded(cell)
    // R makes a repeated header unique with a further number.
    .replace(/^(x\d+\.\d+\.\d+)\.\d$/, '$1')
    .replace(/^[x#](?=\d)/, '')
    // R writes the year 2000 as it would any round number.
    .replace(/^2e\+?0?3$/, '2000')
    .replace(/(?<=^\d{4})m(?=\d)/, '-')
    .replace(/^(\d{4})年度?(?:(\d\d?)月(?:(\d\d?)日)?)?$/, (_, ...parts: string[]) =>
      parts.slice(0, 3).filter(Boolean).join('-'),
    )
    .replace(/^(\d\d?)月$/, (all, month: number) => MONTHS[month - 1]?.[0] ?? all)
    .replace(/(?<=^\d{8})t\d{4,6}z?$/, '')
    .replace(/^([1-4])(?:[º°ªoe]|er|st|nd|rd|th)?\.? ?(?:trim|quart|qtr|kvart)[a-z]*\.?(?: de)? (?=\d{4}$)/, 'q$1 ')
    .replace(CLOCK, '')
    .replace(WEEKDAY, '')
    .replace(/(?<=\d)[–−‐](?=\d)/g, '-')
    .replace(/(?<=^\d\d?[-./ ])[ivx]+(?=[-./ ]\d+$)/, (roman) => MONTHS[ROMAN.indexOf(roman)]?.[0] ?? roman)
  if (/^\d+([.,]\d+)?$/.test(text)) return fromNumber(text) ?? fromFields(text)
  const quarter = /^(?:(\d{4})[-/_. ]?(?:q|t|trim ?)([1-4])|(?:q|t|trim ?)([1-4])[-/_. ](\d{4}))$/.exec(text)
  if (quarter)
    return known({ year: Number(quarter[1] ?? quarter[4]), month: middleOfQuarter(Number(quarter[2] ?? quarter[3])) })
  const period = /^([a-z]{3,}[-. ]+\d{2,4}) ?(?:[/–]| - | to | a ) ?([a-z]{3,}[-. ]+\d{2,4})$/.exec(text)
  if (period) return middleOf(period.slice(1).map(parseDate))
  const words = (text.match(/\p{L}+/gu) ?? []).filter((word) => !/^(de|del|of|st|nd|rd|th|er)$/.test(word))
  if (words.length === 0) return fromFields(text)
  const month = words.map(monthNamed).find(Boolean)
  const others = splitHalf(text)
    .rest.match(/\p{L}{4,}/gu)
    ?.filter((word) => !monthNamed(word))
  if (month && !others?.length) return withMonthName(text, month)
  // A label around a year or a date: "CAL 1988", "n_2019", "2019*".
  const [, inner] =
    /^[a-z][a-z _.:]*?[ _.:]?(\d{4}|\d{1,4}[-/.]\d\d?[-/.]\d{1,4})$/.exec(text) ??
    /^(\d{4})(?: ?\(?[a-z]+\)?|[_.][a-z]{1,3})$/.exec(text) ??
    []
  const date = inner ? parseDate(inner) : undefined
  return date?.form === 'serial' ? undefined : date
}

/** The date that three numbers make in an order. A four-digit year keeps its place in any order. */
export function inOrder(date: DateText, order: DateOrder): DateParts | undefined {
  if (!('fields' in date)) return undefined
  const [a, b, c] = date.fields
  const yearFirst = date.form === 'short' ? order.startsWith('y') : date.form === 'yearFirst'
  const dayFirst = yearFirst ? order === 'ydm' : order === 'dmy'
  if (!yearFirst && order.startsWith('y')) return undefined
  const [year, first, second] = yearFirst ? [a, b, c] : [c, a, b]
  const shortYear = date.form === 'short'
  if (shortYear && year > 99) return undefined
  const parts = {
    year: shortYear ? fullYear(year) : year,
    month: dayFirst ? second : first,
    day: dayFirst ? first : second,
    shortYear,
  }
  return isValid(parts) ? parts : undefined
}

export const isDate = (text: string): boolean => parseDate(text) !== undefined
/** A date that could not be a plain number. */
export const isWrittenDate = (text: string): boolean =>
  !/^[\d]+([.,]\d+)?$/.test(text) && /\d/.test(text) && !/^[a-z]+\d{4}$/i.test(text) && isDate(text)

/** Cells and headers that mean something other than they seem to, which only their neighbours show. */
import { group } from 'd3-array'
import { MONTH_NAMES } from '../calendar'
import { parseAge } from './age-text'
import { isClass, parseClass, withoutPrefix } from './class-text'
import { type Column, headerOf, mostly } from './column'
import { fullYear, isDate, middleOfQuarter, monthNamed, spanOfYears } from './date-text'
import { isYesOrNo } from './evidence'
import { cellsFrom, pickCells, textAt } from './grid'
import { isMissing } from './number-text'
import { profileOf, quantileOf, rankCorrelation, sampledRows } from './profile'
import { quote, type Session, setting } from './session'
import { meaningOf, namesAge, namesAnother, namesClass } from './vocabulary'
import { folded } from './words'

/** The two numbers that a spreadsheet took for a date: 5-9 became "5-Sep", and 10-14 "Oct-14" or 2014-10-01. */
function numbersOfDate(text: string): number[] {
  const [, year, month, day] = (/^\d\d(\d\d)-(\d\d)-(\d\d)$/.exec(text) ?? []).map(Number)
  if (month) return [month, day === 1 && year > 12 && year - month < 11 ? year : day]
  const parts = folded(text).split(/[-. ]+/)
  return parts.length === 2 && /[a-z]/.test(folded(text)) ? parts.map((part) => monthNamed(part) ?? Number(part)) : []
}

export function mendClasses(column: Column, session: Session): void {
  if (column.texts.length > 400 || meaningOf(headerOf(column))?.role !== 'length') return
  // As Gadget names its classes.
  if (column.texts.every((text) => /^(len[ _]?\d+(\.\d+)?)?$/i.test(text)))
    column.texts = column.texts.map((text) => text.replace(/^\D+/, ''))
  if (!column.texts.some((text) => parseClass(text)?.type === 'range')) return
  const written = column.texts
  column.texts = written.map((text) => {
    const [from, to] = numbersOfDate(text).sort((a, b) => a - b)
    return to > from ? `${from}-${to}` : text
  })
  const at = written.findIndex((text, code) => text !== column.texts[code])
  if (at >= 0)
    session.warn(
      'ranges-as-dates',
      `A spreadsheet turned some classes into dates. They are read back: ${quote(written[at])} is ${column.texts[at]}.`,
    )
}

const DITTO = /^(["“”〃]|''|,,|-?do[-.]?|[Dd]itto|[Ii]dem)$/

export function fillDittos(column: Column, session: Session): void {
  const isDitto = column.texts.length > 100_000 ? [] : column.texts.map((text) => text.length < 6 && DITTO.test(text))
  if (!isDitto.includes(true) || isDitto[column.codes[0]]) return
  let above = ''
  const filled = (row: number): string => (isDitto[column.codes[row]] ? above : (above = textAt(column, row)))
  Object.assign(column, pickCells(cellsFrom(column.codes.length, filled), Int32Array.from(column.codes.keys())))
  session.note('A ditto mark stands for the value above it.')
}

/** "T1, T2, T3, T4" are quarters, though two such headers alone are a tag's times. */
export function quartersAcross(columns: Column[], dated: boolean, session: Session): void {
  // In Vietnamese they are months.
  const stamped = columns.filter(({ name }) => /^t\d\d?[-/]\d{4}$/i.test(name))
  if (stamped.some(({ name }) => parseInt(name.slice(1)) > 4)) for (const one of stamped) one.header = one.name.slice(1)
  const quarters = columns.filter(({ name }) => /^(q|t|qtr|quarter|trim|trimestre)[ ._]?\d+$/i.test(name))
  if (quarters.map(({ name }) => name.replace(/\D/g, '')).join() !== '1,2,3,4') return
  if (dated)
    session.warn(
      'role-assumed',
      `Columns ${quote(quarters[0].name)} to ${quote(quarters[3].name)} are read as the quarters of the year. If they are not, type other headers.`,
    )
  quarters.forEach(
    (column, at) => (column.header = dated ? MONTH_NAMES[middleOfQuarter(at + 1) - 1] : `Group ${at + 1}`),
  )
}

/** Seasons written as 98/99 get their century. */
export function mendSeasons(column: Column, session: Session): void {
  const start = (text: string): number => {
    const [, from, to] = /^(\d\d)[-/](\d\d)$/.exec(text) ?? []
    return (Number(from) + 1) % 100 === Number(to) ? fullYear(Number(from)) : NaN
  }
  if (!/^(year|date)$/.test(meaningOf(headerOf(column))?.role ?? '') || !mostly(column, (text) => start(text) > 0, 1))
    return
  const [written] = column.texts
  column.texts = column.texts.map((text) => (start(text) ? `${start(text)}${text.slice(2)}` : text))
  // Records of the 1930s are likelier than those to come.
  session[column.texts.some((text) => text.startsWith('203')) ? 'doubt' : 'warn'](
    'season-assumed',
    `${quote(written)} is read as ${column.texts[0]}. If that is the wrong century, write the years in full.`,
  )
}

/** A salmon aged 1.3, or 13, spent one winter in fresh water and three at sea, after one as an egg (Koo 1962). */
export function salmonAges(age: Column, length: Column | undefined, session: Session): Column | undefined {
  const parts = (text: string): number[] => /^([0-4])[.,]?([0-6])$/.exec(text)?.slice(1).map(Number) ?? []
  const written = age.texts.filter((text) => !isMissing(text))
  if (
    !length ||
    session.given.asSaved ||
    session.given.ageUnit ||
    written.length < 3 ||
    !written.every((text) => parts(text).length)
  )
    return undefined
  const atSea = sampledRows(age.codes.length).map((row) => parts(textAt(age, row))[1] ?? NaN)
  const { values } = profileOf(length)
  // A fish's size follows the last digit of such a code, and the whole of a number.
  const [bySea, byNumber] = [atSea, profileOf(age).values].map((ages) => rankCorrelation(ages, values))
  // Nor do fish that are over a year old, or large, grow so much in a few tenths of a year.
  const tooQuick = written.every(
    (text) => /^[1-4]\D[1-6]$/.test(text) || (/^0\D/.test(text) && quantileOf(length, 0.1) > 300),
  )
  if (!(bySea > Math.max(0.4, byNumber + (tooQuick ? -0.05 : 0.1)))) return undefined
  const total = (text: string): string => (isMissing(text) ? text : String(parts(text)[0] + parts(text)[1] + 1))
  session.warn(
    'salmon-ages',
    `Ages such as ${quote(written[0])} are read as winters in fresh water and at sea, so that fish is ${total(written[0])} years from spawning.`,
    setting('Read them as plain years', { ageUnit: 'years' }),
  )
  return { ...age, texts: age.texts.map(total) }
}

/** The calendar year of each row, from its month in a season such as 2017/18. */
export function yearsOfSeasons(
  season: Column,
  months: (number | undefined)[],
  month: Column,
  session: Session,
): Column {
  const at = (row: number): number => months[month.codes[row]] ?? NaN
  const starts = new Map<number, number>()
  const wraps = new Set<number>()
  season.codes.forEach((code, row) => {
    if (!starts.has(code)) starts.set(code, at(row))
    else if (code === season.codes[row - 1] && at(row) < at(row - 1)) wraps.add(code)
  })
  // Rows in the order of time begin each season with its first month.
  const shown = [...wraps].map((code) => starts.get(code) ?? NaN).filter((start) => start > 1)
  const first = shown.length ? Math.min(...shown) : 7
  session[shown.length ? 'warn' : 'doubt'](
    'season-assumed',
    `The seasons in ${quote(season.name)} are taken to start in month ${first}. If they do not, add a column of calendar years.`,
  )
  const yearAt = (row: number): string => String(spanOfYears(textAt(season, row))?.[at(row) >= first ? 0 : 1] ?? '')
  return { name: season.name, ...cellsFrom(season.codes.length, yearAt) }
}

/**
 * A run of counts under one word and rising numbers, such as "kl12, kl14…", is of classes or ages whatever the word. Numbers
 * that start at one may be only those of the columns, so a long run of them is left as it is.
 */
export function bareNumbered(columns: Column[]): void {
  const parts = columns.flatMap((column) => {
    const header = headerOf(column)
    const [, stem, number, tail = ''] =
      /^(\p{L}[\p{L} _.]*)([1-9]\d{0,2}(?:\.\d)?\+?|0)([ _(]*\p{L}[\p{L} _.()]*)?$/u.exec(header) ?? []
    const known =
      isClass(withoutPrefix(header)) ||
      parseAge(header) ||
      isDate(header) ||
      (namesAnother(stem + tail) && !namesClass(stem ?? ''))
    return stem && !known ? [{ column, stem, number, tail }] : []
  })
  const measured = columns.some((column) => meaningOf(column.name)?.role === 'length' && !/\d/.test(column.name))
  for (const run of group(parts, ({ stem, tail }) => `${stem}#${tail}`).values()) {
    const [{ stem, tail, number: first }] = run
    const values = run.flatMap(({ column }) => profileOf(column).sorted)
    const counts =
      values.filter((value) => value === 0).length > 0.05 * values.length &&
      !run.every(({ column }) => isYesOrNo(column))
    const rising = run.every(({ number }, at) => at === 0 || parseFloat(number) > parseFloat(run[at - 1].number))
    const fromOne = Number(first) <= 1
    const ofAges =
      run.length > 4 && namesAge(stem) && /^(|count)$/.test(meaningOf(tail)?.role ?? '') && !/mat|mean|read/i.test(tail)
    const unit = /^[ _(]*([cm]m)\)?$/i.exec(tail)?.[1] ?? ''
    if (rising && ofAges) for (const { column, number } of run) column.header = `age ${number}`
    else if (
      run.length >= 8 &&
      (unit || !tail) &&
      counts &&
      rising &&
      (measured ? fromOne : !fromOne || run.length <= 25)
    )
      for (const { column, number } of run) column.header = `x${number}${unit}`
  }
}

/** Which columns date the samples. Of several, those that agree with each other and with the year are believed. */
import { dateOf, daysInYear, isoDate } from '../calendar'
import { type Column, headerOf, mostly, narrowed, wordsIn } from './column'
import { inOrder, isDate, isWrittenDate, parseDate, serialToIso } from './date-text'
import { holdsSeasons, holdsYears, within } from './evidence'
import { cellsFrom, textAt } from './grid'
import { isMissing } from './number-text'
import { pairsOf, profileOf, sampledRows, together } from './profile'
import { askFor, type RoleFinder } from './roles'
import { quote, type Session } from './session'
import type { Role } from './types'
import { DAY_OF_YEAR, namesAnother, OTHER_EVENT, QUARTER, WEEK } from './vocabulary'

const isEnd = (column: Column): boolean =>
  /\b(end|to|fin|final|stop|last|hasta|haul|hauled|lift|lifted|out)\b/.test(wordsIn(column))

const isPackedDate = (text: string): boolean =>
  /^(19[5-9]|20[0-3])\d{5}$/.test(text) && parseDate(text)?.form === 'known'

/** The years that a date may be in, however its fields are ordered. */
function yearsOf(text: string): number[] {
  const date = parseDate(text)
  if (!date) return []
  if ('fields' in date) return [date.fields[0], date.fields[2]]
  if (date.form === 'known') return date.year ? [date.year] : []
  return [date.form === 'serial' ? Number(serialToIso(date.value, '1900').slice(0, 4)) : Math.floor(date.value)]
}

/** The share of the sampled rows with both cells filled for which a test holds. */
function shareOfRows(a: Column, b: Column, test: (a: string, b: string) => boolean): number {
  const rows = sampledRows(a.codes.length).filter(
    (row, at, all) =>
      at % Math.ceil(all.length / 200) === 0 && !isMissing(textAt(a, row)) && !isMissing(textAt(b, row)),
  )
  return rows.length ? rows.filter((row) => test(textAt(a, row), textAt(b, row))).length / rows.length : 1
}

/** A fishing year may be one off the calendar's. */
const agreesWith = (year: Column, date: Column): boolean =>
  shareOfRows(date, year, (text, own) =>
    yearsOf(text).some((one) => [0, 1, 99].includes(Math.abs(one - Number(own)) % 100)),
  ) > 0.5

/** The days that a date of three numbers may be, however they are ordered. */
function daysOf(text: string): string[] {
  const date = parseDate(text)
  const days = (['dmy', 'mdy', 'ymd'] as const).flatMap((order) => (date && inOrder(date, order)) ?? [])
  return days.map(({ year, month, day }) => [year, month, day].join())
}

/** Of the start and the end of a trip, the start; of columns that say the same, the first whose order is plain. */
function firstOf(finder: RoleFinder, role: Role, among = finder.candidates(role)): (column: Column) => boolean {
  const starts = narrowed(among, (column) => !isEnd(column))
  const same = (a: string, b: string): boolean =>
    a.slice(0, 10) === b.slice(0, 10) || daysOf(a).some((day) => daysOf(b).includes(day))
  const alike = starts.every((column) => shareOfRows(column, starts[0], same) > 0.9)
  const plain = starts.filter((column) =>
    /^((sampl|coll|catch|capture|survey)\w* )?(date|dt|fecha|data|tanggal)( (sampl|coll|caught|capture)\w*)?$/.test(
      wordsIn(column),
    ),
  )
  const clearest =
    starts.find((column) => mostly(column, (text) => parseDate(text)?.form === 'yearFirst')) ?? plain.at(0) ?? starts[0]
  return (column) => (alike ? column === clearest : (plain.length ? plain : starts).includes(column))
}

function assignDate(finder: RoleFinder, session: Session): void {
  // "Year stocked" is no check on a date that has its own.
  const complete = finder
    .candidates('date')
    .some((date) => mostly(date, (text) => isWrittenDate(text) && yearsOf(text).length > 0))
  const year = finder.candidates('year').find((one) => holdsYears(one) && (!complete || finder.meaningOf(one)?.strong))
  const headed = finder.isOpen('date') ? finder.candidates('date') : []
  // Of several, only those that are filled in for the fish.
  const { length } = finder.roles
  const ofFish = (date: Column): boolean =>
    !length ||
    sampledRows(date.codes.length).some((row) => !isMissing(textAt(date, row)) && !isMissing(textAt(length, row)))
  const all = narrowed(narrowed(headed, ofFish), (date) => !holdsYears(date))
  const written = finder.free.filter((column) => !all.includes(column) && finder.meaningOf(column)?.role === 'date')
  const agreeing =
    [all, written]
      .map((some) => some.filter((date) => !year || agreesWith(year, date)))
      .find(({ length }) => length > 0) ?? []
  const [date] = all
  if (year && date && agreeing.length === 0) {
    // "15 Mar" beside its year.
    const joined = {
      name: `${date.name}, ${year.name}`,
      ...cellsFrom(date.codes.length, (row) =>
        isMissing(textAt(date, row))
          ? ''
          : `${textAt(date, row).replace(/\.$/, '')}${/^\d+([-/.])\d+\.?$/.exec(textAt(date, row))?.[1] ?? ' '}${textAt(year, row)}`,
      ),
    }
    if (mostly(date, (text) => yearsOf(text).length === 0 && /\D/.test(text)) && mostly(joined, isWrittenDate))
      return void (finder.roles.date = joined)
    // Another column may have the day, and one date for several years is not that of the catch.
    const other = finder.free.some((column) => mostly(column, isWrittenDate, 0.8) && agreesWith(year, column))
    const bare = !mostly(date, isWrittenDate) || other || date.texts.length < year.texts.length
    session.warn(
      'dates-disagree',
      `The dates in ${quote(date.name)} are not in the years that ${quote(year.name)} gives, so ${quote(bare ? year.name : date.name)} is used.`,
    )
    if (bare) return other ? finder.passOver(all) : finder.refuse('date')
  }
  if (date && agreeing.length === 1) finder.roles.date = agreeing[0]
  else finder.assign('date', firstOf(finder, 'date', agreeing.length ? agreeing : all))
}

/** From a year and the number of the day in it, or of the week. */
function fromDayOfYear(year: Column, day: Column, days = 1): Column {
  const textOf = (row: number): string => {
    const [y, d] = [year, day].map((column) => Number(textAt(column, row) || NaN))
    const time = y + (days === 1 ? Math.floor(d) - 1 : Math.min(364, days * d - 4)) / daysInYear(y)
    return dateOf(time).year === y ? isoDate(time) : ''
  }
  return { name: `${year.name}, ${day.name}`, ...cellsFrom(year.codes.length, textOf) }
}

/** A fish is caught after it is born, stocked or tagged. */
const latestOf = (years: Column[]): Column[] =>
  years.filter((column) => years.every((other) => pairsOf(column, other).every(([a, b]) => a >= b)))

const OF_THE_CATCH = /\b(caught|catch|capt?\w*|sampl\w+|survey|coll\w*|land\w+)\b/
const AFTERWARDS = /\b(process|report|assess|model|data)/
const SURVEY = /\b(cruise\w*|survey|mission|voyage|campaign\w*|campagne|campana|crucero|cruzeiro|tokt|expedition)\b/
const YEAR_IN_CODE = /^\D*((?:19[5-9]|20[0-3])\d)/

/** Surveys are named by their year: 201501, NED2015020. */
function yearFromCode(finder: RoleFinder, session: Session): void {
  const code = finder.free.find(
    (column) =>
      SURVEY.test(wordsIn(column)) &&
      !(/\bid\b/.test(wordsIn(column)) && profileOf(column).numeric > 0.5) &&
      mostly(column, (text) => text.length > (/\D/.test(text) ? 4 : 5) && YEAR_IN_CODE.test(text), 1),
  )
  if (!code || session.given.asSaved || session.given.sampleYear) return
  const yearAt = (row: number): string => YEAR_IN_CODE.exec(textAt(code, row))?.[1] ?? ''
  finder.roles.year = { name: `Year of ${code.name}`, ...cellsFrom(code.codes.length, yearAt) }
  session.warn(
    'role-assumed',
    `No column gives a date, so the year is taken from ${quote(code.name)}: ${quote(textAt(code, 0))} is of ${yearAt(0)}.`,
  )
}

export function assignTime(finder: RoleFinder, session: Session): void {
  const { roles } = finder
  const unnamed = (test: (column: Column) => boolean): Column[] =>
    finder.free.filter((column) => !finder.meaningOf(column) && test(column))
  assignDate(finder, session)
  // "Date" over bare years or seasons, with the months beside them.
  if (
    roles.date &&
    (holdsYears(roles.date) || holdsSeasons(roles.date)) &&
    finder.has('month') &&
    !finder.has('year') &&
    !session.given.map?.date
  ) {
    roles.year = roles.date
    delete roles.date
  }
  if (roles.date) return
  // The older a fish, the earlier the year of its birth.
  const { age } = roles
  finder.passOver(
    finder.free.filter(
      (year) => age && holdsYears(year) && together(year, age) < -0.85 && !finder.meaningOf(year)?.strong,
    ),
  )
  const isYearOf = (column: Column): boolean =>
    finder.meaningOf(column)?.part === 'year' || finder.candidates('year').includes(column)
  const loose = finder.free.filter(
    (year) => isYearOf(year) && holdsYears(year) && !isEnd(year) && profileOf(year).filled > 0.8,
  )
  const own = narrowed(loose, (year) => finder.meaningOf(year)?.strong === true || OF_THE_CATCH.test(wordsIn(year)))
  const [caught] = latestOf(narrowed(own, (year) => !AFTERWARDS.test(wordsIn(year))))
  if (caught && finder.isOpen('year') && session.settled.kind !== 'tags') roles.year = caught
  finder.assign('year', firstOf(finder, 'year'))
  for (const role of ['month', 'halfMonth'] as const) finder.assign(role, firstOf(finder, role))
  const adjoins = (a: Column, b?: Column): boolean =>
    b !== undefined && Math.abs(finder.columns.indexOf(a) - finder.columns.indexOf(b)) === 1
  const days = narrowed(finder.candidates('day'), (day) => adjoins(day, roles.month))
  if (roles.month) finder.assign('day', (day) => days.includes(day) && firstOf(finder, 'day', days)(day))

  const dates = finder.free.filter(
    (column) =>
      [undefined, 'releaseDate'].includes(finder.meaningOf(column)?.role) &&
      (mostly(column, isWrittenDate, 0.8) || (mostly(column, isPackedDate, 1) && !namesAnother(headerOf(column)))) &&
      !OTHER_EVENT.test(wordsIn(column)),
  )
  const { year } = roles
  const fitting =
    finder.isOpen('date') && !(year && roles.month) ? dates.filter((date) => !year || agreesWith(year, date)) : []
  if (fitting.length > 1 && !year)
    throw askFor('date', 'Several columns hold dates. Which is the date of sampling?', fitting, 'None')
  if (fitting.length === 1) return void (roles.date = fitting[0])

  const years = unnamed(
    (column) =>
      holdsYears(column) &&
      !namesAnother(headerOf(column)) &&
      mostly(column, isDate) &&
      (profileOf(column).level > 0.3 || profileOf(column).even > 0.8),
  )
  const latest = latestOf(years)
  if (finder.isOpen('year') && latest.length === 1) roles.year = latest[0]
  if (finder.isOpen('year') && !roles.month) yearFromCode(finder, session)
  // Letters alone are a month and a day only beside a year.
  const after = (column: Column | undefined, letter: RegExp, most: number): Column | undefined =>
    column &&
    finder.free.find(
      (other) =>
        adjoins(other, column) &&
        letter.test(other.name) &&
        profileOf(other).whole &&
        mostly(other, within(1, most), 1),
    )
  const month = finder.isOpen('month') && after(roles.year, /^(m|kk|mnd)$/i, 12)
  if (month) roles.month = month
  const dayOfMonth = finder.isOpen('day') && after(roles.month, /^(d|pv|dag|tag|giorno)$/i, 31)
  if (dayOfMonth) roles.day = dayOfMonth
  if (!roles.year || roles.month || roles.halfMonth) return
  const [day] = finder.free.filter(
    (column) => DAY_OF_YEAR.test(wordsIn(column)) && mostly(column, within(1, 366.99), 0.9),
  )
  const week = finder.free.find((column) => WEEK.test(wordsIn(column)) && mostly(column, within(1, 53), 0.9))
  const [quarter] = finder.free.filter(
    (column) => QUARTER.test(wordsIn(column)) && mostly(column, (text) => /^[qt]?[1-4]$/i.test(text), 0.8),
  )
  if (day && holdsYears(roles.year) && finder.isOpen('date')) roles.date = fromDayOfYear(roles.year, day)
  else if (week && holdsYears(roles.year) && finder.isOpen('date')) roles.date = fromDayOfYear(roles.year, week, 7)
  else if (quarter && finder.isOpen('quarter')) roles.quarter = quarter
}

/** What a column can be, by its header and its values together. */
import { parseAge } from './age-text'
import { isClass, parseClass } from './class-text'
import { type Column, headerOf, mostly, wordsIn } from './column'
import { isDate, isWrittenDate, isYear, monthOf, spanOfYears } from './date-text'
import { textAt } from './grid'
import { isNumber, parseNumber } from './number-text'
import { profileOf, quantileOf, together } from './profile'
import type { Role } from './types'
import { type Meaning, meaningOf, namesAnother } from './vocabulary'
import { wordsOf } from './words'

export const within = (low: number, high: number) => (text: string) =>
  parseNumber(text) >= low && parseNumber(text) <= high
const isMonth = (text: string): boolean => within(1, 12)(String(monthOf(text) ?? text))
export const isValue = (text: string): boolean => isClass(text) || isDate(text)
const isTime = (text: string): boolean => isDate(text) || isNumber(text)
const isAge = (text: string): boolean => isNumber(text) || parseAge(text) !== undefined

const CONTENT: Partial<Record<Role, (text: string) => boolean>> = {
  length: isClass,
  lowerEdge: isClass,
  releaseLength: isClass,
  recaptureLength: isClass,
  date: (text) => isDate(text) || /^\d{4}[-/]\d+$/.test(text),
  year: (text) => isDate(text) || within(0, 99)(text) || /^[12][,. ]\d{3}$|^\d{4}[-/]\d+$/.test(text),
  month: (text) => isMonth(text) || isDate(text),
  day: within(1, 31),
  age: isAge,
  releaseDate: isTime,
  recaptureDate: isTime,
  halfMonth: () => true,
  tag: () => true,
  measurer: () => true,
}

/** By its header alone. */
export const roleOf = (column: Column): string | undefined => meaningOf(headerOf(column))?.role

/** Whether a column's cells are of the form that a role needs. */
export const canHold = (column: Column, role: Role, share?: number): boolean =>
  mostly(column, CONTENT[role] ?? isNumber, share)

/** 1, 2, 3… down the rows. */
export function numbersTheRows(column: Column): boolean {
  const first = Number(textAt(column, 0))
  const { length } = column.codes
  return (
    length > 2 &&
    first <= 1 &&
    column.texts.length >= length &&
    column.codes.every((_, row) => Number(textAt(column, row)) === first + row)
  )
}

/** 1, 2, 3… down the rows of each fish, as its rings are numbered. */
export function startsAgain(column: Column): boolean {
  const { values, even, level, distinct } = profileOf(column)
  return values.length > 20 && even > 0.5 && level < 0.3 && distinct < values.length / 2
}

export const isYesOrNo = (column: Column): boolean => profileOf(column).whole && quantileOf(column, 1) <= 1

export const holdsYears = (column: Column): boolean =>
  profileOf(column).whole &&
  profileOf(column).numeric > 0.95 &&
  [0, 1].every((end) => isYear(quantileOf(column, end)) && quantileOf(column, end) > 1900)

export const holdsSeasons = (column: Column): boolean => mostly(column, (text) => Boolean(spanOfYears(text)), 1)

/** Evenly spaced values, one after another or in blocks, as classes are listed and single fish are not. */
export function inClasses(column: Column): boolean {
  const { distinct, even, level, regular } = profileOf(column)
  return distinct >= 4 && !holdsYears(column) && even >= 0.55 * (1 - level) && regular >= 0.75
}

/** Whether a column lists classes: each once, rising or falling, mostly by one step. */
export function listsClasses(column: Column): boolean {
  if (column.texts.length < 0.9 * column.codes.length || column.codes.length > 20_000) return false
  const at = column.texts.flatMap((text) => parseClass(text)?.at ?? [])
  const steps = at.slice(1).map((value, i) => value - at[i])
  const even = steps.filter((step, i) => Math.abs(step - steps[i - 1]) < 1e-6).length
  return (
    at.length >= 4 &&
    (steps.every((step) => step >= 0) || steps.every((step) => step <= 0)) &&
    even >= (steps.length - 1) / 2
  )
}

/** "Longitud" is a length in Spanish, but not beside a latitude. */
function isCoordinate(column: Column, columns: Column[]): boolean {
  const words = wordsOf(headerOf(column))
  if (!/\blong(itud)?\b/.test(words)) return false
  const twin = words.replace(/\blong(itud)?\b/, (long) => long.replace('long', 'lat'))
  return quantileOf(column, 0.5) < 0 || columns.some((other) => wordsOf(headerOf(other)) === twin)
}

/** "Value", beside a column that says of each row that it is a length. */
const isValueOfLength = (column: Column, columns: Column[]): boolean =>
  /^(measure(ment)? )?(value|valor|valeur)$/.test(wordsIn(column)) &&
  columns.some(
    ({ texts }) =>
      texts.length < 15 &&
      texts.some((text) => text.length > 4 && meaningOf(text)?.role === 'length' && meaningOf(text)?.strong),
  )

const OF_TAGS = /^(recaptureDate|liberty|increment|day|t|time|days|months|years)$/

/** A header's meaning, unless the table shows it to be a false friend. */
export function headedAs(column: Column, columns: Column[]): Meaning | undefined {
  const meaning = meaningOf(headerOf(column))
  if (!meaning && isValueOfLength(column, columns)) return { role: 'length', strong: false }
  if (!meaning || (/length$|Edge$/i.test(meaning.role) && isCoordinate(column, columns))) return undefined
  const words = wordsOf(headerOf(column))
  const others = (): string[] =>
    columns.flatMap((other) => (other === column ? [] : [meaningOf(headerOf(other))?.role ?? wordsOf(headerOf(other))]))
  // "Length 1" or "final length" is of a tagged fish only where something else tells of a recapture.
  if (/^re.*Length$/.test(meaning.role)) {
    const roles = others()
    const paired = !/\w\w [12]\b/.test(words) && roles.some((role) => /length$/i.test(role))
    const dates = roles.filter((role) => role === 'date' || role === 'releaseDate')
    const timed = roles.some((role) => OF_TAGS.test(role)) || dates.length > 1
    if (/\w\w /.test(words) && !paired && !timed) return { role: 'length', strong: meaning.strong }
  }
  // InterCatch says in another column which it is.
  if (words === 'age or length' && columns.some(({ texts }) => texts.join().toLowerCase() === 'age'))
    return { role: 'age', strong: true }
  // "Length frequency" heads the lengths of a table, unless another column does.
  if (/^(length|size) freq/.test(words) && others().includes('length')) return { role: 'count', strong: true }
  // "Data" is a date in Portuguese, and the numbers in a table exported from R.
  if (
    words === 'data' &&
    others().includes('year') &&
    !mostly(column, isWrittenDate) &&
    others().some((role) => role === 'age' || role === 'iter')
  )
    return { role: 'count', strong: false }
  // "Age pop" is the number of fish at an age.
  if (meaning.role === 'age' && quantileOf(column, 0.5) > 5000 && others().includes('age'))
    return { role: 'count', strong: true }
  // Lengths back-calculated to each age.
  return meaning.role === 'age' && parseAge(headerOf(column)) && quantileOf(column, 0.5) > 45 ? undefined : meaning
}

/** A header's meaning, where the cells bear it out. */
export function meaningIn(column: Column, columns: Column[]): Meaning | undefined {
  const meaning = headedAs(column, columns)
  if (!meaning) return undefined
  const { role } = meaning
  if (role === 'date' && meaning.strong && mostly(column, within(1, 31), 1)) return { role: 'day', strong: false }
  const isWhole = (text: string): boolean =>
    (isWrittenDate(text) && !/^[a-z ]+\d{4}$/i.test(text)) || (role !== 'year' && /\d{4}/.test(text) && isDate(text))
  if (['year', 'month', 'day'].includes(role) && mostly(column, isWhole) && !holdsSeasons(column))
    return { role: 'date', strong: false }
  // "dt" is short for a date too.
  if (role === 'liberty' && mostly(column, (text) => text.length > 7 && isDate(text)))
    return { role: 'date', strong: false }
  if (role === 'count' && !meaning.strong && numbersTheRows(column)) return undefined
  if (/^mm$/i.test(column.name) && mostly(column, within(1, 12), 1)) return { role: 'month', strong: true }
  if (role === 'day' && quantileOf(column, 0.8) > 31) return undefined
  // Where the classes of a table start.
  if (role.endsWith('Edge') && profileOf(column).distinct === 1 && column.codes.length > 2) return undefined
  if (role === 'age' && holdsYears(column)) return undefined
  // A column plainly headed as dates keeps its role, so that unreadable ones are reported and not ignored.
  if (role === 'date' && meaning.strong && mostly(column, (text) => /\d/.test(text))) return meaning
  return canHold(column, role, meaning.strong ? 0.3 : 0.8) ? meaning : undefined
}

/** R writes the numbers that its rows once had, with gaps where some were dropped. */
function namesTheRows(column: Column, columns: Column[]): boolean {
  const { whole, distinct, values } = profileOf(column)
  const bare = columns.length > 2 && column === columns[0] && /^x?$/i.test(headerOf(column))
  if (!bare || !whole || distinct < values.length) return false
  const roles = columns.flatMap(({ name }) => meaningOf(name)?.role ?? [])
  return listsClasses(column) ? roles.includes('year') || roles.includes('date') : roles.length > 0
}

/** Numbers that could be a measure or a count, under a header that tells nothing either way. */
export function isUnexplained(column: Column, columns: Column[]): boolean {
  const header = headerOf(column)
  if (meaningOf(header) ?? namesAnother(header)) return false
  const { numeric, sorted } = profileOf(column)
  const dated = holdsYears(column) || mostly(column, isWrittenDate)
  return (
    numeric >= 0.8 &&
    sorted.length > 0 &&
    quantileOf(column, 0.1) >= 0 &&
    !dated &&
    !numbersTheRows(column) &&
    !namesTheRows(column, columns) &&
    !isCoordinate(column, columns)
  )
}

/** Weight goes as about the cube of length, which hardly any other two columns do. */
export function asCubeOf(weight: Column, length: Column): boolean {
  if (!(together(weight, length) > 0.85)) return false
  const spread = (column: Column): number => Math.log(quantileOf(column, 0.9) / quantileOf(column, 0.1))
  const power = spread(weight) / spread(length)
  return power > 2.2 && power < 3.8
}

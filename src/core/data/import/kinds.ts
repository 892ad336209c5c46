/** What kind of data a table with a row for each record holds. */
import { greatest } from 'd3-array'
import type { DataKind } from '../types'
import { askKind } from './age-series'
import { parseAge } from './age-text'
import { isClass } from './class-text'
import { type Column, headerOf, mostly } from './column'
import { isWrittenDate, parseDate } from './date-text'
import { readersIn } from './descriptions'
import { holdsYears, inClasses, isUnexplained, listsClasses } from './evidence'
import { tally } from './grid'
import { SIDE_BY_SIDE } from './layout'
import { isMissing, isNumber } from './number-text'
import { profileOf, quantileOf, together } from './profile'
import { askFor, type RoleFinder } from './roles'
import { quote, type Session, Unreadable } from './session'
import { growthIn } from './tag-pairs'
import { recapturesIn } from './tag-roles'
import type { Role } from './types'
import { meaningOf, namesLength, SUPPORTING, surelyCounts } from './vocabulary'
import { wordsOf } from './words'

const TAG_ROLES = ['releaseLength', 'recaptureLength', 'releaseDate', 'recaptureDate', 'liberty'] as const

export function agedShare(column: Column): number {
  const counts = tally(column)
  const isAge = (text: string): boolean => !isMissing(text) && (isNumber(text) || parseAge(text) !== undefined)
  return column.texts.reduce((sum, text, code) => sum + (isAge(text) ? counts[code] : 0), 0) / column.codes.length
}

function holdsTags(finder: RoleFinder, { given }: Session): boolean {
  const ofTags = TAG_ROLES.filter((role) => finder.has(role))
  // Beside a fish's own length and age, "L1" and "L2" are its lengths at those ages.
  const backCalculated =
    finder.has('age') && finder.headed('length').length > 0 && ofTags.every((role) => role.endsWith('Length'))
  return (
    (ofTags.length > 1 && !backCalculated) ||
    ofTags.some((role) => given.map?.[role]) ||
    given.layout === 'captures' ||
    (finder.has('liberty') && finder.has('increment') && !finder.has('age')) ||
    (!given.layout && (recapturesIn(finder)?.share ?? 0) >= 0.5) ||
    (!given.map?.length && growthIn(finder) !== undefined) ||
    (finder.headed('length').length === 1 && finder.has('recaptureLength') && !(backCalculated && ofTags.length > 1))
  )
}

function ofAgesAlone(finder: RoleFinder, age: Column): DataKind {
  // The one value for each year and age, if it rises with age, is a mean and not a number of fish.
  const values = finder.free.filter(
    (column) => isUnexplained(column, finder.columns) || finder.meaningOf(column)?.role === 'count',
  )
  const rising = values.length === 1 && together(values[0], age) > 0.9 && !surelyCounts(values[0].name)
  if (rising && finder.has('year') && inClasses(age) && finder.isOpen('length')) return 'table'
  const growing = finder.free.filter(
    (column) => isUnexplained(column, finder.columns) && together(column, age) > 0.4 && quantileOf(column, 1) > 1,
  )
  if (growing.length && finder.isOpen('length'))
    throw askFor(
      'length',
      'No header names a length to go with the ages. Which column holds it?',
      growing,
      'None: there are only ages',
    )
  const counts = finder.candidates('count').length
  if (counts > 0) return counts === 1 || finder.has('year') ? 'numbersAtAge' : 'table'
  // Ages listed once each, beside anything but numbers of fish, are a schedule: of weight or maturity at age.
  const counted = finder.free.some(
    (column) =>
      !finder.meaningOf(column) &&
      profileOf(column).numeric > 0.9 &&
      profileOf(column).level < 0.5 &&
      quantileOf(column, 1) > 2 &&
      !(together(column, age) > 0.8),
  )
  return !counted && inClasses(age) ? 'table' : 'numbersAtAge'
}

/** Of a table with one row for each time. */
function ofSeries(finder: RoleFinder, time: Column, length: Column): DataKind | undefined {
  if (wordsOf(length.name) === 'ml') return 'meanLengths'
  if (time.codes.length < 4 || finder.has('month') || mostly(time, isWrittenDate)) return undefined
  // "ct" is a total length in Portuguese, and the catch in tonnes.
  if (quantileOf(length, 1) > 5 * quantileOf(length, 0)) return 'table'
  // Means vary little, and come with the number measured.
  if (
    time.codes.length > 7 &&
    finder.headed('count').length &&
    !profileOf(length).whole &&
    quantileOf(length, 1) < 1.6 * quantileOf(length, 0)
  )
    return 'meanLengths'
  if (time.codes.length < 8 && !mostly(length, (text) => /[.,]\d/.test(text))) return undefined
  throw new Unreadable('There is one length for each year. What are they?', 'kind', [
    { value: 'meanLengths', label: 'Mean lengths' },
    { value: 'lengths', label: 'Lengths of fish' },
    { value: 'table', label: 'Something else, such as catches' },
  ])
}

/** Each length once, beside nothing but what rises with it: weight, maturity or selection at length. */
function isSchedule(finder: RoleFinder, length: Column): boolean {
  const others = finder.columns.filter((column) => column !== length)
  const rises = (column: Column): boolean =>
    (others.length === 1 && finder.has('weight')) || together(column, length) > 0.97
  return others.length > 0 && !finder.has('count', 'upperEdge') && listsClasses(length) && others.every(rises)
}

export function kindOf(finder: RoleFinder, session: Session): DataKind {
  const mapped = (role: Role): boolean => Boolean(session.given.map?.[role])
  if (holdsTags(finder, session)) return 'tags'
  const lengths = finder.headed('length')
  if (lengths.length > 1 && lengths.every((column) => headerOf(column) === headerOf(lengths[0]))) {
    if (lengths.length === 2 && finder.has('tag')) return 'tags'
    throw new Unreadable(SIDE_BY_SIDE)
  }
  const readers = readersIn(finder.columns)
  if (!lengths.length && !finder.has('lowerEdge', 'meanLength') && readers.length) return 'table'
  const [time] = [
    ...finder.candidates('date'),
    ...finder.candidates('year'),
    ...finder.free.filter((column) => !finder.meaningOf(column) && holdsYears(column)),
  ]
  const onePerTime =
    time &&
    !mostly(time, (text) => parseDate(text)?.form === 'serial') &&
    time.texts.length === time.codes.length &&
    time.codes.length > 2
  const measured = finder.has('length', 'lowerEdge', 'upperEdge')
  const [count] = finder.candidates('count')
  const age = greatest([...finder.candidates('age'), ...readers], agedShare)
  const yearly = onePerTime && holdsYears(time)
  if (age && !measured && !finder.has('meanLength')) return yearly && !count ? 'table' : ofAgesAlone(finder, age)
  // Raised numbers at age are often given with their mean lengths.
  if (age && !measured && count && (!profileOf(count).whole || quantileOf(count, 0.9) > 2000)) return 'numbersAtAge'
  if (age && (mapped('age') || agedShare(age) >= 0.5)) return 'ages'
  if (finder.has('meanLength') && (!lengths.length || mapped('meanLength') || onePerTime)) return 'meanLengths'
  if (lengths.length && !mapped('length')) {
    const other = isSchedule(finder, lengths[0]) ? 'table' : onePerTime && ofSeries(finder, time, lengths[0])
    if (other) return other
  }
  // The greatest length of each species or sample is no fish's class.
  const extremes = [...finder.candidates('lowerEdge'), ...finder.candidates('upperEdge')]
  if (!finder.has('length') && !count && extremes.length === 1 && /\b(max|min)/.test(wordsOf(extremes[0].name)))
    return mapped('lowerEdge') || mapped('upperEdge') ? 'lengths' : 'table'
  const [unnamed] =
    lengths.length || mapped('length') || finder.titles.some(namesLength) ? [] : finder.candidates('length')
  if (
    unnamed &&
    inClasses(unnamed) &&
    profileOf(unnamed).whole &&
    quantileOf(unnamed, 0) < 4 &&
    quantileOf(unnamed, 1) < 26
  )
    throw askKind(`The values in ${quote(unnamed.name)} could be ages or lengths. What does the table hold?`, [
      'numbersAtAge',
      'lengths',
    ])
  if (measured) return 'lengths'
  if (finder.has('releaseLength', 'recaptureLength', 'liberty')) return 'tags'
  if (yearly) return finder.titles.some((title) => meaningOf(title)?.role === 'meanLength') ? 'meanLengths' : 'table'
  const mayBeLengths = finder.free.some(
    (column) => !meaningOf(column.name) && !SUPPORTING.test(wordsOf(column.name)) && mostly(column, isClass),
  )
  const supporting = finder.columns.filter(({ name }) => SUPPORTING.test(wordsOf(name))).length
  return supporting > (mayBeLengths ? 1 : 0) ? 'table' : 'lengths'
}

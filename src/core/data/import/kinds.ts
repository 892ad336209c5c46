/** What kind of data a table holds, and the roles that each kind needs. */
import { listOf } from '../../format'
import type { DataKind } from '../types'
import { parseAge } from './age-text'
import { isClass } from './class-text'
import { type Column, columnNamed, headerOf, mostly } from './column'
import { isWrittenDate, parseDate } from './date-text'
import { isAgreedAge, readersIn } from './descriptions'
import { holdsYears, inClasses, isUnexplained, listsClasses } from './evidence'
import { tally } from './grid'
import { SIDE_BY_SIDE } from './layout'
import { isMissing, isNumber } from './number-text'
import { pairsOf, profileOf, quantileOf, together } from './profile'
import { askFor, type RoleFinder } from './roles'
import { isOldReading, quote, type Session, Unreadable } from './session'
import { keySharesIn, sizesTheSample } from './shares'
import { growthIn } from './tag-pairs'
import { assignTags, recapturesIn } from './tag-roles'
import { assignTime } from './time-roles'
import type { Role } from './types'
import { meaningOf, SUPPORTING, timeUnitIn } from './vocabulary'
import { wordsOf } from './words'

function agedShare(column: Column): number {
  const counts = tally(column)
  const isAge = (text: string): boolean => !isMissing(text) && (isNumber(text) || parseAge(text) !== undefined)
  return column.texts.reduce((sum, text, code) => sum + (isAge(text) ? counts[code] : 0), 0) / column.codes.length
}

export function kindOf(finder: RoleFinder, session: Session): DataKind {
  const mapped = (role: Role): boolean => Boolean(session.given.map?.[role])
  const ofTags = (['releaseLength', 'recaptureLength', 'releaseDate', 'recaptureDate', 'liberty'] as const).filter(
    (role) => finder.has(role),
  )
  if (ofTags.length > 1 || ofTags.some(mapped) || session.given.layout === 'captures') return 'tags'
  if (finder.has('liberty') && finder.has('increment') && !finder.has('age')) return 'tags'
  if (!session.given.layout && (recapturesIn(finder)?.share ?? 0) >= 0.5) return 'tags'
  if (!mapped('length') && growthIn(finder)) return 'tags'
  const lengths = finder.headed('length')
  if (lengths.length === 1 && finder.has('recaptureLength')) return 'tags'
  if (lengths.length > 1 && lengths.every((column) => headerOf(column) === headerOf(lengths[0]))) {
    if (lengths.length === 2 && finder.has('tag')) return 'tags'
    throw new Unreadable(SIDE_BY_SIDE)
  }
  const [age] = [...finder.candidates('age'), ...readersIn(finder.columns)]
  const measured = finder.has('length', 'lowerEdge', 'upperEdge', 'meanLength')
  if (!finder.headed('length').length && !finder.has('lowerEdge', 'meanLength') && readersIn(finder.columns).length)
    return 'table'
  if (age && !measured) {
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
    // Ages listed once each, beside anything but numbers of fish, are a schedule: of weight or maturity at age.
    const counts = finder.candidates('count').length
    const counted =
      counts === 1 ||
      finder.free.some(
        (column) =>
          !finder.meaningOf(column) &&
          profileOf(column).numeric > 0.9 &&
          profileOf(column).level < 0.5 &&
          quantileOf(column, 1) > 2 &&
          !(together(column, age) > 0.8),
      )
    const ofYears = counts > 1 && finder.has('year')
    return !ofYears && (counts > 1 || (!counted && inClasses(age))) ? 'table' : 'numbersAtAge'
  }
  // Raised numbers at age are often given with their mean lengths.
  const [count] = finder.candidates('count')
  const raised = count && (!profileOf(count).whole || quantileOf(count, 0.9) > 2000)
  if (age && raised && !finder.has('length', 'lowerEdge', 'upperEdge')) return 'numbersAtAge'
  if (age && (mapped('age') || agedShare(age) >= 0.5)) return 'ages'
  const [time] = [...finder.candidates('date'), ...finder.candidates('year')]
  const onePerYear =
    time &&
    !mostly(time, (text) => parseDate(text)?.form === 'serial') &&
    time.texts.length === time.codes.length &&
    time.codes.length > 2
  if (finder.has('meanLength') && (!lengths.length || mapped('meanLength') || onePerYear)) return 'meanLengths'
  if (lengths.length && onePerYear && wordsOf(lengths[0].name) === 'ml' && !mapped('length')) return 'meanLengths'
  const yearly =
    lengths.length && onePerYear && time.codes.length > 3 && !finder.has('month') && !mostly(time, isWrittenDate)
  // "ct" is a total length in Portuguese, and the catch in tonnes.
  if (yearly && quantileOf(lengths[0], 1) > 5 * quantileOf(lengths[0], 0) && !mapped('length')) return 'table'
  if (yearly && (time.codes.length > 7 || mostly(lengths[0], (text) => /[.,]\d/.test(text))))
    throw new Unreadable('There is one length for each year. What are they?', 'kind', [
      { value: 'meanLengths', label: 'Mean lengths' },
      { value: 'lengths', label: 'Lengths of fish' },
      { value: 'table', label: 'Something else, such as catches' },
    ])
  // Each length once, beside nothing but what rises with it, is a schedule: of weight, maturity or selection.
  const schedule = (length: Column, others = finder.columns.filter((column) => column !== length)): boolean =>
    others.length > 0 &&
    listsClasses(length) &&
    others.every((column) => (others.length === 1 && finder.has('weight')) || together(column, length) > 0.97)
  if (lengths.length && !mapped('length') && !finder.has('count', 'upperEdge') && schedule(lengths[0])) return 'table'
  if (finder.has('length', 'lowerEdge', 'upperEdge')) return 'lengths'
  if (ofTags.some((role) => !role.endsWith('Date'))) return 'tags'
  if (onePerYear && holdsYears(time)) return 'table'
  const mayBeLengths = finder.free.some(
    (column) => !meaningOf(column.name) && !SUPPORTING.test(wordsOf(column.name)) && mostly(column, isClass),
  )
  const supporting = finder.columns.filter(({ name }) => SUPPORTING.test(wordsOf(name))).length
  return supporting > (mayBeLengths ? 1 : 0) ? 'table' : 'lengths'
}

export function assignLength(finder: RoleFinder): void {
  const { roles } = finder
  if (
    !roles.length &&
    ((finder.has('lowerEdge') && finder.has('upperEdge')) ||
      !finder.has('length') ||
      roles.lowerEdge ||
      roles.upperEdge)
  ) {
    finder.assign('lowerEdge')
    finder.assign('upperEdge')
  }
  // Stock Synthesis names a class by the same number twice.
  if (
    roles.lowerEdge &&
    roles.upperEdge &&
    pairsOf(roles.lowerEdge, roles.upperEdge).every(([from, to]) => from === to)
  )
    finder.refuse('upperEdge')
  // Only the fish that were not measured exactly have an upper bound.
  if (roles.lowerEdge && roles.upperEdge && profileOf(roles.upperEdge).filled < 0.5) finder.refuse('upperEdge')
  if (roles.lowerEdge || roles.upperEdge) return
  // Of a range and its midpoint, the range says more.
  finder.assign('length', (column) => !mostly(column, isNumber))
}

function assignLengths(finder: RoleFinder, session: Session): void {
  const { roles } = finder
  assignLength(finder)
  if (!roles.lowerEdge && !roles.upperEdge) requireLength(finder, session)
  assignTime(finder, session)
  finder.assign('count', (column) => !sizesTheSample(finder, column))
  const recaptured = recapturesIn(finder)
  if (recaptured)
    session.warn(
      'repeated-tags',
      `Some fish in ${quote(recaptured.tag.name)} were caught more than once. Each capture counts as a fish here; choose tag returns as the kind to use their growth.`,
    )
}

function requireLength(finder: RoleFinder, session: Session): void {
  const { roles } = finder
  const numeric = finder.free.filter(
    (column) => isUnexplained(column, finder.columns) || (!headerOf(column) && mostly(column, isClass, 0.8)),
  )
  if (
    finder.isOpen('length') &&
    numeric.length === 1 &&
    ((finder.has('count') && numeric[0].codes.length < 6) || !headerOf(numeric[0]))
  ) {
    roles.length = numeric[0]
    session.warn(
      'role-assumed',
      `No header names the length, so it is taken from ${quote(numeric[0].name)}, the only other column of numbers.`,
    )
  }
  finder.require('length', 'lengths')
}

function offerAge(finder: RoleFinder, session: Session): void {
  finder.offer('age')
  const { length } = finder.roles
  const likely = finder.free.find(
    (column) =>
      length &&
      isUnexplained(column, finder.columns) &&
      profileOf(column).whole &&
      quantileOf(column, 1) < 60 &&
      profileOf(column).distinct < profileOf(length).distinct / 2 &&
      together(column, length) > 0.7,
  )
  if (likely && finder.isOpen('age'))
    session.note(`Column ${quote(likely.name)} rises with the lengths. If it holds their ages, give it that role.`)
}

/** Where several people read each fish, its age is the one agreed on, or else that of the otolith or the first. */
function assignReaders(finder: RoleFinder, kind: DataKind, session: Session): void {
  const given = session.given.readers?.map((name) => columnNamed(finder.columns, name, 'readers'))
  const readers = given ?? readersIn(finder.columns)
  if (readers.length === 0) return
  const names = readers.map(({ name }) => name)
  session.settle('readers', names, `Columns ${listOf(names.map(quote))} are readings of the same fish's age.`)
  if (kind === 'table' || !finder.isOpen('age')) return
  const agreed = finder.candidates('age').find((column) => isAgreedAge(column) || wordsOf(column.name) === 'age')
  finder.roles.age = agreed ?? readers.find(({ name }) => /oto/i.test(name)) ?? readers[0]
  if (!agreed)
    session.warn(
      'role-assumed',
      `No column holds an agreed age, so that in ${quote(finder.roles.age.name)} is used. Give another the role of age if it is the better reading.`,
    )
}

function assignCaptures(finder: RoleFinder, tag: Column | undefined, session: Session): void {
  session.settle(
    'layout',
    'captures',
    'Each row is one capture. A fish is measured from its first capture to its last.',
  )
  if (tag) finder.roles.tag = tag
  finder.require('tag', 'tags')
  finder.assign('length')
  finder.require('length', 'tags')
  assignTime(finder, session)
  if (!finder.roles.year) finder.require('date', 'tags')
}

function assignMeans(finder: RoleFinder, session: Session): void {
  finder.assign('meanLength')
  if (finder.isOpen('meanLength') && finder.candidates('length').length === 1)
    finder.roles.meanLength = finder.candidates('length')[0]
  finder.require('meanLength', 'meanLengths')
  finder.assign('count')
  assignTime(finder, session)
  if (!finder.roles.date) finder.require('year', 'meanLengths')
}

function assignAges(finder: RoleFinder, session: Session): void {
  const { roles } = finder
  const agreed = finder.candidates('age').some(isAgreedAge)
  finder.assign('age', (column) => (agreed ? isAgreedAge(column) : timeUnitIn(column.name) === 'years'))
  const [mean, ...others] = finder.candidates('meanLength')
  // Beside their mean, the least and the greatest length at an age are no class.
  if (mean && others.length === 0 && finder.isOpen('length') && !finder.has('length')) roles.length = mean
  else assignLength(finder)
  if (!roles.lowerEdge && !roles.upperEdge) finder.require('length', 'ages')
  if (finder.candidates('count').every(({ name }) => meaningOf(name)?.strong)) finder.assign('count')
  finder.require('age', 'ages')
  assignTime(finder, session)
  const length = roles.length ?? roles.lowerEdge ?? roles.upperEdge
  const open =
    finder.isOpen('count') || (roles.count && !session.given.map?.count && sizesTheSample(finder, roles.count, length))
  const shares = length && open && !isOldReading(session.given) && keySharesIn(finder, length)
  if (!shares) return
  roles.count = shares
  session.presume({ counts: 'proportions' })
  session.settle('counts', session.given.counts)
}

export function assignRoles(finder: RoleFinder, kind: DataKind, session: Session): void {
  if (kind === 'lengths' || kind === 'ages' || kind === 'table') assignReaders(finder, kind, session)
  switch (kind) {
    case 'tags': {
      const { layout, asSaved } = session.given
      const captures = layout === 'records' || asSaved ? undefined : recapturesIn(finder)
      return captures || layout === 'captures'
        ? assignCaptures(finder, captures?.tag, session)
        : assignTags(finder, session)
    }
    case 'lengths':
      assignLengths(finder, session)
      return offerAge(finder, session)
    case 'ages':
      return assignAges(finder, session)
    case 'numbersAtAge':
      for (const role of ['age', 'count'] as const) finder.assign(role)
      finder.require('age', kind)
      return assignTime(finder, session)
    case 'meanLengths':
      return assignMeans(finder, session)
    case 'table':
      return assignTime(finder, session)
  }
}

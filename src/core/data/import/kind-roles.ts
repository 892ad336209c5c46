/** The roles that each kind of data needs. */
import { greatest, max } from 'd3-array'
import { listOf } from '../../format'
import type { DataKind } from '../types'
import { isClass } from './class-text'
import { type Column, columnNamed, headerOf, mostly, narrowed } from './column'
import { isAgreedAge, readersIn } from './descriptions'
import { isUnexplained } from './evidence'
import { agedShare } from './kinds'
import { isNumber } from './number-text'
import { pairsOf, profileOf, quantileOf, together } from './profile'
import { type RoleFinder } from './roles'
import { isOldReading, quote, type Session } from './session'
import { keySharesIn, sizesTheSample } from './shares'
import { assignTags, recapturesIn } from './tag-roles'
import { assignTime } from './time-roles'
import type { Role } from './types'
import { meaningOf, timeUnitIn } from './vocabulary'
import { wordsOf } from './words'

export function assignLength(finder: RoleFinder): void {
  const { roles } = finder
  const filledAs = (role: Role): number => max(finder.candidates(role), (column) => profileOf(column).filled) ?? 0
  if (
    !roles.length &&
    ((finder.has('lowerEdge') && finder.has('upperEdge') && filledAs('lowerEdge') >= 0.8 * filledAs('length')) ||
      !finder.has('length') ||
      roles.lowerEdge ||
      roles.upperEdge)
  ) {
    finder.assign('lowerEdge')
    finder.assign('upperEdge')
  }
  // The least and the greatest fish of a school, beside their mean.
  const [least, most] = [roles.lowerEdge, roles.upperEdge]
  const between = (column: Column): boolean =>
    Boolean(least && most) &&
    [pairsOf(least as Column, column), pairsOf(column, most as Column)].every(
      (pairs) =>
        pairs.length > 5 &&
        pairs.every(([a, b]) => a <= b) &&
        pairs.some(([a, b]) => a === b) &&
        pairs.some(([a, b]) => a < b),
    )
  const middle = finder.isOpen('length') && finder.free.find(between)
  if (middle) {
    for (const edge of ['lowerEdge', 'upperEdge'] as const) finder.refuse(edge)
    roles.length = middle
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
  finder.assign('age', (column) => column === greatest(finder.candidates('age'), agedShare))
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
  const [headed, ...others] = finder.candidates('age')
  const agreed =
    finder.candidates('age').find((column) => isAgreedAge(column) || wordsOf(column.name) === 'age') ??
    (readers.length > 2 && others.length === 0 ? headed : undefined)
  finder.roles.age =
    agreed ??
    narrowed(
      narrowed(readers, ({ name }) => /oto/i.test(name)),
      ({ name }) => / c(on)?$/.test(wordsOf(name)),
    )[0]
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
  // A catch per tow is no size of a sample.
  finder.passOver(finder.candidates('count').filter((count) => finder.isOpen('count') && !profileOf(count).whole))
  finder.assign('count')
  assignTime(finder, session)
  if (!finder.roles.date) finder.require('year', 'meanLengths')
}

/** The same ages, with the part of a year since the last birthday. */
const refines = (age: Column, whole: Column): boolean =>
  !profileOf(age).whole &&
  profileOf(whole).whole &&
  profileOf(age).distinct > profileOf(whole).distinct &&
  profileOf(age).filled >= profileOf(whole).filled &&
  pairsOf(age, whole).every(([exact, years]) => exact - years > -0.5 && exact - years < 1) &&
  !/mean|av[eg]|est|pred/.test(wordsOf(age.name))

function assignAges(finder: RoleFinder, session: Session): void {
  const { roles } = finder
  const agreed = finder.candidates('age').some(isAgreedAge)
  const exact = finder.candidates('age').filter((age, _, all) => all.some((other) => refines(age, other)))
  finder.assign('age', (column) =>
    exact.length ? exact.includes(column) : agreed ? isAgreedAge(column) : timeUnitIn(column.name) === 'years',
  )
  const [mean, ...others] = finder.candidates('meanLength')
  const isOwn = (length: Column): boolean => finder.candidates('length').includes(length) && mostly(length, isNumber)
  // Beside their mean, the least and the greatest length at an age are no class.
  if (mean && others.length === 0 && finder.isOpen('length') && !finder.headed('length').some(isOwn))
    roles.length = mean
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
      if (finder.emptyAs('length'))
        session.warn('column-unused', 'The column of lengths is empty, so only the ages are read.')
      for (const role of ['age', 'count'] as const) finder.assign(role)
      finder.require('age', kind)
      return assignTime(finder, session)
    case 'meanLengths':
      return assignMeans(finder, session)
    case 'table':
      return assignTime(finder, session)
  }
}

/** The columns of tag returns, with a row for each fish or for each time that it was caught. */
import { group, range } from 'd3-array'
import { type Column, headerOf, mostly } from './column'
import { isWrittenDate } from './date-text'
import { textAt } from './grid'
import { isMissing, parseNumber } from './number-text'
import { profileOf, quantileOf, rankCorrelation } from './profile'
import type { RoleFinder } from './roles'
import { quote, type Session } from './session'
import type { Role } from './types'
import { meaningOf, namesCatch } from './vocabulary'
import { wordsOf } from './words'
import { A_SPAN, assignOccasions, growthIn, spansIn } from './tag-pairs'

const FISH = /^((fish|individual|animal|ind) )?(id|code)$|^(fish|individual|animal)( (no|nr|number))?$/
const MOST_ROWS = 20_000

/**
 * The column that names fish which were caught on more than one date, and the share of them that were. Numbers that
 * merely start again in each sample show no likeness between the lengths that they join.
 */
export function recapturesIn(finder: RoleFinder): { tag: Column; share: number } | undefined {
  const [length] = finder.candidates('length')
  const times = (['date', 'year', 'month', 'day'] as const).flatMap((role) => finder.candidates(role).slice(0, 1))
  if (!length || times.length === 0 || finder.has('count', 'releaseLength', 'recaptureLength')) return undefined
  const [tagged] = finder.candidates('tag')
  const named = tagged ?? finder.free.find((column) => FISH.test(wordsOf(headerOf(column))))
  const isName = (column: Column): boolean =>
    !finder.meaningOf(column) &&
    column.texts.length > column.codes.length / 6 &&
    (profileOf(column).numeric < 0.5 || /id$/i.test(column.name))
  const tag = named ?? finder.free.find(isName)
  if (!tag || tag.texts.length === tag.codes.length) return undefined
  const rows = range(Math.min(tag.codes.length, MOST_ROWS)).filter((row) => !isMissing(textAt(tag, row)))
  const fish = [...group(rows, (row) => tag.codes[row]).values()]
  const again = fish.filter((own) => times.some(({ codes }) => codes[own[0]] !== codes[own[own.length - 1]]))
  if (again.length === 0) return undefined
  const [first, last] = [0, -1].map((end) => again.map((own) => parseNumber(textAt(length, own.at(end) ?? 0))))
  const longer =
    last.filter((one, at) => one > first[at]).length / last.filter((one, at) => Math.abs(one - first[at]) > 0).length
  const alike = again.length > 15 && rows.length < 6 * fish.length && rankCorrelation(first, last) > (named ? 0.7 : 0.5)
  // Tags that are numbered from 1 may start again each year. Under a header that names no fish, they must have grown.
  const sure = tagged && (quantileOf(tagged, 0) !== 1 || again.length < 4 || rankCorrelation(first, last) > 0.5)
  const found = sure || (alike && (named || Math.abs(longer - 0.5) > 0.4))
  return found ? { tag, share: again.length / fish.length } : undefined
}

/** Columns whose headers name neither release nor recapture: what is left of a pair, or a pair in order. */
function pairUp(finder: RoleFinder, pair: [Role, Role], plain: Column[]): void {
  const open = pair.filter((role) => finder.isOpen(role) && !(role === 'recaptureLength' && finder.roles.increment))
  if (
    open.length !== plain.length ||
    (open.length === 1 && !pair.some((role) => finder.roles[role]) && !finder.roles.increment)
  )
    return
  const caught = plain.filter(({ name }) => namesCatch(name))
  const twins = plain.every((column) => headerOf(column) === headerOf(plain[0]))
  if (!twins && caught.length !== 1) return
  const inOrder = twins ? plain : [...plain.filter((column) => column !== caught[0]), caught[0]]
  open.forEach((role, at) => (finder.roles[role] = inOrder[at]))
}

function assignByGrowth(finder: RoleFinder, session: Session): void {
  const [release, recapture] = [finder.has('releaseLength'), finder.has('recaptureLength')]
  const plain = finder.headed('length').length === 1
  if ((release && recapture) || (plain && recapture) || ((release || plain) && finder.has('increment'))) return
  const found = finder.isOpen('releaseLength') && finder.isOpen('recaptureLength') && growthIn(finder)
  if (!found) return
  for (const [role, column] of Object.entries(found) as [Role, Column][])
    if (finder.isOpen(role)) finder.roles[role] = column
  const [from, to] = [found.releaseLength, found.recaptureLength].map((column) => quote(column?.name ?? ''))
  session.warn(
    'role-assumed',
    `By their values, ${from} is taken as the length at release and ${to} as that at recapture.`,
  )
}

export function assignTags(finder: RoleFinder, session: Session): void {
  const { roles } = finder
  assignOccasions(finder, session)
  assignByGrowth(finder, session)
  const measureOf = (column?: Column): string | undefined =>
    /\b(fl|tl|sl|fork|total|standard)\b/.exec(wordsOf(column?.name ?? ''))?.[0]
  const like = (other: Role) => (column: Column) =>
    finder.candidates(other).length === 1 && measureOf(column) === measureOf(finder.candidates(other)[0])
  finder.assign('releaseLength', like('recaptureLength'))
  finder.assign('recaptureLength', like('releaseLength'))
  if (!roles.recaptureLength) finder.assign('increment')
  const unnamed = !roles.releaseLength
  pairUp(finder, ['releaseLength', 'recaptureLength'], finder.headed('length'))
  if (unnamed && roles.releaseLength && roles.increment)
    session.warn(
      'role-assumed',
      `Column ${quote(roles.releaseLength.name)} is taken as the length at release. If it was measured at recapture, subtract the growth from it in the file.`,
    )
  finder.require('releaseLength', 'tags')
  if (!roles.increment) finder.require('recaptureLength', 'tags')
  for (const role of ['releaseDate', 'recaptureDate'] as const) finder.assign(role)
  const dates = (): Column[] => finder.free.filter((column) => mostly(column, isWrittenDate, 0.8))
  pairUp(finder, ['releaseDate', 'recaptureDate'], dates())
  // Of two dates, the later is the recapture.
  if (finder.isOpen('releaseDate') && finder.isOpen('recaptureDate') && dates().length === 2)
    Object.assign(roles, spansIn(finder).find((span) => span.roles.releaseDate)?.roles)

  if (!roles.recaptureDate || finder.columns.includes(roles.recaptureDate))
    finder.assign('liberty', ({ name }) => /day|dia|jour|hari/i.test(name))
  if (!roles.liberty && !(roles.releaseDate && roles.recaptureDate)) {
    const timed = finder.free.filter(({ name }) => A_SPAN.test(wordsOf(name)))
    if (timed.length === 1 && finder.isOpen('liberty')) roles.liberty = timed[0]
    else if (dates().length) for (const role of ['releaseDate', 'recaptureDate'] as const) finder.require(role, 'tags')
    else finder.require('liberty', 'tags')
  }
  const ages = finder.headed('age')
  const read = ages.filter(({ name }) => /otolit/i.test(name))
  if (read.length === 1) roles.age = read[0]
  else if (ages.length === 1 && meaningOf(ages[0].name)?.strong) finder.roles.age = ages[0]
  const weights = finder.candidates('weight').filter(({ name }) => !/rel|mark|tag|1/i.test(name))
  if (weights.length === 1) roles.weight ??= weights[0]
  for (const role of ['tag', 'measurer'] as const) finder.offer(role)
}

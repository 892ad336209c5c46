/** Whether each row is one fish or a class with its count, where the headers leave that in doubt. */
import { listOf } from '../../format'
import { type Column, headerOf, mostly } from './column'
import { inClasses, isUnexplained, listsClasses, numbersTheRows } from './evidence'
import { isNumber, parseNumber } from './number-text'
import { isSorted, pairsOf, profileOf, quantileOf, together } from './profile'
import { isPlain, isWeighed } from './rivals'
import { askFor, type RoleFinder } from './roles'
import { cannotCount, describing, repeatsAvoided, totalsTheSample } from './row-groups'
import { isOldReading, quote, type Session } from './session'
import { sizesTheSample } from './shares'
import { meaningOf, namesDescription, namesShare, surelyCounts } from './vocabulary'
import { wordsOf } from './words'

const MAY_COUNT = /\b(n|no|nr|num\w*|counts?|total|fish|catch|sample|site|lake|area|zone)\b/
const ONE_FISH = 'None: each row is one fish'

/** The share of the first rows whose step from the row above passes a test. */
function shareOfSteps({ texts, codes }: Column, test: (step: number) => boolean): number {
  const values = Array.from(codes.subarray(0, 2000), (code) => parseNumber(texts[code]))
  return values.filter((value, row) => test(value - values[row - 1])).length / Math.max(1, values.length - 1)
}

const looksListed = (length: Column, share: number): boolean =>
  !mostly(length, isNumber) ||
  shareOfSteps(length, (step) => step > 0) > share ||
  shareOfSteps(length, (step) => step < 0) > share

/** Whether no length comes twice in a sample, though among single fish several would. That shows classes in any order. */
const neverRepeats = ({ columns, roles }: RoleFinder, length: Column, expected = 6): boolean =>
  repeatsAvoided(length, [...describing(columns), ...(roles.age ? [roles.age] : [])]) > expected

/** 1, 2, 3… through the fish of each trip, most of which caught one. */
function numbersWithin(column: Column): boolean {
  const { values } = profileOf(column)
  const above = values.flatMap((value, at) => (value > 1 ? [value === values[at - 1] + 1] : []))
  return above.length > 5 && above.filter(Boolean).length > 0.85 * above.length
}

/** A diver or a trap lists fish in no order, most singly and some in schools. */
function countsSchools(column: Column): boolean {
  const { whole, distinct, sorted } = profileOf(column)
  const ones = sorted.filter((fish) => fish === 1).length / sorted.length
  // A pass or a station goes on for many rows.
  const scattered = ones > 0.5 && quantileOf(column, 0) === 1 && profileOf(column).level < ones + 0.1
  return (
    whole &&
    !numbersWithin(column) &&
    ones > 0.25 &&
    quantileOf(column, 0.1) === 1 &&
    distinct > 4 &&
    (scattered || quantileOf(column, 1) > 2.5 * distinct)
  )
}

/** Whole numbers that keep in step with their shares from row to row, for as long as the sample lasts. */
function isNumberOf(column: Column, share: Column, columns: Column[]): boolean {
  if (!isUnexplained(column, columns) || !profileOf(column).whole || profileOf(column).distinct < 4) return false
  const ratios = pairsOf(column, share).flatMap(([fish, part]) => (fish > 0 ? [part / fish] : []))
  return ratios.filter((ratio, at) => Math.abs(ratio / ratios[at - 1] - 1) < 0.1).length > 0.7 * ratios.length
}

/** The numbers behind a column of shares, or beside the size of each sample. Whether there were such. */
function findTrueCount(finder: RoleFinder, count: Column, isSize: boolean, session: Session): boolean {
  const behind = namesShare(count.name) && finder.free.find((column) => isNumberOf(column, count, finder.columns))
  const others = finder.free.filter(
    (column) => isSize && finder.meaningOf(column)?.role === 'count' && !sizesTheSample(finder, column),
  )
  const numbers = behind || (others.length === 1 && surelyCounts(others[0].name) && others[0])
  if (!numbers) return false
  finder.roles.count = numbers
  session.warn(
    'role-assumed',
    behind
      ? `The numbers of fish are taken from ${quote(numbers.name)}, of which ${quote(count.name)} gives the shares.`
      : `Column ${quote(count.name)} is the same all through each sample, so it is taken as its size and ${quote(numbers.name)} as the numbers.`,
  )
  return true
}

/** Rows in no order are listed because they had fish, and most of them one or a few. */
function mayCountUnlisted(count: Column, length: Column): boolean {
  const { whole, sorted } = profileOf(count)
  const lengths = profileOf(length)
  // Numbers of fish differ many times over.
  if (!whole && sorted.length > 30 && quantileOf(count, 0.9) < 2 * quantileOf(count, 0.1)) return false
  if (!whole || inClasses(length) || lengths.level > 0.5) return true
  // Several fish do not share a length that was measured finely.
  if (!lengths.whole && lengths.distinct > 0.9 * lengths.sorted.length && quantileOf(count, 0.5) > 3) return false
  return sorted.length < 30 || (quantileOf(count, 0.1) > 0 && quantileOf(count, 0) < 5)
}

/** "No." or "Number" may number the fish, and "Catch" may be a weight. */
function doubt(finder: RoleFinder, count: Column, length: Column, session: Session): void {
  const question = askFor(
    'count',
    `Column ${quote(count.name)} may or may not be the number of fish of each length. Which column has those numbers?`,
    [count],
    ONE_FISH,
  )
  const refuse = (why: string): void => {
    finder.refuse('count')
    session.warn('column-unused', `Column ${quote(count.name)} ${why}, so each row is one fish.`)
  }
  const isSize = sizesTheSample(finder, count) || totalsTheSample(count, finder.columns)
  if (findTrueCount(finder, count, isSize, session)) return
  const { age } = finder.roles
  const single = (age !== undefined && age !== length) || isWeighed(length, finder.headed('weight'))
  if (isSize && !/fre[cqk]/i.test(count.name) && single && !inClasses(length))
    return refuse('is the same all through each sample')
  if (isSize && !/freq|frec|frek|count/i.test(count.name)) throw question
  const { whole, sorted } = profileOf(count)
  const plain = meaningOf(count.name)?.strong
  const inOrder =
    looksListed(length, 0.6) &&
    !(
      isSorted(length) &&
      profileOf(length).even < 0.3 &&
      sorted.length > 20 &&
      !mostly(length, (text) => !isNumber(text))
    )
  const listed = inOrder || neverRepeats(finder, length, 3)
  // A fraction beside single fish is something measured on them, such as the percentage of nitrogen.
  const ofFish = !plain && (!whole || namesShare(count.name)) && !listed && !inClasses(length) && sorted.length > 15
  if (ofFish && single) return refuse('is not like numbers of fish')
  if (!listed && numbersWithin(count)) return refuse('numbers the fish of each sample')
  const mostlyOne = isPlain(count, 'count') && sorted.length > 50 && sorted[0] === 1 && quantileOf(count, 0.7) === 1
  if ((surelyCounts(count.name) && !ofFish) || countsSchools(count) || mostlyOne || count.codes.length < 3) return
  const eachOnce = length.texts.length === length.codes.length && looksListed(length, 0.99)
  if (shareOfSteps(count, (step) => step === 1) >= 0.7 && !(plain && eachOnce)) {
    finder.refuse('count')
    session.note(`Column ${quote(count.name)} numbers the fish; it is not a count.`)
  } else if (!plain && !listed) {
    if (age === length || mayCountUnlisted(count, length)) throw question
    refuse('is not like numbers of fish')
  }
}

/** Classes beside an unexplained column of numbers are not one fish each; nor is such a column passed over in silence. */
function findUnnamed(finder: RoleFinder, length: Column, session: Session): void {
  const { free, columns } = finder
  const isCandidate = (column: Column): boolean =>
    isUnexplained(column, columns) ||
    meaningOf(headerOf(column))?.role === 'count' ||
    // "CLEN", the count at a length.
    (finder.meaningOf(column)?.role === 'length' && profileOf(column).whole && quantileOf(column, 0.1) <= 1)
  const varying = free.filter((column) => {
    const { distinct, numeric, level, even } = profileOf(column)
    return (
      distinct > 1 &&
      numeric > 0.9 &&
      !numbersTheRows(column) &&
      !cannotCount(column, columns) &&
      (isCandidate(column) ||
        (!finder.meaningOf(column) &&
          !namesDescription(headerOf(column)) &&
          MAY_COUNT.test(wordsOf(headerOf(column))) &&
          level < 0.5 &&
          even < 0.7))
    )
  })
  // A header that seems to say something else may still be over the counts, if nothing else can be.
  const numeric = varying.some(isCandidate) || !inClasses(length) ? varying.filter(isCandidate) : varying
  if (numeric.length === 0) return
  const noun = finder.roles.age === length ? 'age' : 'length'
  const others = columns.filter((column) => !numeric.includes(column) && !numbersTheRows(column))
  const classes =
    listsClasses(length) ||
    (inClasses(length) && profileOf(length).rising > 0.6) ||
    neverRepeats(finder, length) ||
    repeatsAvoided(length, others) > 6
  // Single fish in order of length rise unevenly, and never start again.
  const { level, even } = profileOf(length)
  const sorted = isSorted(length) && (even < 0.5 || level > 0.1)
  const listed =
    classes ||
    neverRepeats(finder, length, 3) ||
    !mostly(length, isNumber) ||
    (length.codes.length > 10 && looksListed(length, 0.8) && !sorted && even > 0.2)
  // What rises with the length is a weight, an age or a running total.
  const likely = numeric.filter((column) => !(together(column, length) > (classes ? 0.97 : 0.6)))
  const schools = likely.filter(countsSchools)
  if (!listed && schools.length === 1 && isPlain(schools[0], 'count')) return void (finder.roles.count = schools[0])
  if (!listed && schools.length)
    throw askFor('count', `Column ${quote(schools[0].name)} may hold numbers of fish. Does it?`, schools, ONE_FISH)
  if (!listed || likely.length === 0) {
    const whole = likely.filter((column) => profileOf(column).whole).map(({ name }) => quote(name))
    if (whole.length) session.note(`No column counts the fish. If ${listOf(whole, 4, 'or')} does, give it that role.`)
    return
  }
  if (
    likely.length > 1 ||
    !(classes || /aged/i.test(likely[0].name)) ||
    !(isCandidate(likely[0]) || (free.length === 1 && /^n/i.test(likely[0].name))) ||
    (free.length > 1 && length.codes.length < 8)
  )
    throw askFor(
      'count',
      `The ${noun}s are listed like classes, but no header names their counts. Which column has the numbers of fish?`,
      likely,
      ONE_FISH,
    )
  finder.roles.count = likely[0]
  session.warn(
    'role-assumed',
    `The ${noun}s are listed like classes, so ${quote(likely[0].name)} is taken as the numbers of fish.`,
  )
}

export function checkCounts(finder: RoleFinder, session: Session): void {
  const { count, length, lowerEdge, upperEdge, age } = finder.roles
  const classes = length ?? lowerEdge ?? upperEdge ?? age
  const factor = finder.free.find((column) =>
    /\b(raising|expansion|exp|sub|subsampl\w+) ?factor|^rf$/.test(wordsOf(column.name)),
  )
  if (factor)
    session.warn(
      'column-unused',
      `The numbers of fish are not multiplied by ${quote(factor.name)}. To weigh samples by it, do so in the file.`,
    )
  if (!classes || session.given.map?.count !== undefined || isOldReading(session.given)) return
  // The shares of a key have been told by their sums.
  if (count && session.settled.kind === 'ages' && session.settled.counts === 'proportions') return
  const total = finder.free.find((one) => finder.meaningOf(one)?.role === 'count' && cannotCount(one, finder.columns))
  if (total)
    session.note(
      `Column ${quote(total.name)} ${totalsTheSample(total, finder.columns) ? 'is the same all through each sample' : 'numbers the rows'}, so it does not count the fish of a row.`,
    )
  if (count) doubt(finder, count, classes, session)
  else findUnnamed(finder, classes, session)
  const weighed = isWeighed(classes, finder.headed('weight'))
  const eachOnce = classes.codes.length > 11 && listsClasses(classes) && profileOf(classes).even > 0.9
  if (!finder.roles.count && !weighed && age !== classes && ((eachOnce && !age) || neverRepeats(finder, classes, 12)))
    session.doubt(
      'uncounted-rows',
      'No length comes twice in a sample, so the rows seem to be classes, but no column is known to count their fish. Each row is read as one fish: give a column the role of the number of fish.',
    )
}

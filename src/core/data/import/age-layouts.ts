/** Tables with ages along one side: age–length keys, and numbers at age by year or group. */
import { greatestIndex, median, sum } from 'd3-array'
import { type DataKind, KIND_NAMES } from '../types'
import { parseAge, withPlusNumbered } from './age-text'
import { type Column, headerOf } from './column'
import { readersIn } from './descriptions'
import { holdsYears, inClasses, isUnexplained, listsClasses, meaningIn } from './evidence'
import { groupsAcross } from './groups-across'
import { profileOf, quantileOf, rankCorrelation } from './profile'
import { quote, type Session, Unreadable } from './session'
import { holdsNumbers, isEmpty, isSummary, lengthColumnOf, roleOf, type Shape, sumsOthers } from './shape'
import type { Table } from './table'
import { namesAge, namesLength, QUARTER, ROW_NUMBER } from './vocabulary'
import { wordsOf } from './words'

/** The sampled numbers of a table, as one list of values by age for each of its samples. */
type Series = number[][]

const downEach = (columns: Column[]): Series => columns.map((column) => profileOf(column).values)
const alongEach = (columns: Column[]): Series =>
  downEach(columns)[0].map((_, row) => columns.map((column) => profileOf(column).values[row]))
const totalsOf = (series: Series): number[] => series[0].map((_, at) => sum(series, (values) => values[at]))

/** Weights, lengths and maturity rise from age to age nearly always, as numbers of fish do not. */
function risesWithAge(series: Series): boolean {
  const rises = (some: Series): boolean => {
    const steps = some.flatMap((values) =>
      values.slice(1).flatMap((value, at) => (value > 0 && values[at] > 0 ? [value - values[at]] : [])),
    )
    return (
      steps.length >= 6 &&
      steps.filter((step) => step >= 0).length > 0.85 * steps.length &&
      steps.filter((step) => step > 0).length > 0.3 * steps.length
    )
  }
  // The means of the few oldest fish are erratic.
  const usual = series[0].map((_, at) => median(series, (values) => values[at] || NaN) ?? NaN)
  return rises(series) || (rises([usual]) && usual[usual.length - 1] > 0.7 * Math.max(...usual))
}

/** Small values that are the same in every year are rates, such as natural mortality. */
const isSchedule = (series: Series): boolean =>
  risesWithAge(series) ||
  (series.length > 2 && Math.max(...series[0]) < 5 && series.every((values) => values.join() === series[0].join()))

export const askKind = (message: string, kinds: DataKind[]): Unreadable =>
  new Unreadable(
    message,
    'kind',
    kinds.map((value) => ({ value, label: KIND_NAMES[value].replace(/^./, (first) => first.toUpperCase()) })),
  )

/** Whether 0, 1, 2… under no name are ages. Hardly any fish are caught at a length of 2, and many at that age. */
function areAges(ages: number[], series: Series, words: string, what: string, plus = false): boolean {
  if (namesAge(words) !== namesLength(words)) return namesAge(words)
  const [first, last] = [Math.min(...ages), Math.max(...ages)]
  if (first > (plus ? 6 : 3) || last > 50) return false
  if (isSchedule(series) && last <= 25) return true
  const totals = totalsOf(series)
  const young = sum(totals, (fish, at) => (ages[at] <= 2 ? fish : 0)) / sum(totals)
  const months = first === 1 && last === 12
  if (young > 0.03 && !months && (first === 0 || totals[totals.length - 1] < 0.3 * Math.max(...totals))) return true
  if (last > 25 && ages[greatestIndex(totals) ?? 0] > 10) return false
  throw askKind(`${what} run from ${first} to ${last}, and could be ages or lengths. What does the table hold?`, [
    'numbersAtAge',
    'lengths',
    'table',
  ])
}

/** In a key, the age of most fish climbs with their length. */
function isDiagonal(across: Column[], length: Column): boolean {
  const meanAges = alongEach(across).map((fish) => sum(fish, (one, at) => one * at) / sum(fish))
  return rankCorrelation(profileOf(length).values, meanAges) > 0.7
}

function notCounts(table: Table, session: Session): Shape {
  session.note(
    'The values rise with age or never change, as weights or rates do, so they are not read as numbers of fish.',
  )
  return { layout: 'records', across: [], stub: table.columns, kind: 'table' }
}

/** Takes in a plus group that has no number, and names any other column of numbers that is not counted. */
function withPlusColumn(shape: Shape, session: Session): Shape {
  const { across, stub } = shape
  const headers = withPlusNumbered([...across, ...stub].map(headerOf)).slice(across.length)
  const plus = stub.find((column, at) => headers[at] !== headerOf(column) && holdsNumbers(column))
  for (const column of stub.slice(1).filter((one) => one !== plus && isUnexplained(one, stub)))
    session.note(`Column ${quote(column.name)} is not headed by an age, so its numbers are not counted.`)
  if (!plus) return shape
  return {
    ...shape,
    across: [...across, { ...plus, header: headers[stub.indexOf(plus)] }],
    stub: stub.filter((column) => column !== plus),
  }
}

function agesAcross(table: Table, session: Session): Shape | undefined {
  const { kind, layout, map = {} } = session.given
  const all = table.columns.filter(
    (column) => parseAge(headerOf(column)) && holdsNumbers(column) && !Object.values(map).includes(column.name),
  )
  const named = all.filter((column) => parseAge(headerOf(column))?.named)
  const across = named.length > 1 ? named : all
  const ages = across.map((column) => parseAge(headerOf(column))?.age ?? NaN)
  const inTurn = ages.filter((age, at) => age === ages[at - 1] + 1).length >= 0.6 * (ages.length - 1)
  const forced = layout === 'agesAcross'
  // Nobody lists ages by the half year under bare numbers.
  if (!forced && !named.length && table.columns.filter((column) => /^x?\d+[.,]5$/i.test(headerOf(column))).length > 2)
    return undefined
  if (across.length < 2 || !(inTurn || forced || kind === 'ages' || named.length > 2)) return undefined
  const others = table.columns.filter((column) => !across.includes(column) && !isEmpty(column))
  const stub = others.filter(
    (column) => !isSummary(column) && !(holdsNumbers(column) && !roleOf(column) && sumsOthers(column, across)),
  )
  const [first] = stub
  const unnamed =
    named.length > 1 &&
    first &&
    !roleOf(first) &&
    listsClasses(first) &&
    quantileOf(first, 0) > 1 &&
    (!headerOf(first) || kind === 'ages')
  const found =
    stub.find(({ name }) => name === map.length) ??
    lengthColumnOf(table, across) ??
    (unnamed && !holdsYears(first) ? first : undefined)
  const length = found && profileOf(found).distinct > 1 ? found : undefined
  const words = [...table.titles, headerOf(table.columns[0])].join(' ')
  const shape: Shape = { layout: 'agesAcross', across, stub, kind: kind ?? (length ? 'ages' : 'numbersAtAge') }
  if (forced) return withPlusColumn(shape, session)
  const series = alongEach(across)
  const marked = ages[0] === 0 || across.some((column) => parseAge(headerOf(column))?.plus)
  // Two readers' ages are headed alike, but agree with each other.
  if (
    across.length < 5 &&
    named.length > 1 &&
    readersIn(across).length === across.length &&
    !(length && listsClasses(length)) &&
    !stub.some(holdsYears)
  )
    return undefined
  if (length) {
    const sparse = series.flat().filter((fish) => !(fish > 0)).length > 0.1 * series.flat().length
    if (kind === 'numbersAtAge' || !sparse || (risesWithAge(series) && !inClasses(length))) return undefined
    if (named.length > 1 || kind === 'ages' || marked || namesAge(words)) return withPlusColumn(shape, session)
    if (ages[0] > 4 || !isDiagonal(across, length)) return undefined
    // Cohorts climb through the months too, but there are only twelve, and no other column gives them.
    const timed = stub.some((column) => ['date', 'month'].includes(roleOf(column) ?? '') || QUARTER.test(column.name))
    if (ages[ages.length - 1] > 24 || timed) return withPlusColumn(shape, session)
    throw askKind(
      `The columns ${ages[0]} to ${ages[ages.length - 1]} could be ages, as in an age–length key, or samples. What does the table hold?`,
      ['ages', 'lengths'],
    )
  }
  if (kind) return kind === 'numbersAtAge' ? withPlusColumn(shape, session) : undefined
  if (stub.some((column) => meaningIn(column, stub)?.role === 'age') || across.length < 3) return undefined
  if (named.length < 2 && !areAges(ages, series, words, 'The headers', marked)) return undefined
  return isSchedule(series) ? notCounts(table, session) : withPlusColumn(shape, session)
}

/** `dated` and `classed` are the columns headed by dates and by length classes. */
function agesDown(table: Table, dated: Column[], classed: Column[], session: Session): Shape | undefined {
  const { kind, map = {} } = session.given
  const { columns } = table
  if (lengthColumnOf(table, classed)) return undefined
  const named = columns.find((column) =>
    map.age ? column.name === map.age : meaningIn(column, columns)?.role === 'age',
  )
  const besides = (across: Column[]): Column[] =>
    columns.filter((column) => !across.includes(column) && !isEmpty(column) && !isSummary(column))
  if (named && classed.length > 2 && classed.length > dated.length && kind !== 'numbersAtAge')
    return { layout: 'lengthsAcross', across: classed, stub: besides(classed), kind: 'ages' }
  if (kind === 'ages') return undefined
  const age = named ?? columns.find((column) => !dated.includes(column) && !roleOf(column) && listsClasses(column))
  if (!age || (!named && (dated.length === 0 || ROW_NUMBER.test(wordsOf(headerOf(age)))))) return undefined
  if (dated.length === 0) {
    const groups = groupsAcross(table, age, session)
    return groups && { ...groups, kind: 'numbersAtAge' }
  }
  const series = downEach(dated)
  const { values, even, sorted } = profileOf(age)
  const yearly = even > 0.9 && sorted[1] - sorted[0] === 1
  if (
    !kind &&
    !named &&
    !(yearly && areAges(values, series, table.titles.join(' '), `The values in ${quote(age.name)}`))
  )
    return undefined
  if (!kind && isSchedule(series)) return notCounts(table, session)
  return { layout: 'datesAcross', across: dated, stub: besides(dated), kind: 'numbersAtAge' }
}

export function ageShapeOf(table: Table, dated: Column[], classed: Column[], session: Session): Shape | undefined {
  const { kind, layout } = session.given
  if (kind === 'lengths' || layout === 'rawColumns' || (!kind && layout && layout !== 'agesAcross')) return undefined
  return (
    (layout && layout !== 'agesAcross' ? undefined : agesAcross(table, session)) ??
    agesDown(table, dated, classed, session)
  )
}

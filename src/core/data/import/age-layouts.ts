/** Tables with ages along one side: age–length keys, and numbers at age by year or group. */
import { sum } from 'd3-array'
import { alongEach, areAges, askKind, downEach, isSchedule, risesWithAge, type Series } from './age-series'
import { parseAge, withPlusNumbered } from './age-text'
import { type Column, headerOf, wordsIn } from './column'
import { MATURITY } from './description-words'
import { readersIn } from './descriptions'
import { holdsYears, inClasses, isUnexplained, listsClasses, meaningIn, roleOf } from './evidence'
import { groupsAcross } from './groups-across'
import { profileOf, quantileOf, rankCorrelation } from './profile'
import { quote, type Session } from './session'
import { holdsNumbers, isEmpty, isSummary, lengthColumnOf, type Shape, sumsOthers } from './shape'
import type { Table } from './table'
import { meaningOf, namesAge, namesAnother, namesClass, namesLength, QUARTER, ROW_NUMBER } from './vocabulary'
import { wordsOf } from './words'

/** In a key, the age of most fish climbs with their length. */
function isDiagonal(across: Column[], length: Column): boolean {
  const meanAges = alongEach(across).map((fish) => sum(fish, (one, at) => one * at) / sum(fish))
  return rankCorrelation(profileOf(length).values, meanAges) > 0.7
}

const asMeans = (shape: Shape): Shape => ({ ...shape, kind: 'ages', means: true })
const asTable = ({ columns }: Table): Shape => ({ layout: 'records', across: [], stub: columns, kind: 'table' })

function notCounts(table: Table, shape: Shape, series: Series, session: Session): Shape {
  const { titles } = table
  const label = table.rows.length === 1 ? table.columns[0].texts : []
  const said =
    [...titles, ...label, session.fileName].some(namesLength) &&
    !titles.some((title) => meaningOf(title)?.role === 'weight')
  if (session.given.kind === 'ages' || (said && risesWithAge(series))) return asMeans(shape)
  session.note(
    'The values rise with age or never change, as weights or rates do, so they are not read as numbers of fish.',
  )
  return asTable(table)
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
  if (map.age && !layout) return undefined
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
    first &&
    (named.length > 1 || isDiagonal(across, first)) &&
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
  const series = alongEach(across)
  // "Mean length age 3" and "weight age 3" say what the cells are.
  const stems = across.map((column) => wordsIn(column).replace(/\b(at )?age.*/, ''))
  if (!length && kind !== 'numbersAtAge' && across.length > 2 && stems.every(namesLength)) return asMeans(shape)
  if (
    !length &&
    !kind &&
    across.length > 2 &&
    stems.every((stem) => meaningOf(stem)?.role === 'weight' || MATURITY.test(stem))
  )
    return asTable(table)
  if (kind === 'ages' && !length && risesWithAge(series)) return asMeans(shape)
  if (forced) return withPlusColumn(shape, session)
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
    const shares = series.every((fish) => [0, 1].some((whole) => Math.abs(sum(fish) - whole) < 0.02))
    if (ages[ages.length - 1] > 24 || timed || shares || /\b(alks?|key|clave|cle)\b/.test(wordsOf(session.fileName)))
      return withPlusColumn(shape, session)
    throw askKind(
      `The columns ${ages[0]} to ${ages[ages.length - 1]} could be ages, as in an age–length key, or samples. What does the table hold?`,
      ['ages', 'lengths'],
    )
  }
  if (kind) return kind === 'numbersAtAge' ? withPlusColumn(shape, session) : undefined
  if ((named.length < 6 && stub.some((column) => meaningIn(column, stub)?.role === 'age')) || across.length < 3)
    return undefined
  if (named.length < 2 && !areAges(ages, series, words, 'The headers', session, marked)) return undefined
  return isSchedule(series) ? notCounts(table, shape, series, session) : withPlusColumn(shape, session)
}

/** `dated` and `classed` are the columns headed by dates and by length classes. */
function agesDown(table: Table, dated: Column[], classed: Column[], session: Session): Shape | undefined {
  const { kind, map = {} } = session.given
  const { columns } = table
  const length = lengthColumnOf(table, classed)
  // "Bins" or "class" may be of either.
  if (length && (namesLength(length.name) || !namesClass(length.name))) return undefined
  const named = columns.find((column) =>
    map.age ? column.name === map.age : meaningIn(column, columns)?.role === 'age',
  )
  if (length && named) return undefined
  const besides = (across: Column[]): Column[] =>
    columns.filter((column) => !across.includes(column) && !isEmpty(column) && !isSummary(column))
  const [first] = columns
  const keyed =
    classed.length > 2 &&
    !classed.includes(first) &&
    headerOf(first) &&
    !roleOf(first) &&
    !namesAnother(first.name) &&
    !ROW_NUMBER.test(wordsOf(first.name)) &&
    first.codes.length !== 12 &&
    listsClasses(first) &&
    quantileOf(first, 0) <= 1 &&
    isDiagonal(classed, first)
  if ((named ?? keyed) && classed.length > 2 && classed.length > dated.length && kind !== 'numbersAtAge')
    return { layout: 'lengthsAcross', across: classed, stub: besides(classed), kind: 'ages' }
  if (kind === 'ages' && !(dated.length > 1 && risesWithAge(downEach(dated)))) return undefined
  const age =
    named ??
    columns.find((column) => !dated.includes(column) && (column === length || !roleOf(column)) && listsClasses(column))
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
    !(yearly && areAges(values, series, table.titles.join(' '), `The values in ${quote(age.name)}`, session))
  )
    return undefined
  const shape: Shape = { layout: 'datesAcross', across: dated, stub: besides(dated), kind: 'numbersAtAge' }
  return kind !== 'numbersAtAge' && isSchedule(series) ? notCounts(table, shape, series, session) : shape
}

export function ageShapeOf(table: Table, dated: Column[], classed: Column[], session: Session): Shape | undefined {
  const { kind, layout } = session.given
  if (kind === 'lengths' || layout === 'rawColumns' || (!kind && layout && layout !== 'agesAcross')) return undefined
  return (
    (layout && layout !== 'agesAcross' ? undefined : agesAcross(table, session)) ??
    agesDown(table, dated, classed, session)
  )
}

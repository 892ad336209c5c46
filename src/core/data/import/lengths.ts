/** Length samples from a table with a row for each fish, or for each class and its count. */
import { formatShort, plural } from '../../format'
import type { CellHeaders, Classes, LengthData } from '../types'
import type { ClassLabel } from './class-text'
import { classify, classIndexOf, type ClassOptions } from './classes'
import { spread } from './grid'
import { labelsOf, lengthColumn } from './length-column'
import { negative, settleUnits } from './measures'
import type { RecordReader } from './records'
import { countFishOnce } from './same-fish'
import { checkGaps, checkLengths, fillSingles, rejectCodes } from './slips'
import type { Table } from './table'

function countsKind(
  reader: RecordReader,
  count: Float64Array,
  time: Float64Array,
  kept: Int32Array,
): LengthData['counts'] {
  const totals = new Map<number, number>()
  let [whole, largest] = [true, 0]
  for (const row of kept) {
    whole &&= Number.isInteger(count[row])
    largest = Math.max(largest, count[row])
    totals.set(time[row], (totals.get(time[row]) ?? 0) + count[row])
  }
  const sums = [...totals.values()].filter((sum) => sum > 0)
  const named =
    /%|percent|prop/i.test(reader.roles.count?.name ?? '') ||
    reader.roles.count?.texts.some((text) => text.endsWith('%'))
  if (named || (!whole && (largest <= 1 || sums.every((sum) => Math.abs(sum - 100) < 1)))) return 'proportions'
  return whole && largest < 1e6 && !/raised|expanded|cpue|density/i.test(reader.roles.count?.name ?? '')
    ? 'measured'
    : 'raised'
}

const COUNT_WARNINGS = {
  proportions:
    'The numbers are proportions, not fish. Estimates can be made, but standard errors and tests need the numbers measured.',
  raised:
    'The numbers seem to be raised to the catch, not the fish measured. Standard errors hold only where the analysis is given the number measured, or allows for raising.',
}

/** Whether the numbers are fish measured, raised numbers or proportions. */
export function settleCounts(
  reader: RecordReader,
  count: Float64Array,
  time: Float64Array,
  kept: Int32Array,
): LengthData['counts'] {
  const { session, roles } = reader
  const counts = session.given.counts ?? (roles.count ? countsKind(reader, count, time, kept) : 'measured')
  session.settle('counts', counts, roles.count ? undefined : `Each ${roles.length ? 'length' : 'row'} is one fish.`)
  if (counts !== 'measured') session.warn('not-measured', COUNT_WARNINGS[counts])
  if (!kept.some((row) => count[row] > 0)) session.warn('no-fish', 'Every count is zero: there are no fish.')
  return counts
}

function describe({ edges, openBelow, openAbove }: Classes): string {
  const widths = new Set(edges.slice(1).map((edge, at) => formatShort(edge - edges[at])))
  const open = [openBelow && 'first', openAbove && 'last'].filter(Boolean)
  const ends = open.length ? `; the ${open.join(' and ')} ${open.length > 1 ? 'are' : 'is'} open` : ''
  return `${plural(edges.length - 1, 'class', 'classes')}${widths.size === 1 ? ` of width ${[...widths][0]}` : ''} from ${edges[0]} to ${edges[edges.length - 1]}${ends}.`
}

/** In a length table a record's column follows from its date or its class, unless several columns share that. */
function cellHeadersOf(
  { names, codes }: NonNullable<Table['cellColumns']>,
  column: CellHeaders['column'],
  values: Record<CellHeaders['by'], Float64Array>,
  kept: Int32Array,
): CellHeaders | undefined {
  for (const by of ['time', 'length'] as const) {
    const found = new Map<number, number>()
    const agrees = (row: number): boolean =>
      (found.get(values[by][row]) ?? found.set(values[by][row], codes[row]).get(values[by][row])) === codes[row]
    if (kept.every(agrees))
      return { column, by, headers: Object.fromEntries([...found].map(([key, code]) => [key, names[code]])) }
  }
  return undefined
}

export function readLengthSamples(reader: RecordReader): LengthData {
  const { roles, session, table } = reader
  const { column, label } = lengthColumn(reader)
  const { factor, asWritten, ...units } = settleUnits(reader, [column])
  const labels = labelsOf(reader, column, factor)
  const count = roles.count ? reader.numbers(roles.count) : new Float64Array(table.rows.length).fill(1)
  const at = spread(
    column,
    labels.map((one) => (one?.type === 'range' ? one.to : (one?.at ?? NaN))),
  )
  // A table may well start with a class at zero; a fish cannot measure that.
  reader.need('length', column, at, (value) => (value < 0 || (value === 0 && !roles.count)) && 'is not above zero')
  if (label !== 'lower') reader.reject((row) => at[row] === 0 && count[row] !== 0, 'The length is zero')
  if (session.settled.layout !== 'lengthsAcross') rejectCodes(reader, column, 'length')
  fillSingles(reader, count, at)
  if (roles.count) reader.need('count', roles.count, count, negative)
  if (roles.count) checkGaps(reader, count)
  const { values: time, precision } = reader.samplingTimes(true)
  countFishOnce(reader)

  const kept = reader.kept()
  const firstRow = new Map<number, number>()
  for (let i = 0; i < kept.length; i++)
    if (!firstRow.has(column.codes[kept[i]])) firstRow.set(column.codes[kept[i]], table.rows[kept[i]])
  const codes = [...firstRow.keys()]
  const used = codes.map((code) => labels[code] as ClassLabel)
  const options: ClassOptions = {
    label,
    single: !roles.count,
    locate: (one) => `(row ${firstRow.get(codes[used.indexOf(one)])})`,
  }
  const { classes, lengths } = classify(used, options, session)
  const [lengthOf, indexOf] = [0, 1].map(() => new Float64Array(labels.length))
  codes.forEach((code, i) => {
    lengthOf[code] = lengths[i]
    indexOf[code] = classIndexOf(classes, lengths[i])
  })
  const length = spread(column, lengthOf)
  checkLengths(reader, length, roles.count ? kept.filter((row) => count[row] > 0) : kept)
  if (!used.some(({ type }) => type === 'range'))
    session.settle('label', label, `A length is the ${label === 'midpoint' ? label : `${label} edge`} of its class.`)
  session.note(describe(classes))
  if (options.single && classes.edges.length > 250 && !session.given.classWidth)
    session.note('Methods that work on classes do better with fewer: set a class width to regroup them.')

  const counts = settleCounts(reader, count, time, kept)
  const values = { time, length, classIndex: spread(column, indexOf), count }
  const unmoved = kept.every((row) => length[row] === at[row])
  const from = { time: roles.date, length: unmoved ? asWritten(column) : undefined, count: roles.count }
  const records = reader.finish('lengths', values, from, { ...units, precision }, kept)
  const cells = table.cellColumns && cellHeadersOf(table.cellColumns, roles.count ? 'count' : 'length', values, kept)
  return { ...records, classes, classWidthGiven: Boolean(session.given.classWidth), counts, cellHeaders: [cells] }
}

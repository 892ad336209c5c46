/** From a table to a data set. */
import type { AgeData, DataKind, DataSet, LengthData } from '../types'
import { readAgeData, readMeanLengths, readSupportingTable } from './ages'
import { isStacked } from './blocks'
import { readCaptures } from './captures'
import { checkCounts } from './counts'
import { settleDecimalMark } from './decimal-mark'
import { assignDescriptions } from './descriptions'
import { asCubeOf } from './evidence'
import { assignRoles } from './kind-roles'
import { kindOf } from './kinds'
import { shapeOf } from './layout'
import { readLengthSamples } from './lengths'
import { isNumber } from './number-text'
import { readNumbersAtAge } from './numbers-at-age'
import { RecordReader } from './records'
import { RoleFinder, type Roles, TIME_ROLES } from './roles'
import { assignFish } from './same-fish'
import { isOldReading, quote, type Session, Unreadable } from './session'
import type { Shape } from './shape'
import { mostly } from './column'
import { stubRoles } from './stub-roles'
import type { Table } from './table'
import { readTags } from './tags'
import { countMergedOnce } from './slips'
import type { Role } from './types'
import { checkTotals, unpivot } from './unpivot'
import { meaningOf } from './vocabulary'

const READERS: Record<DataKind, (reader: RecordReader) => DataSet> = {
  lengths: readLengthSamples,
  tags: (reader) => (reader.session.settled.layout === 'captures' ? readCaptures : readTags)(reader),
  ages: readAgeData,
  numbersAtAge: readNumbersAtAge,
  meanLengths: readMeanLengths,
  table: readSupportingTable,
}

function layoutNote({ layout, means }: Shape, kind: DataKind): string {
  if (means) return 'The cells are mean lengths at age.'
  if (layout === 'rawColumns') return 'Each column lists the lengths of one sample.'
  const [classes, others] =
    kind === 'lengths' ? ['lengths', 'samples'] : kind === 'ages' ? ['ages', 'lengths'] : ['ages', 'samples']
  const [down, across] =
    layout === 'datesAcross' || (layout === 'lengthsAcross' && kind === 'ages') ? [classes, others] : [others, classes]
  return `${kind === 'ages' ? 'An age–length key: ' + down : down[0].toUpperCase() + down.slice(1)} run down and ${across} across.`
}

const NOT_MEASURES: Role[] = [
  ...TIME_ROLES,
  'count',
  'releaseDate',
  'recaptureDate',
  'tag',
  'measurer',
  'haul',
  'sex',
  'maturity',
  'gear',
  'mesh',
]

/** What has been understood so far, for the preview even of a file that is refused. */
export interface Understood {
  shape?: Shape
  roles?: Roles
}

/** The rows of a biological file, read also as the other of lengths and ages, if they can be without a question. */
function withTwin(data: DataSet, reader: RecordReader): DataSet {
  try {
    if (data.kind === 'ages') return { ...data, twin: agesInYears(readLengthSamples(reader), data) }
    if (data.kind !== 'lengths') return data
    const twin = readAgeData(reader)
    return { ...agesInYears(data, twin), twin }
  } catch (error) {
    if (error instanceof Unreadable) return data
    throw error
  }
}

/** Gives the measured fish's column of ages the values that were read for the aged ones. */
function agesInYears(measured: LengthData, { columns }: AgeData): LengthData {
  const ages = measured.attributes.find(({ name }) => name === measured.roles?.age)
  const { row } = measured.columns
  ages?.numbers.fill(NaN)
  // Both are in the order of the file.
  let at = 0
  ages?.codes.forEach((code, i) => {
    while (columns.row[at] < row[i]) at++
    if (columns.row[at] === row[i]) ages.numbers[code] = columns.age[at]
  })
  return measured
}

/** The layout, the kind of data and the roles of the columns. No record is read yet. */
export function understand(
  table: Table,
  session: Session,
  understood: Understood,
): { shape: Shape; kind: DataKind; roles: Roles } {
  const shape = (understood.shape = shapeOf(table, session))
  let kind = session.given.kind ?? shape.kind
  if (shape.layout !== 'records') {
    kind ??= 'lengths'
    session.settle('kind', kind)
    session.settle('layout', shape.layout, layoutNote(shape, kind))
    return { shape, kind, roles: (understood.roles = stubRoles(table, shape, kind, session)) }
  }
  const finder = new RoleFinder(table, session)
  understood.roles = finder.roles
  kind ??= kindOf(finder, session)
  session.settle('kind', kind)
  if (kind === 'lengths') session.settle('layout', 'records')
  assignRoles(finder, kind, session)
  if (kind === 'lengths' || kind === 'ages' || kind === 'numbersAtAge') checkCounts(finder, session)
  finder.checkUnreadable(kind)
  assignDescriptions(finder)
  if ((kind === 'lengths' || kind === 'ages') && !isOldReading(session.given)) assignFish(finder)
  const { length, weight } = finder.roles
  if (length && weight && asCubeOf(length, weight))
    session.doubt(
      'contradicts-data',
      `The values in ${quote(length.name)} go as the cube of those in ${quote(weight.name)}, as weights do with lengths. Check which column is which.`,
    )
  const captures = session.settled.layout === 'captures'
  return { shape, kind, roles: (understood.roles = finder.settle(kind, captures ? ['length', ...TIME_ROLES] : [])) }
}

export function interpret(source: Table, session: Session, understood: Understood): DataSet {
  const { shape, kind, roles: own } = understand(source, session, understood)
  countMergedOnce(source, shape.across.length ? shape.across : [own.count ?? []].flat(), session)
  const { table, roles } =
    shape.layout === 'records' ? { table: source, roles: own } : unpivot(source, shape, kind, own, session)
  const measures = Object.entries(roles).flatMap(([role, column]) =>
    NOT_MEASURES.includes(role as Role) ? [] : [column],
  )
  const amounts = kind === 'table' ? table.columns.filter((column) => mostly(column, isNumber, 0.9)) : []
  const mark = settleDecimalMark(table, [...measures, ...amounts], roles.count ? [roles.count] : [], session)
  if (roles.count) checkTotals(source, shape.across.length ? shape.across : [roles.count], mark, session)
  const second = session.fork()
  const data = READERS[kind](new RecordReader(table, roles, mark, session))
  const length = roles.length ?? roles.lowerEdge ?? roles.upperEdge
  const biological = shape.layout === 'records' && roles.age && length && meaningOf(length.name)?.role !== 'meanLength'
  // The shares of a key say nothing of how many fish had each length.
  const ofShares = kind === 'ages' && session.given.counts === 'proportions'
  return biological && !ofShares && !isStacked(table)
    ? withTwin(data, new RecordReader(table, roles, mark, second))
    : data
}

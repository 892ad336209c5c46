/** What the readers of all kinds of data share: reading columns by role, and leaving rows out with a reason. */
import { listOf, plural } from '../../format'
import type { Attribute, LeftOut, LengthUnit, Records, TimePrecision } from '../types'
import { middleOfQuarter, monthOf } from './date-text'
import { describedBy } from './descriptions'
import { holdsSeasons, inClasses } from './evidence'
import { yearsOfSeasons } from './lab-notation'
import { pickCells, spread, tally, textAt } from './grid'
import { isMissing, type Mark, parseNumber } from './number-text'
import type { Roles } from './roles'
import { quote, type Session, setting, Unreadable } from './session'
import type { Column } from './column'
import type { Table } from './table'
import { checkTimes } from './stray-times'
import { joinDate, readDates, type Times, yearFromOutside } from './times'
import { timeInTitles } from './titles'
import { ATTRIBUTE_ROLES, ROLE_NAMES, type Role } from './types'

/** Roles whose columns are also of use in filters. */
const DESCRIBING: Role[] = ['year', 'quarter', 'month', 'halfMonth', 'tag', 'measurer', ...ATTRIBUTE_ROLES]

export interface Units {
  unit: LengthUnit
  unitKnown: boolean
}

export class RecordReader {
  private readonly reasons = ['']
  private readonly reasonOf: Int32Array
  private readonly unreadable = new Set<string>()

  constructor(
    readonly table: Table,
    readonly roles: Roles,
    readonly mark: Mark,
    readonly session: Session,
  ) {
    this.reasonOf = new Int32Array(table.rows.length)
  }

  markFor(text: string): Mark {
    return this.mark === 'point' || this.table.certain.has(text) ? 'point' : this.mark
  }

  /** The value of each distinct text; NaN for a missing value. */
  valuesOf({ texts }: Column): Float64Array {
    return new Float64Array(texts.length).map((_, code) => {
      const text = texts[code]
      const value = parseNumber(text, this.markFor(text))
      return value < 0 && isMissing(text) ? NaN : value
    })
  }

  /** Leaves out the rows that fail. A row keeps the first reason found. */
  reject(fails: (row: number) => boolean, reason: string): void {
    const code = this.reasons.push(reason) - 1
    for (let row = 0; row < this.reasonOf.length; row++)
      if (!this.reasonOf[row] && fails(row)) this.reasonOf[row] = code
  }

  /** Leaves out the rows whose value in a column is absent, unreadable or, by `fault`, impossible. */
  need(role: Role, column: Column, values: Float64Array, fault?: (value: number) => string | false): void {
    const noun = ROLE_NAMES[role].toLowerCase()
    const codeOf = new Map<string, number>()
    for (let row = 0; row < values.length; row++) {
      if (this.reasonOf[row]) continue
      const wrong = Number.isNaN(values[row]) ? 'cannot be read' : fault?.(values[row])
      if (!wrong) continue
      const text = column.texts[column.codes[row]]
      if (!codeOf.has(text))
        codeOf.set(text, this.reasons.push(isMissing(text) ? `No ${noun}` : `The ${noun} ${quote(text)} ${wrong}`) - 1)
      this.reasonOf[row] = codeOf.get(text) ?? 0
      if (Number.isNaN(values[row]) && !isMissing(text)) this.unreadable.add(this.reasons[this.reasonOf[row]])
    }
  }

  /** Warns of unreadable cells in a column that a record can do without. */
  tolerate(column: Column, values: Float64Array): void {
    const filled = column.texts.map((text) => !isMissing(text))
    const row = values.findIndex((value, at) => Number.isNaN(value) && filled[column.codes[at]])
    if (row >= 0)
      this.session.warn(
        'unreadable-cells',
        `Cells of column ${quote(column.name)} such as ${quote(column.texts[column.codes[row]])} in row ${this.table.rows[row]} cannot be read, and count as missing.`,
      )
  }

  numbers(column: Column): Float64Array {
    return spread(column, this.valuesOf(column))
  }

  isKept(row: number): boolean {
    return this.reasonOf[row] === 0
  }

  /** Indices of the rows not left out so far. */
  kept(): Int32Array {
    const kept = new Int32Array(this.reasonOf.length)
    let size = 0
    for (let row = 0; row < kept.length; row++) if (!this.reasonOf[row]) kept[size++] = row
    if (size > 0) return kept.subarray(0, size)
    const reason = this.reasons[this.reasonOf[0]] ?? 'No values'
    throw new Unreadable(
      `No row can be used. Row ${this.table.rows[0] ?? 1}: ${reason}. Check the roles of the columns.`,
      'map',
    )
  }

  /** The time of sampling. With `needed`, rows without one are left out, provided that the table has dates. */
  samplingTimes(needed: boolean): Times {
    const { table, session } = this
    const { date, year, quarter, halfMonth, day } = this.roles
    const month =
      this.roles.month ??
      (quarter && {
        ...quarter,
        texts: quarter.texts.map((text) =>
          text.replace(/^[qt]?([1-4])$|.+/i, (_, number?: string) =>
            number ? String(middleOfQuarter(Number(number))) : `quarter ${text}`,
          ),
        ),
      })
    const within = month ?? halfMonth
    const outside = date || year ? undefined : within ? yearFromOutside(table, session) : session.given.sampleYear
    const filled = (column?: Column): Column | undefined => (column && needed ? this.filledDown(column) : column)
    const parts = { year: filled(year), month: filled(month), halfMonth, day: filled(day) }
    if (parts.year && parts.month && holdsSeasons(parts.year))
      parts.year = yearsOfSeasons(parts.year, parts.month.texts.map(monthOf), parts.month, session)
    const monthless = (row: number): boolean =>
      this.isKept(row) &&
      Boolean(parts.year && parts.month && isMissing(textAt(parts.month, row)) && !isMissing(textAt(parts.year, row)))
    if (needed && !date && parts.month?.texts.some(isMissing) && table.rows.some((_, row) => monthless(row)))
      session.warn(
        'undated',
        'Rows with a year but no month are left out. They can be used if all are dated by the year alone.',
        setting('Date by the year alone', {
          map: { ...session.settled.map, month: null, quarter: null, halfMonth: null, day: null },
        }),
      )
    const joined = year || (within && outside) ? joinDate(parts, outside) : undefined
    const column = filled(date) ?? joined ?? (within || outside ? undefined : this.timeOfTitle())
    if (!column) {
      if (within)
        session.warn(
          'undated',
          'The table gives months but no year, so it is read as undated. Give the year of the samples to date them.',
        )
      const values = new Float64Array(table.rows.length).fill(outside === undefined ? NaN : outside + 0.5)
      return { values, days: () => values.map(() => NaN), precision: outside === undefined ? 'none' : 'year' }
    }
    const months = date && table.columns.find(({ name }) => /^(month|mes|mês|mois|bulan)$/i.test(name))
    const [times] = readDates([column], table, session, months)
    if (needed) this.need('date', column, times.values)
    else this.tolerate(column, times.values)
    checkTimes(this, times.values)
    return times
  }

  private timeOfTitle(): Column | undefined {
    const { table, session } = this
    const { asSaved, map } = session.given
    const text = !asSaved && map?.date !== null && map?.year !== null && timeInTitles(table.titles)
    if (!text) return undefined
    // A title is not of all the rows where another stands among them.
    const others = table.skipped.some(({ row, reason }) => row < (table.rows.at(-1) ?? 0) && timeInTitles([reason]))
    if (others) return undefined
    session.warn(
      'dated-by-title',
      `No column gives a date, so ${quote(text)} is taken from the title or the name of the sheet.`,
    )
    return { name: 'Title', texts: [text], codes: new Int32Array(table.rows.length) }
  }

  /** Where a date is written only on the first row of each sample, the blanks below it repeat it. */
  private filledDown(column: Column): Column {
    const blank = column.texts.indexOf('')
    if (blank < 0 || column.codes[0] === blank || tally(column)[blank] < column.codes.length / 2) return column
    const isBlank = column.codes.map((code) => Number(code === blank))
    const fill = ({ codes }: Column): void => codes.forEach((_, row) => isBlank[row] && (codes[row] = codes[row - 1]))
    const alike = this.table.columns.filter(
      (other) =>
        other !== column &&
        !Object.values(this.roles).includes(other) &&
        other.codes.every((code, row) => Number(other.texts[code] === '') === isBlank[row]),
    )
    for (const one of [column, ...alike]) fill(one)
    this.session.warn(
      'filled-down',
      `Most cells of column ${quote(column.name)} are blank; each takes the value above it.`,
    )
    return column
  }

  private leftOut(): LeftOut[] {
    const { rows, skipped } = this.table
    const found: LeftOut[] = []
    const lastReason = new Map<number, number>()
    this.reasonOf.forEach((code, at) => {
      // The cells of one row of a length table fail for the same reason.
      if (code === 0 || lastReason.get(rows[at]) === code) return
      lastReason.set(rows[at], code)
      found.push({ source: 0, row: rows[at], reason: this.reasons[code] })
    })
    found.sort((a, b) => a.row - b.row)
    if (found.length) {
      const examples = [
        ...new Map(
          found
            .slice(0, 1000)
            .reverse()
            .map((one) => [one.reason, one]),
        ).values(),
      ].sort((a, b) => a.row - b.row)
      const listed = examples
        .slice(0, 3)
        .map(({ row, reason }) => `row ${row} (${reason[0].toLowerCase()}${reason.slice(1)})`)
      // Rows without a value are usual; many whose values cannot be used are a sign of a misreading.
      const unusable = found.filter(({ reason }) => this.unreadable.has(reason)).length
      // So are most of the fish lacking a date, or most single fish a count.
      const { length } = this.roles
      const lacking = ['No date', ...(length && !inClasses(length) ? ['No number of fish'] : [])]
      const lost = found.filter(({ reason }) => lacking.includes(reason)).length
      this.session[(unusable > 0.15 * rows.length && unusable > 2) || lost > 0.5 * rows.length ? 'doubt' : 'warn'](
        'left-out',
        `Left out: ${plural(found.length, 'row')}${found.length > listed.length ? ', such as' : ','} ${listOf(listed)}.`,
      )
    }
    return [...skipped.map((one) => ({ source: 0, ...one })), ...found].sort((a, b) => a.row - b.row)
  }

  /** The records of the rows in `kept`, where a row may appear more than once. */
  finish<Kind extends string, Name extends string>(
    kind: Kind,
    values: Record<Name, Float64Array>,
    from: Partial<Record<Name, Column>>,
    rest: Units & { precision: TimePrecision },
    kept = this.kept(),
  ): Records<Kind, Name> {
    const { table, roles } = this
    const whole = kept.length === table.rows.length && kept.every((row, at) => row === at)
    const pick = (all: Float64Array): Float64Array => (whole ? all : new Float64Array(kept).map((row) => all[row]))
    const all = { ...values, row: new Float64Array(table.rows) }
    const columns = Object.fromEntries(Object.entries<Float64Array>(all).map(([name, one]) => [name, pick(one)]))
    // Numbers at age keep their columns by name, for the options that name them.
    const describes = (role: string): boolean =>
      kind === 'tags' && role === 'weight'
        ? false
        : DESCRIBING.includes(role as Role) ||
          (role === 'age' && kind !== 'tags' && kind !== 'ages') ||
          (role === 'count' && kind === 'numbersAtAge')
    const { readers } = this.session.settled
    const measured = Object.entries(roles).flatMap(([role, column]) =>
      describes(role) || readers?.includes(column.name) ? [] : [column],
    )
    const attributes = table.columns
      .filter((column) => !measured.includes(column))
      .map((column): Attribute => {
        const { texts, codes } = whole ? column : pickCells(column, kept)
        return {
          name: column.name,
          levels: texts,
          numbers: this.valuesOf({ ...column, texts }),
          codes,
          ...(column.stacked && { readOnly: true }),
        }
      })
    const named = Object.entries<Column | undefined>(from).filter(
      ([, column]) => column && table.columns.includes(column) && !column.stacked,
    )
    return {
      kind,
      sources: [],
      size: kept.length,
      columns: { ...columns, source: new Float64Array(kept.length) } as Records<Kind, Name>['columns'],
      attributes,
      ...describedBy(roles, attributes, this.session),
      ...rest,
      leftOut: this.leftOut(),
      findings: this.session.findings,
      headers: [Object.fromEntries(named.map(([name, column]) => [name, column?.name]))],
    }
  }
}

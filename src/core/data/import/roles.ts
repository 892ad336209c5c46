/** Which column has which role. */
import { listOf } from '../../format'
import { type DataKind, KIND_NAMES } from '../types'
import { type Column, columnNamed, narrowed } from './column'
import { canHold, headedAs, inClasses, isUnexplained, isYesOrNo, meaningIn, numbersTheRows } from './evidence'
import { isMissing } from './number-text'
import { isSorted, profileOf } from './profile'
import { plainest } from './rivals'
import { isOldReading, quote, type Session, Unreadable } from './session'
import type { Table } from './table'
import { joinDate } from './times'
import { ATTRIBUTE_ROLES, ROLE_NAMES, type Role } from './types'
import { type Meaning, namesAnother, ROW_NUMBER } from './vocabulary'
import { type Contenders, weigh, WEIGHED } from './weigh'
import { withoutPath, wordsOf } from './words'

export type Roles = Partial<Record<Role, Column>>

export const TIME_ROLES: Role[] = ['date', 'year', 'quarter', 'month', 'halfMonth', 'day']
const ROLES_OF: Record<DataKind, Role[]> = {
  lengths: ['length', 'lowerEdge', 'upperEdge', 'count', 'age', 'tag', ...TIME_ROLES, ...ATTRIBUTE_ROLES],
  tags: [
    'releaseLength',
    'recaptureLength',
    'increment',
    'releaseDate',
    'recaptureDate',
    'liberty',
    'age',
    'weight',
    'tag',
    'measurer',
    'sex',
  ],
  ages: ['age', 'length', 'lowerEdge', 'upperEdge', 'count', 'tag', ...TIME_ROLES, ...ATTRIBUTE_ROLES],
  numbersAtAge: ['age', 'count', ...TIME_ROLES, 'haul', 'sex', 'gear'],
  meanLengths: ['meanLength', 'count', ...TIME_ROLES],
  table: [...TIME_ROLES, ...ATTRIBUTE_ROLES],
}

/** In a short table, 1, 2, 3… may be ages or lengths and not the numbers of the rows. */
const mayBeClasses = (column: Column): boolean =>
  column.codes.length <= 60 &&
  numbersTheRows(column) &&
  !namesAnother(column.name) &&
  !ROW_NUMBER.test(wordsOf(column.name))

export function askFor(role: Role, message: string, columns: Column[], none?: string): Unreadable {
  const choices = columns
    .slice(0, 12)
    .map(({ name }) => ({ value: `${role}=${name}`, label: name.length > 60 ? withoutPath(name) : name }))
  if (none) choices.push({ value: `${role}=`, label: none })
  return new Unreadable(message, 'map', choices.length ? choices : undefined)
}

/** Assigns roles one at a time: the user's choice, or the column that has the role in the best readings. */
export class RoleFinder {
  readonly roles: Roles = {}
  private readonly refused: Set<Role>
  private readonly passedOver: Column[] = []
  private readonly meanings: Map<Column, Meaning | undefined>
  private readonly weighed: Partial<Record<Role, Contenders>>

  constructor(
    private readonly table: Table,
    private readonly session: Session,
    readonly columns = table.columns,
  ) {
    this.meanings = new Map(columns.map((column) => [column, meaningIn(column, columns)]))
    const given = Object.entries(session.given.map ?? {}) as [Role, string | null | undefined][]
    this.refused = new Set(given.flatMap(([role, name]) => (name === null || name === '' ? [role] : [])))
    for (const [role, name] of given) if (name) this.roles[role] = columnNamed(table.columns, name, 'map')
    if (isOldReading(session.given))
      for (const role of ['count', ...TIME_ROLES] as const) if (!this.roles[role]) this.refused.add(role)
    const fixed = WEIGHED.map((role) => [role, this.refused.has(role) ? null : this.roles[role]] as const)
    this.weighed = weigh(this.free, columns, this.meanings, Object.fromEntries(fixed))
  }

  meaningOf(column: Column): Meaning | undefined {
    return this.meanings.get(column)
  }

  get titles(): string[] {
    return this.table.titles
  }

  get free(): Column[] {
    const taken = [...Object.values(this.roles), ...this.passedOver]
    return this.columns.filter((column) => !taken.includes(column))
  }

  isOpen(role: Role): boolean {
    return !this.roles[role] && !this.refused.has(role)
  }

  refuse(role: Role): void {
    delete this.roles[role]
    this.refused.add(role)
  }

  /** They get no role. */
  passOver(columns: Column[]): void {
    this.passedOver.push(...columns)
  }

  /** Columns that the headers allow, but that no header names, count only where they are clearly ahead of none. */
  candidates(role: Role): Column[] {
    const { columns, orNone } = this.weighed[role] ?? {}
    if (!columns || !this.isOpen(role)) return this.headed(role)
    const { free } = this
    return columns.filter((column) => free.includes(column) && !(orNone && !this.meanings.get(column)))
  }

  /** By their headers alone, where the cells bear those out. */
  headed(role: Role): Column[] {
    if (!this.isOpen(role)) return this.roles[role] ? [this.roles[role]] : []
    const all = this.free.filter((column) => this.meanings.get(column)?.role === role)
    const strong = all.filter((column) => this.meanings.get(column)?.strong)
    return strong.length ? strong : all
  }

  has(...roles: Role[]): boolean {
    return roles.some((role) => this.candidates(role).length > 0)
  }

  /** Takes the only candidate, or asks. `prefer` may narrow several to one. */
  assign(role: Role, prefer?: (column: Column) => boolean): void {
    const wasOpen = this.isOpen(role)
    let found = this.candidates(role)
    const parts = Object.fromEntries(found.map((column) => [this.meanings.get(column)?.part, column]))
    if (wasOpen && parts.year && parts.month) found = [joinDate(parts)]
    if (found.length > 1 && prefer) found = narrowed(found, prefer)
    if (found.length > 1 && role in this.weighed) found = this.plainOf(found, role)
    if (found.length > 1) {
      const names = listOf(
        found.map(({ name }) => quote(name.length > 60 ? withoutPath(name) : name)),
        6,
        'or',
      )
      throw askFor(role, `The ${ROLE_NAMES[role].toLowerCase()} could be in column ${names}. Which is it?`, found)
    }
    if (found.length === 0) return
    this.roles[role] = found[0]
    if (this.weighed[role]?.columns.includes(found[0]) && wasOpen && this.meanings.get(found[0])?.role !== role)
      this.session.warn(
        'role-assumed',
        `No header names the ${ROLE_NAMES[role].toLowerCase()}, so it is taken from ${quote(found[0].name)}, whose values suit it.`,
      )
  }

  private plainOf(found: Column[], role: Role): Column[] {
    const plain = plainest(found, role)
    const others = found.filter((column) => !plain.includes(column)).map(({ name }) => name)
    if (plain.length === 1)
      this.session.warn(
        'role-assumed',
        `The ${ROLE_NAMES[role].toLowerCase()} is taken from ${quote(plain[0].name)}, and not from ${listOf(others.map(quote), 4, 'or')}.`,
      )
    return plain
  }

  /** For a role that the data can do without: several candidates stay descriptions. */
  offer(role: Role): void {
    if (this.candidates(role).length === 1) this.assign(role)
  }

  /** A column that is headed as a role, but has nothing in it. */
  emptyAs(role: Role): Column | undefined {
    return this.free.find((column) => headedAs(column, this.columns)?.role === role && profileOf(column).filled === 0)
  }

  require(role: Role, kind: DataKind): void {
    if (this.roles[role]) return
    // Identifiers, coordinates and columns that are plainly something else are no answer.
    const family = (one?: Role): string | undefined =>
      one
        ?.replace(/^(release|recapture|mean)/, '')
        .toLowerCase()
        .replace(/^(lower|upper)edge$/, 'length')
        .replace(/^(year|month|day)$/, 'date')
    const sensible = (column: Column): boolean => {
      const { role: own, strong } = headedAs(column, this.columns) ?? {}
      const timely =
        /date|year|liberty/.test(family(role) ?? '') &&
        (own ? family(own) === 'date' : !/\b(id|serial|lat\w*|lon\w*|depth)\b/.test(wordsOf(column.name)))
      return (
        timely ||
        family(own) === family(role) ||
        (own
          ? !strong && own === 'count' && (role === 'count' || inClasses(column))
          : isUnexplained(column, this.columns) || mayBeClasses(column))
      )
    }
    const fitting = this.free.filter((column) => canHold(column, role) && sensible(column))
    const stemOf = ({ name }: Column): string | undefined => /^(\D+)\d+$/.exec(name)?.[1]
    const numbered = fitting.filter(
      (column) => column.header && stemOf(column) && stemOf(column) === stemOf(fitting[fitting.length - 1]),
    )
    if (role === 'length' && numbered.length > 7)
      throw new Unreadable(
        `The columns from ${quote(numbered[0].name)} on are numbered, but do not say which lengths they stand for. Head each with its length class.`,
        'corrections',
      )
    const empty = this.emptyAs(role)
    const offered = fitting.filter((column) => !isYesOrNo(column))
    const next = offered.length ? 'Which column holds it?' : 'Check the row of the headers and the kind of data.'
    const none = empty ? `Column ${quote(empty.name)} is empty, so no column` : 'No column'
    throw askFor(
      role,
      `${none} is recognised as the ${ROLE_NAMES[role].toLowerCase()}, which ${KIND_NAMES[kind]} need. ${next}`,
      offered,
    )
  }

  /** A column headed as the counts or dates, but with none in it, is not passed over in silence. */
  checkUnreadable(kind: DataKind): void {
    if (kind === 'tags' || kind === 'table' || kind === 'ages') return
    for (const column of this.free) {
      const { role, strong } = headedAs(column, this.columns) ?? {}
      const wanted = role === 'count' || ((role === 'date' || role === 'year' || role === 'month') && !this.roles.date)
      if (!role || !strong || !wanted || !this.isOpen(role) || this.meanings.get(column) || numbersTheRows(column))
        continue
      const example = column.texts.find((text) => !isMissing(text))
      const fault = example ? `has cells such as ${quote(example)}, which cannot be read` : 'is empty'
      const message = `Column ${quote(column.name)} should hold the ${ROLE_NAMES[role].toLowerCase()} but ${fault}.`
      const { length } = this.roles
      if (role !== 'count' && !example) this.session.warn('undated', message)
      else if (!example && length && length.codes.length > 9 && !inClasses(length) && !isSorted(length))
        this.session.warn('column-unused', `${message} Each row is one fish.`)
      else throw askFor(role, `${message} Correct it, or do without it.`, [], 'Do without it')
    }
  }

  /** Records the roles that the kind of data has a use for. */
  settle(kind: DataKind, also: Role[] = []): Roles {
    const wanted = [...ROLES_OF[kind], ...also]
    const used = (Object.entries(this.roles) as [Role, Column][]).filter(([role]) => wanted.includes(role))
    const named = used
      .filter(([, column]) => this.table.columns.includes(column))
      .map(([role, { name }]) => [role, name])

    this.session.settle('map', Object.fromEntries([...[...this.refused].map((role) => [role, null]), ...named]))
    return Object.fromEntries(used)
  }
}

/** A fishing year as it is fitted and aged, and the region that holds it. */
import type { Group } from './fit/estimates'
import { type Line, meanAt, type Season } from './fit/model'
import type { FittedYear } from './fit/year'
import type { FishingYears } from './seasons/limits'
import type { PreparedYear } from './seasons/prepare'
import type { DayOfYear } from './seasons/settings'

export interface AgeCatch {
  age: number
  older: boolean
  number: number
  se: number
  share: number
  /** The 95% interval of the share; NaN where it has no error. */
  shareLower: number
  shareUpper: number
  /** Σ length^λ, which the length–weight coefficient turns into a weight. */
  bulk: number
  weightShare: number
}

export interface AgedGroup extends Group {
  /** Completed years at the reference time. */
  age: number
  older: boolean
  /** One of the groups that only tile the older fish. */
  tail?: boolean
  /** Its year shows no cohorts, so `age` is only its rank and is never shown. */
  unaged?: boolean
}

export interface SolvedYear extends PreparedYear {
  season: Season
  fit: FittedYear
  edited: boolean
}

export interface Year extends SolvedYear {
  groups: AgedGroup[]
  catchAtAge: AgeCatch[]
  /** The reference time, as a decimal year; 0 without dates. */
  reference: number
}

export interface Region {
  name: string
  calendar: FishingYears
  years: Year[]
  /** Absent without dates. */
  reference?: DayOfYear
  /** Absent when no year has two samples. */
  growthTimes?: [DayOfYear, DayOfYear]
  firstAge: number
  /** Whether the ages rest on nothing that the user gave. */
  agesGuessed: boolean
  /** Whether the lengths speak as much for a guess of one year more. */
  mayBeOlder: boolean
}

/** A group with fewer fish than this gives no mean worth comparing. */
export const LEAST_FOR_A_MEAN = 3

export const ageName = ({ age, older }: Pick<AgedGroup, 'age' | 'older'>): string => `${age}${older ? '+' : ''}`

export const ageCell = ({ age, unaged }: AgedGroup): number | null => (unaged ? null : age)

export const isAged = ({ groups }: Year): boolean => !groups[0].unaged

/** A line may run this far beyond the year's classes, as a share of the longest, and still give a length. */
const LONGEST = 1.5

/** The mean on a line, or NaN where the line has run to a length that no fish has. */
export function possibleMean({ season }: SolvedYear, line: Line, time: number): number {
  const mean = meanAt(line, time)
  return mean > 0 && mean < LONGEST * season.classes.edges.at(-1)! ? mean : NaN
}

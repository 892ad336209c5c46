import type { Finding } from '../findings'

export const LENGTH_UNITS = ['cm', 'mm', 'in'] as const
export type LengthUnit = (typeof LENGTH_UNITS)[number]

/** How exactly the file gives its times. */
export type TimePrecision = 'day' | 'half-month' | 'month' | 'year' | 'none'

/** A column of the file that describes records (gear, sex, area), kept for filters and groups. */
export interface Attribute {
  name: string
  /** The distinct texts; a blank cell is the level ''. */
  levels: string[]
  /** Each level read as a number by the file's conventions; NaN where it is not one. */
  numbers: Float64Array
  /** For each record, its index in `levels`. */
  codes: Int32Array
  /** It is not one column of its file, so its cells cannot be corrected by its name. */
  readOnly?: boolean
}

/** The attributes that mean something to a method, by name. */
export interface AttributeRoles {
  /** The haul, set or trip. Its values may start again on each date. */
  haul?: string
  sex?: string
  maturity?: string
  /** Of one fish, in `weightUnit`. */
  weight?: string
  gear?: string
  /** Its `numbers` are the mesh sizes. */
  mesh?: string
  /** Its `numbers` are years. */
  age?: string
  /** Two or more readings of each fish's age. */
  readers?: string[]
}

export type WeightUnit = 'g' | 'kg' | 'lb'

export interface DataFinding extends Finding {
  /** The attribute that it is about. An analysis that keeps the values of that one apart is not affected. */
  column?: string
}

export interface LeftOut {
  /** Index in `sources`. */
  source: number
  row: number
  reason: string
}

/** Records held by column. A value that the file does not give is NaN; times are decimal years. */
export interface Records<Kind extends string, Column extends string> {
  kind: Kind
  /** Names of the files that the records came from. */
  sources: string[]
  size: number
  /** `row` is the record's row in its file, counted from 1 as a spreadsheet does; `source` indexes `sources`. */
  columns: Record<Column | 'row' | 'source', Float64Array>
  attributes: Attribute[]
  roles?: AttributeRoles
  /** Absent where the file does not give it. */
  weightUnit?: WeightUnit
  unit: LengthUnit
  /** False when neither the file nor the user gave the unit, and cm is only assumed. */
  unitKnown: boolean
  precision: TimePrecision
  leftOut: LeftOut[]
  /** What a user of any result should know about these data. */
  findings: DataFinding[]
  /** For each source, the header of the file's column that each column was read from, where there is just one. */
  headers?: Partial<Record<string, string>>[]
}

/** Adjoining classes, closed on the left. An open class still has a nominal outer edge, for drawing and midpoints. */
export interface Classes {
  /** One more edge than there are classes. */
  edges: number[]
  openBelow: boolean
  openAbove: boolean
}

/** Where a column was read from many of a file's: the header for each time or length. */
export interface CellHeaders {
  column: 'count' | 'length'
  by: 'time' | 'length'
  headers: Partial<Record<number, string>>
}

/** `length` is the fish's own length where the file has one row a fish, and otherwise the class midpoint. */
export interface LengthData extends Records<'lengths', 'time' | 'length' | 'classIndex' | 'count'> {
  classes: Classes
  /** The user set the width of the classes, so no method proposes another. */
  classWidthGiven?: boolean
  counts: 'measured' | 'raised' | 'proportions'
  /** For each source that is a length table. */
  cellHeaders?: (CellHeaders | undefined)[]
  /** The attribute with each record's class as it was measured, in cm, where that differs from species to species. */
  ownClasses?: string
  /** The aged fish among these. */
  twin?: AgeData
}

type TagColumn = 'releaseLength' | 'recaptureLength' | 'liberty' | 'releaseTime' | 'recaptureTime' | 'age' | 'weight'

/** `liberty` is in years; `age` (an otolith reading) and `weight` are at recapture. */
export interface TagData extends Records<'tags', TagColumn> {
  /** Names of the attributes that hold the tag's number and who measured the recapture. */
  tagColumn?: string
  measurerColumn?: string
}

export interface AgeData extends Records<'ages', 'age' | 'length' | 'time'> {
  /** All the measured fish of the same files and selection, aged or not. */
  twin?: LengthData
  /** Those of them that have no age, if any. Set when the data are given to a method. */
  unaged?: LengthData
  /** Of an age–length key, whose fish are at the midpoints of these classes. */
  classes?: Classes
  /** The key gives shares, so the number of records says nothing of how many fish were aged. */
  proportions?: boolean
  /** The youngest age that is written as a plus group. */
  plusAge?: number
}

/** `age` is in years. A count that the file lacks is NaN, which is not zero. */
export interface NumbersAtAgeData extends Records<'numbersAtAge', 'time' | 'age' | 'count'> {
  counts: LengthData['counts']
  /** The youngest age that is written as a plus group. */
  plusAge?: number
}

export type MeanLengthData = Records<'meanLengths', 'time' | 'meanLength' | 'count'>

/** A supporting table (landings, boats, lengths and weights): every column but the date is an attribute. */
export type TableData = Records<'table', 'time'>

export type DataSet = LengthData | TagData | AgeData | NumbersAtAgeData | MeanLengthData | TableData
export type DataKind = DataSet['kind']
export type DataOf<Kind extends DataKind> = Extract<DataSet, { kind: Kind }>

export const KIND_NAMES: Record<DataKind, string> = {
  lengths: 'length samples',
  tags: 'tag returns',
  ages: 'lengths at age',
  numbersAtAge: 'numbers at age',
  meanLengths: 'mean lengths by year',
  table: 'a supporting table',
}

export const DATA_KINDS = Object.keys(KIND_NAMES) as DataKind[]

/** Which records to use. Values of one column are alternatives; columns and years must all hold. */
export interface Selection {
  where?: { column: string; values: string[] }[]
  /** Calendar years, both ends included: of sampling, or of release for tags. */
  years?: { from?: number; to?: number }
}

import type { DataKind, DataSet, LengthData, LengthUnit, WeightUnit } from '../types'

export interface NamedBytes {
  name: string
  bytes: Uint8Array
}

export const ROLE_NAMES = {
  length: 'Length',
  lowerEdge: 'Lower class edge',
  upperEdge: 'Upper class edge',
  count: 'Number of fish',
  date: 'Date',
  year: 'Year',
  quarter: 'Quarter',
  month: 'Month',
  halfMonth: 'Half-month',
  day: 'Day',
  age: 'Age',
  meanLength: 'Mean length',
  releaseLength: 'Release length',
  recaptureLength: 'Recapture length',
  increment: 'Growth increment',
  releaseDate: 'Release date',
  recaptureDate: 'Recapture date',
  liberty: 'Time at liberty',
  measurer: 'Measurer',
  tag: 'Tag or fish number',
  weight: 'Weight',
  haul: 'Haul or trip',
  sex: 'Sex',
  maturity: 'Maturity stage',
  gear: 'Gear',
  mesh: 'Mesh size',
} as const

export type Role = keyof typeof ROLE_NAMES

/** The roles of columns that stay attributes. */
export const ATTRIBUTE_ROLES = ['haul', 'sex', 'maturity', 'weight', 'gear', 'mesh'] as const

/** `records`: one row a fish, or a class and its count. `captures`: one row each time that a tagged fish was caught. */
export const LAYOUTS = ['records', 'datesAcross', 'lengthsAcross', 'agesAcross', 'rawColumns', 'captures'] as const
export type Layout = (typeof LAYOUTS)[number]

export type TimeUnit = 'days' | 'weeks' | 'months' | 'years'

/** Everything that decides how a file is read. What is absent is detected. */
export interface ImportSettings {
  kind?: DataKind
  sheet?: string
  encoding?: string
  decimal?: 'point' | 'comma'
  /** Counted from 1; 0 says that there are no headers. */
  headerRow?: number
  layout?: Layout
  /** The column of each role, by header; null says that no column has the role. */
  map?: Partial<Record<Role, string | null>>
  /** The columns of two or more readings of each fish's age. */
  readers?: string[]
  unit?: LengthUnit
  /** Where it differs from that at release. */
  recaptureUnit?: LengthUnit
  weightUnit?: WeightUnit
  /** What a bare class number stands for. */
  label?: 'midpoint' | 'lower' | 'upper'
  classWidth?: number
  counts?: LengthData['counts']
  dateOrder?: 'dmy' | 'mdy' | 'ymd' | 'ydm'
  /** The year from which Excel's day numbers count. */
  epoch?: '1900' | '1904'
  /** The year of a table that names none. */
  sampleYear?: number
  libertyUnit?: TimeUnit
  ageUnit?: TimeUnit
  /** Cells retyped by the user, by row and header, the headers themselves included; the file's bytes are never changed. */
  corrections?: { row: number; column: string; text: string }[]
  excludedRows?: number[]
  /** They were settled by version 0.1, so nothing that it did not detect is added to them. */
  asSaved?: boolean
}

/** The top of the table as it was understood. */
export interface Preview {
  sheets: string[]
  /** `across` marks the columns that are dates or classes of a length table. */
  columns: { name: string; role?: Role; across?: boolean }[]
  rows: { row: number; cells: string[] }[]
  rowCount: number
  /** The cells of the first rows that could not be used, so that they can be corrected. */
  faultyRows?: Preview['rows']
  /** What was decided, one short sentence each. */
  decisions: string[]
}

/** Why no data set came of the file. With `choices`, it is a question that a value of `setting` answers. */
export interface ReadingProblem {
  message: string
  setting?: keyof ImportSettings
  choices?: { value: string; label: string }[]
}

export interface Reading {
  /** The settings given, completed with each decision, so that the file is read the same way for good. */
  settings: ImportSettings
  preview: Preview
  data?: DataSet
  problem?: ReadingProblem
}

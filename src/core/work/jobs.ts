/** Everything that a worker can be asked to do, and how a host is asked to have it done. */
import type { ImportSettings, NamedBytes, Reading } from '../data/import/types'
import type { DataView, Overview } from '../data/overview-types'
import type { Figure, FigureFormat, FigureSettings } from '../figures/types'
import type { Outcome, Table } from '../analysis/outcome'
import type { FitRequest } from '../project/inputs'
import type { DataRecipe, Project } from '../project/types'

export interface Inspection extends Omit<Reading, 'data'> {
  overview?: Overview
}

export interface FigureRequest {
  figure: Figure
  settings: FigureSettings
  format: FigureFormat
  /** Counted from 0; all pages when absent. */
  page?: number
  /** File name without its extension. */
  name: string
}

export const REPORT_FORMATS = ['html', 'pdf', 'docx', 'xlsx'] as const

export interface ReportRequest {
  project: Project
  title: string
  /** `xlsx` is the workbook of every table. */
  format: (typeof REPORT_FORMATS)[number]
  /** With the id of one of the project's subjects, the short report on it. Otherwise the full one. */
  subject?: string
}

/** A file is named by its hash, after `Work.share`. */
export interface Jobs {
  hash: (args: { bytes: Uint8Array }) => string
  inspect: (args: { file: string; name: string; settings: ImportSettings }) => Inspection
  view: (args: { recipe: DataRecipe; pooling?: 'day' | 'month' | 'year' }) => DataView
  rows: (args: { recipe: DataRecipe; offset: number; limit: number }) => Table['rows']
  fit: (args: FitRequest) => Outcome
  sampleProject: (args: Record<string, never>) => Project
  packProject: (args: { project: Project }) => Uint8Array
  unpackProject: (args: NamedBytes) => Project
  exportFigure: (args: FigureRequest) => NamedBytes[]
  report: (args: ReportRequest) => NamedBytes
}

export type JobName = keyof Jobs
export type ArgsOf<Name extends JobName> = Parameters<Jobs[Name]>[0]
export type ResultOf<Name extends JobName> = ReturnType<Jobs[Name]>

export interface Progress {
  label: string
  done: number
  total: number
}

export interface Listeners {
  progress?(progress: Progress): void
  /** An early outcome of a fit. */
  partial?(outcome: Outcome): void
  /** A figure of a fit, ahead of its outcome. */
  preview?(figure: Figure): void
}

export interface Job<Result> {
  /** Rejects with InputError, Cancelled or, for anything else, Error. */
  done: Promise<Result>
  cancel(): void
}

export interface Work {
  /** Makes a file's bytes available to later jobs. */
  share(hash: string, bytes: Uint8Array): void
  /** Forgets every shared file. */
  clear(): void
  start<Name extends JobName>(name: Name, args: ArgsOf<Name>, listeners?: Listeners): Job<ResultOf<Name>>
}

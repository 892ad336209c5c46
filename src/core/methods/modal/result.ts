/** What a modal analysis has found, from which its tables and figures are made. */
import type { LengthData } from '../../data/types'
import type { Finding } from '../../findings'
import type { FormFit } from './fit/forms'
import type { Form } from './fit/model'
import type { History } from './history'
import type { ModalOptions } from './options'
import type { Prepared, PreparedYear } from './seasons/prepare'
import type { DayOfYear } from './seasons/settings'
import type { TagChecks } from './tags/checks'
import type { Weight } from './weight'
import type { Region, Year } from './year-types'

/** Enough to draw the histograms. */
export interface FittedYears extends Pick<LengthData, 'unit' | 'unitKnown' | 'counts'>, Pick<Prepared, 'measured'> {
  options: ModalOptions
  form: Form
  dated: boolean
  /** The years of all regions. */
  years: Year[]
}

export interface ModalResult extends FittedYears, Pick<Prepared, 'proposed'> {
  /** Whether the analysis raised the samples or weighted them. */
  weighted: boolean
  birthday: DayOfYear
  regions: Region[]
  history: History
  unfitted: (PreparedYear & { reason: string })[]
  /** Every form, summed over the years, when they are compared. */
  forms?: FormFit[]
  weight: Weight
  tagChecks?: TagChecks
  /** Of the inputs and their preparation. */
  findings: Finding[]
}

/** What the model is fitted to, and in what form. Its lengths are shares of `Survey.scale`, so no unit matters. */

/** The fish of one gear in one period. */
export interface Catch {
  time: number
  label: string
  /** Years since the survey's first, and an index in its `phases`. */
  year: number
  phase: number
  gear: number
  shares: Float64Array
  /** As the file counts them, which may be raised numbers. */
  total: number
  /** The fish measured, as far as is known. */
  fish: number
  /** Its hauls over those of the average sample; 1 where hauls are not known. */
  effort: number
}

/** Aged fish of one month, or all that have no date, counted by cell of age and length. */
export interface Readings {
  /** NaN without a date. */
  time: number
  /** −1 without a date, or outside the years of the length samples: year classes are then taken as equal. */
  year: number
  /** The times of year at which they were caught, and the share of each. */
  phases: { phase: number; share: number }[]
  /** Indices in `ageEdges` and `edges`. */
  ages: Int32Array
  classes: Int32Array
  counts: Float64Array
}

export interface Survey {
  /** The length that 99% of the fish are under, in the data's unit. */
  scale: number
  /** The last class is open above. */
  edges: Float64Array
  /** 0 for a class that is left out. */
  counted: Float64Array
  /** The lengths that hold nearly all the fish. */
  range: [number, number]
  firstYear: number
  years: number
  /** The times of year of the samples, with enough between them to integrate fishing mortality. */
  phases: Float64Array
  /** The one with the most fish comes first. `small` is the length that a tenth of its fish are under. */
  gears: { name: string; small: number }[]
  samples: Catch[]
  /** The hauls in the usual sample, where about as many fish were measured from each; otherwise 0. */
  equalHauls: number
  readings: Readings[]
  ageEdges: Float64Array
  wholeAges: boolean
  /** The oldest age read stands for all older ones too. */
  plusAge: boolean
}

/** A normal prior on ln L∞ and ln K. */
export interface GrowthPrior {
  means: [number, number]
  sds: [number, number]
  correlation: number
}

export interface Form {
  seasonal: boolean
  dome: boolean
  pulses: 1 | 2
  yearlyF: boolean
  /** One birthdate stands for each pulse, in place of three: quicker, for the search. */
  rough: boolean
  lifespan?: number
  /** By name: "K", or "SL50@1" for the second gear. M and M/K ("MK") are among them when given. */
  fixed: Partial<Record<string, number>>
  prior?: GrowthPrior
}

/** How much the samples count, and how much year classes vary. */
export interface Weights {
  /** The shape α of the gamma factors by which a sample takes more or fewer fish about each size. */
  evenness: number
  /** A sample of n fish counts as 1 / (1/n + 1/ceiling). */
  ceiling: number
  recruitmentSd: number
}

export interface CohortProblem {
  survey: Survey
  form: Form
  weights: Weights
}

export interface State {
  /** The parameters on the scales on which they are searched, in the slots of `parameters.ts`. */
  raw: Float64Array
  /** ln R of each year class, and each year's Z less that of the last. Both end with the year after the last sample. */
  strengths: Float64Array
  shifts: Float64Array
}

import type { DataKind, DataOf, DataSet, Selection } from '../data/types'
import type { Figure, Gesture } from '../figures/types'
import type { Random } from '../numerics/random'
import type { Options, RawValues, Values } from './option-types'
import type { Outcome, Summary, Table } from './outcome'
import type { Links, Provides } from './provides'

/** One independent piece of long work. What goes in and comes out must survive structured cloning. */
export interface Task<Shared, Item, Result> {
  /** Unique among all methods. */
  name: string
  run(shared: Shared, item: Item, random: Random): Result
}

export interface MapOptions<Item> {
  /** Shown with the progress: "Bootstrap". */
  label?: string
  /** What seeds an item's random numbers, with the analysis seed and the task's name; by default its index. */
  key?(item: Item): string | number
  /** Reuse the result of an equal item (and equal `shared`) that this worker has already run. */
  remember?: boolean
}

export interface Context<Result = unknown> {
  seed: number
  /** A stream that depends only on the seed and these keys. */
  random(...keys: (string | number)[]): Random
  /** Runs a task on each item, on as many processes as are free. The results do not depend on how many. */
  map<Shared, Item, Out>(
    task: Task<Shared, Item, Out>,
    shared: Shared,
    items: readonly Item[],
    options?: MapOptions<Item>,
  ): Promise<Out[]>
  /** Shows an early result, such as estimates whose intervals are still to come. */
  publish(result: Result): void
  /** Shows one figure of the coming result in place of the last result's, for a drag to follow. */
  preview(figure: Figure): void
}

export interface Inputs<Kind extends DataKind = DataKind> {
  /** One data set, unless the method takes `several`. */
  data: DataOf<Kind>[]
  /** By the name of a `data` option. */
  extra: Record<string, DataSet | undefined>
  /** By the name of a `link` option: what that analysis provides. */
  links: Links
  /** For a method that has `ownYears`: the years chosen, not yet applied. */
  years?: Selection['years']
}

export const FAMILIES = [
  'Growth',
  'Age composition',
  'Mortality',
  'Life history',
  'Stock status',
  'Simulation',
] as const

/** Dates, or a column with one of the data's roles. */
export type Need = 'dates' | keyof NonNullable<DataSet['roles']>

/** A button above the results. It changes options or, with `method`, starts a new analysis with them. */
export interface Action<Checked> {
  label: string
  help: string
  method?: string
  options(values: Checked, outcome: Outcome, analysisId: string): RawValues
}

export interface Method<Kind extends DataKind = DataKind, Declared extends Options = Options, Result = unknown> {
  id: string
  title: string
  /** One sentence, for choosing among methods. */
  purpose: string
  family: (typeof FAMILIES)[number]
  /** Raised whenever the same inputs give a different outcome, which makes stored results stale. */
  revision: number
  assumptions: string[]
  references: string[]
  /** Empty for a method that needs no data. */
  takes: Kind[]
  /** What the data must hold besides. The window says what they lack before the method is chosen. */
  needs?: Need[]
  /** What it is the first choice for, where several methods would do: "growth from lengths". */
  recommendedFor?: string
  /** It takes any number of data sets, at most one of each kind. */
  several?: boolean
  /** A `link` option that can stand in for the data sets. */
  orLink?: string
  /** It also runs without data, on values typed in or linked. */
  dataOptional?: boolean
  /** It applies the selection's years itself, because its years are not calendar years. */
  ownYears?: boolean
  /** Names in `Provides` that its outcome carries. */
  provides?: (keyof Provides)[]
  options: Declared
  tasks?: Task<never, never, unknown>[]
  run(inputs: Inputs<Kind>, options: Values<Declared>, context: Context<Result>): Result | Promise<Result>
  summary(result: Result): Summary
  tables(result: Result): Table[]
  figures(result: Result): Figure[]
  /** The options that a gesture on a figure changes. */
  edit?(gesture: Gesture, options: Values<Declared>, outcome: Outcome): Partial<Values<Declared>>
  /** Figures to show in place of those with the same ids while the pointer is over a plot. */
  follow?(gesture: Gesture, options: Values<Declared>, outcome: Outcome): Figure[]
  actions?: Action<Values<Declared>>[]
}

/** Checks a declaration against its own types, and returns it in the form that the list of methods holds. */
export function defineMethod<Kind extends DataKind, const Declared extends Options, Result>(
  method: Method<Kind, Declared, Result>,
): Method {
  return method as unknown as Method
}

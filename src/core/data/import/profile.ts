/** What a column's values are like, judged on a bounded sample of rows. */
import { mode, rank } from 'd3-array'
import { parseClass } from './class-text'
import type { Cells } from './grid'
import { isMissing } from './number-text'

const RUNS = 8
const RUN = 150

export interface Profile {
  /** For each row of the sample: its number or the start of its class, and otherwise NaN. */
  values: number[]
  /** The numbers among them, in order of size. */
  sorted: number[]
  /** The share of rows that are not blank, and of those the share that are numbers or classes. */
  filled: number
  numeric: number
  distinct: number
  whole: boolean
  /** Shares of the steps from row to row: those that are the commonest step but zero, those upwards, and zeros. */
  even: number
  rising: number
  level: number
  /** The share of the runs of one value that are as long as most are. */
  regular: number
}

/** Runs of consecutive rows from all through the table, since sorted files differ from end to end. */
export function sampledRows(height: number): number[] {
  if (height <= RUNS * RUN) return Array.from({ length: height }, (_, row) => row)
  const stride = Math.floor((height - RUN) / (RUNS - 1))
  return Array.from({ length: RUNS * RUN }, (_, at) => Math.floor(at / RUN) * stride + (at % RUN))
}

function measure({ texts, codes }: Cells): Profile {
  const known = new Map<number, number | undefined>()
  const cells = sampledRows(codes.length).map((row) => {
    const code = codes[row]
    if (!known.has(code)) known.set(code, isMissing(texts[code]) ? undefined : (parseClass(texts[code])?.at ?? NaN))
    return known.get(code)
  })
  const values = cells.map((value) => value ?? NaN)
  const numbers = values.filter((value) => !Number.isNaN(value))
  const filled = cells.filter((value) => value !== undefined).length
  const steps = numbers.slice(1).map((value, at) => Math.round((value - numbers[at]) * 1e6))
  const moves = steps.filter((step) => step !== 0)
  const usual = moves.length ? mode(moves) : NaN
  const ends = [-1, ...steps.flatMap((step, at) => (step === 0 ? [] : [at])), steps.length]
  const runs = ends.slice(1).map((end, at) => end - ends[at])
  const usualRun = mode(runs)
  const share = (test: (step: number) => boolean): number => steps.filter(test).length / (steps.length || 1)
  return {
    values,
    sorted: [...numbers].sort((a, b) => a - b),
    filled: filled / (cells.length || 1),
    numeric: numbers.length / (filled || 1),
    distinct: new Set(numbers).size,
    whole: numbers.every(Number.isInteger),
    even: share((step) => step === usual),
    rising: share((step) => step > 0),
    level: share((step) => step === 0),
    regular: runs.filter((run) => run === usualRun).length / runs.length,
  }
}

const profiles = new WeakMap<Cells['codes'], Profile>()

export function profileOf(column: Cells): Profile {
  const profile = profiles.get(column.codes) ?? measure(column)
  profiles.set(column.codes, profile)
  return profile
}

/** Whether a column's numbers never rise, or never fall. */
export function isSorted(column: Cells): boolean {
  const { rising, level } = profileOf(column)
  return rising === 0 || rising + level > 0.999
}

/** The value below which this share of a column's numbers lies. */
export function quantileOf(column: Cells, share: number): number {
  const { sorted } = profileOf(column)
  return sorted[Math.round(share * (sorted.length - 1))] ?? NaN
}

/** The two numbers of each sampled row that has both. */
export const pairsOf = (a: Cells, b: Cells): [number, number][] => paired(profileOf(a).values, profileOf(b).values)

const paired = (values: number[], others: number[]): [number, number][] =>
  values.flatMap((value, at) => (Number.isNaN(value + others[at]) ? [] : [[value, others[at]]]))

export const together = (a: Cells, b: Cells): number => rankCorrelation(profileOf(a).values, profileOf(b).values)

/** Spearman's rank correlation; NaN where too few rows, or values that are all alike, cannot show one. */
export function rankCorrelation(a: number[], b: number[]): number {
  const pairs = paired(a, b)
  if (pairs.length < 6) return NaN
  const [x, y] = [0, 1].map((side) => {
    const values = pairs.map((pair) => pair[side])
    // Half the difference of the ranks from each end is centred, and gives ties their mean rank.
    const fromTop = rank(values.map((value) => -value))
    return rank(values).map((fromBottom, at) => (fromBottom - fromTop[at]) / 2)
  })
  const dot = (u: Float64Array, v: Float64Array): number => u.reduce((sum, value, at) => sum + value * v[at], 0)
  return dot(x, y) / Math.sqrt(dot(x, x) * dot(y, y))
}

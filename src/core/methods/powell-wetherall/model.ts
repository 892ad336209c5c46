/** Powell (1979) and Wetherall et al. (1987): L̄ − L′ = a + b L′, so L∞ = −a / b and Z/K = −(1 + b) / b. */
import { extent, type Numbers, sum } from '../../numerics/descriptive'
import { chiSquareP } from '../../numerics/distributions'
import { fitLine } from '../../numerics/regression'
import type { ClassRange } from '../../present/class-range'

/** For each class up to the last with fish: what is known of the fish from its lower edge L′ up. */
export interface Tails {
  /** L̄ − L′. */
  excess: number[]
  count: number[]
  variance: number[]
}

export interface Design extends ClassRange {
  edges: number[]
  /** Each point counts as many times as there are fish from its L′ up. */
  weighted: boolean
  /** The last class is a plus group, whose fish lie on the line too. */
  plus?: boolean
}

export interface Wetherall {
  a: number
  b: number
  r2: number
  points: number
  /** Infinity when the line does not fall. */
  Linf: number
  /** Infinity when the line does not fall, and 0 when it falls faster than any mortality allows. */
  ZK: number
}

export const FEWEST_POINTS = 3

export function tailsOf(counts: Numbers, edges: number[]): Tails {
  let end = counts.length
  while (end > 0 && !(counts[end - 1] > 0)) end--
  const [excess, count, variance] = [0, 1, 2].map(() => new Array<number>(end))
  let [fish, total, squares] = [0, 0, 0]
  for (let i = end - 1; i >= 0; i--) {
    const length = (edges[i] + edges[i + 1]) / 2
    fish += counts[i]
    total += counts[i] * length
    squares += counts[i] * length * length
    excess[i] = total / fish - edges[i]
    count[i] = fish
    // The last term is the spread of lengths within a class.
    variance[i] = Math.max(0, squares / fish - (total / fish) ** 2) + (edges[i + 1] - edges[i]) ** 2 / 12
  }
  return { excess, count, variance }
}

/** undefined when too few classes of the range have fish at or above them. */
export function fitWetherall(
  { excess, count }: Tails,
  { edges, first, last, weighted }: Design,
): Wetherall | undefined {
  const y = excess.slice(first, last + 1)
  if (y.length < FEWEST_POINTS) return undefined
  const line = fitLine(edges.slice(first, first + y.length), y, weighted ? count.slice(first, last + 1) : undefined)
  if (!line) return undefined
  const { intercept: a, slope: b, r2 } = line
  const falls = b < -1e-12
  return {
    a,
    b,
    r2,
    points: y.length,
    Linf: falls ? -a / b : Infinity,
    ZK: falls ? Math.max(0, -(1 + b) / b) : Infinity,
  }
}

/**
 * The fish of a plus group from L₊ exceed it on average by E = a + b L₊. Both a and b are linear in E, so lines for two
 * trial values give the E that agrees with its own line. If none does, the line cannot fall.
 */
export function fitLengths(counts: Numbers, design: Design): { tails: Tails; line?: Wetherall } {
  const { edges } = design
  const lower = edges[edges.length - 2]
  const fitWith = (own: number[]): { tails: Tails; line?: Wetherall } => {
    const tails = tailsOf(counts, own)
    return { tails, line: fitWetherall(tails, design) }
  }
  if (!design.plus) return fitWith(edges)
  const exceeding = (excess: number): number[] => [...edges.slice(0, -1), lower + 2 * excess]
  const [atZero, atOne] = [0, 1].map((excess) => {
    const { a = NaN, b = NaN } = fitWith(exceeding(excess)).line ?? {}
    return a + b * lower
  })
  return fitWith(exceeding(atOne - atZero < 1 ? Math.max(0, atZero / (1 - atOne + atZero)) : 100 * lower))
}

const LEAST_R2 = 0.9
/** A departure from the line matters when it is this share of the plot's height, and this many standard errors. */
const BEND = { share: 0.1, errors: 3 }

/** `measured` is the effective number of fish; where that is unknown (NaN), the size of a bend alone decides. */
export function isStraight(tails: Tails, design: Design, fit: Wetherall, measured: number): boolean {
  if (fit.r2 < LEAST_R2) return false
  // The weighted line follows the well-measured points, so noise in the last few is not taken for a bend in the first.
  const { a, b } = fitWetherall(tails, { ...design, weighted: true }) ?? fit
  const y = tails.excess.slice(design.first, design.last + 1)
  const [least, greatest] = extent(y)
  return y.every((excess, at) => {
    const i = design.first + at
    const off = Math.abs(excess - a - b * design.edges[i])
    const error = Math.sqrt(tails.variance[i] / ((measured * tails.count[i]) / tails.count[0])) || 0
    return off <= BEND.share * (greatest - least) || off <= BEND.errors * error
  })
}

/** Scatter that chance gives this seldom is excess. */
const EXCESS_P = 0.001
/** A bootstrap of fewer selected fish would often have no line. */
const FEWEST_DRAWN = 50

/**
 * The independent fish that would scatter about the line as these classes do: `measured` over χ² / df, which is the same
 * however the counts were raised. χ² is on square roots, so that a fish beyond L∞ has a finite cost.
 */
export function sizeByScatter(tails: Tails, design: Design, measured: number): number {
  const { edges, first } = design
  const { Linf = NaN, ZK = NaN } = fitWetherall(tails, { ...design, weighted: true }) ?? {}
  const selected = (measured * tails.count[first]) / tails.count[0]
  // The last cell holds all fish beyond the range.
  const observed = tails.count.slice(first, design.last + 2).map((fish) => fish / tails.count[first])
  const expected = observed.map((_, at) => Math.max(0, (Linf - edges[first + at]) / (Linf - edges[first])) ** ZK)
  const root = (reaching: number[], at: number): number =>
    Math.sqrt(selected * (reaching[at] - (reaching[at + 1] ?? 0)) + 3 / 8)
  const chiSquare = 4 * sum(observed.map((_, at) => (root(observed, at) - root(expected, at)) ** 2))
  const df = observed.length - 3
  if (!(df > 0 && chiSquareP(chiSquare, df) < EXCESS_P)) return measured
  return measured * Math.min(1, Math.max(df / chiSquare, FEWEST_DRAWN / selected))
}

/**
 * The global search: independent populations in bands of K, then others around the best that they found. The bands
 * matter because half the true K also passes through every peak, and its wider hill would draw a single population.
 */
import { timeOfYear } from '../../numerics/circular'
import { clamp, evenlySpaced, indices } from '../../numerics/descriptive'
import { type Best, evolve, type Range } from '../../numerics/evolve'
import type { Random } from '../../numerics/random'
import type { Context, Task } from '../../analysis/method'
import type { Span } from '../../analysis/option-types'
import type { CurveSearch } from './prepare'
import { restructureAll } from './restructure'
import { type Cohorts, type Score, scorerOf } from './score'

export interface Fit extends Cohorts {
  ESP: number
}

interface Hunt {
  ranges: Range[]
  population: number
}

const BAND_RATIO = 2
const FIT = { population: 80, searches: 6, near: 100, nearSearches: 4 }
/** A season multiplies the hills, most of all when samples are few; few samples are also quick to score. */
const SEASON = { parts: 4, searchesTimesSamples: 192, mostSearches: 32, runnersUp: 3 }
const QUICK = { population: 30, near: 60 }

export const scoreOf = ({ times, counts, origin, window, maxAge }: CurveSearch): Score =>
  scorerOf(restructureAll(times, counts, origin, window), maxAge)

/** L∞ and K are searched by their logarithms, along which the ridge of equal φ′ is straight. */
function wideRanges({ spans: { Linf, K, anchor, C, ts } }: CurveSearch): Range[] {
  const logs = ({ from, to }: Span): Range => ({ from: Math.log(from), to: Math.log(to) })
  const time = (span: Span): Range => (span.to - span.from >= 1 ? { from: 0, to: 1, circular: true } : span)
  return [logs(Linf), logs(K), time(anchor), C, time(ts)]
}

/** The whole range, cut along K. */
function bandsOf(problem: CurveSearch): Range[][] {
  const [Linf, { from, to }, ...others] = wideRanges(problem)
  const ends = evenlySpaced(from, to, 1 + Math.max(1, Math.round((to - from) / Math.log(BAND_RATIO))))
  return ends.slice(1).map((upper, index) => [Linf, { from: ends[index], to: upper }, ...others])
}

/** A band cut along the summer point, if that is searched. */
function seasonsOf(band: Range[]): Range[][] {
  const { from, to } = band[4]
  const ends = evenlySpaced(from, to, 1 + (from < to ? SEASON.parts : 1))
  return ends.slice(1).map((upper, index) => [...band.slice(0, 4), { from: ends[index], to: upper }])
}

function nearRanges(problem: CurveSearch, x: number[]): Range[] {
  const reaches = [0.12, 0.35, 0.15, 0.35, 0.15]
  return wideRanges(problem).map(({ from, to, circular }, index) => {
    const centre = circular ? x[index] : clamp(x[index], from, to)
    const [below, above] = [centre - reaches[index], centre + reaches[index]]
    return circular ? { from: below, to: above } : { from: Math.max(from, below), to: Math.min(to, above) }
  })
}

function hunt(score: Score, { ranges, population }: Hunt, random: Random): Best {
  const scoreAt = (x: Float64Array, toBeat: number): number =>
    score(Math.exp(x[0]), Math.exp(x[1]), timeOfYear(x[2]), x[3], x[4], toBeat)
  return evolve(scoreAt, ranges, population, random)
}

const bestOf = (found: Best[]): Best => found.reduce((best, one) => (one.score > best.score + 1e-9 ? one : best))

/** A fixed value is given back as it came, not through its logarithm. */
export function fitOf({ spans }: CurveSearch, { x, score }: Best): Fit {
  const value = ({ from, to }: Span, log: number): number => (from === to ? from : Math.exp(log))
  const [anchor, C, ts] = [timeOfYear(x[2]), x[3], timeOfYear(x[4])]
  return { Linf: value(spans.Linf, x[0]), K: value(spans.K, x[1]), anchor, C, ts, ESP: score }
}

export const searchTask: Task<CurveSearch, Hunt & { key: string }, Best> = {
  name: 'elefan-search',
  run: (problem, item, random) => hunt(scoreOf(problem), item, random),
}

/** The best curve, and the best of each band. */
export async function search(problem: CurveSearch, context: Pick<Context, 'map'>): Promise<[Best, Best[]]> {
  const stage = (name: string, all: Range[][], population: number): Promise<Best[]> => {
    const items = all.map((ranges, index) => ({ ranges, population, key: `${name} ${index}` }))
    return context.map(searchTask, problem, items, { label: 'Searching', key: ({ key }) => key })
  }
  const bands = bandsOf(problem).flatMap(seasonsOf)
  const affordable = clamp(SEASON.searchesTimesSamples / problem.times.length, FIT.searches, SEASON.mostSearches)
  const searches = problem.spans.C.to > 0 ? affordable : FIT.searches
  const repeated = indices(Math.ceil(searches / bands.length)).flatMap(() => bands)
  const wide = await stage('wide', repeated, FIT.population)
  const ranked = [...wide].sort((a, b) => b.score - a.score)
  const others = indices(Math.floor((searches - FIT.searches) / 4)).map((at) => ranked[1 + (at % SEASON.runnersUp)])
  const near = [...indices(FIT.nearSearches).map(() => bestOf(wide)), ...others].map(({ x }) => nearRanges(problem, x))
  return [bestOf([...wide, ...(await stage('near', near, FIT.near))]), wide]
}

/** Every band afresh, and near each of `starts` as well, which keeps a missed optimum from passing for sampling error. */
export function quickSearch(problem: CurveSearch, starts: number[][], random: Random): Best {
  const score = scoreOf(problem)
  const wide = bestOf(bandsOf(problem).map((ranges) => hunt(score, { ranges, population: QUICK.population }, random)))
  const near = (x: number[]): Best => hunt(score, { ranges: nearRanges(problem, x), population: QUICK.near }, random)
  return bestOf([wide, near(wide.x), ...starts.map(near)])
}

/** The best curves whose K is at least `factor` times below, and above, that of `best`. */
export function searchApart(problem: CurveSearch, best: Best, factor: number, random: Random): Best[] {
  const [Linf, { from, to }, ...others] = wideRanges(problem)
  const sides = [
    { from, to: best.x[1] - Math.log(factor) },
    { from: best.x[1] + Math.log(factor), to },
  ].filter((side) => side.from < side.to)
  const score = scoreOf(problem)
  return sides.map((K) => hunt(score, { ranges: [Linf, K, ...others], population: QUICK.population }, random))
}

/** Differential evolution (Storn and Price 1997), for scores that are flat in places and have many peaks. */
import { extent, indices } from './descriptive'
import type { Random } from './random'

export interface Range {
  from: number
  to: number
  /** Its two ends are the same point, as with a time of year. */
  circular?: boolean
}

export interface Best {
  x: number[]
  score: number
}

/** A score below `toBeat` is thrown away, so any lower number may stand for it. */
type Scorer = (x: Float64Array, toBeat: number) => number

const GENERATIONS = 250
const CROSSOVER = 0.9

/** A step from `base`, kept in range: round the circle, or half-way to the end that it would pass. */
function stepWithin({ from, to, circular }: Range, base: number, difference: number, weight: number): number {
  const width = to - from
  if (circular) {
    const moved = base + weight * (difference - width * Math.round(difference / width))
    return moved - width * Math.floor((moved - from) / width)
  }
  const moved = base + weight * difference
  return moved < from ? (base + from) / 2 : moved > to ? (base + to) / 2 : moved
}

/** The highest score that a population of `size` finds. It stops when all its members score the same. */
export function evolve(scoreAt: Scorer, ranges: Range[], size: number, random: Random): Best {
  const { uniform } = random
  const members = indices(size).map(() => Float64Array.from(ranges, ({ from, to }) => from + (to - from) * uniform()))
  const scores = Float64Array.from(members, (member) => scoreAt(member, -Infinity))
  const trial = new Float64Array(ranges.length)
  for (let generation = 0; generation < GENERATIONS; generation++) {
    for (let i = 0; i < size; i++) {
      const one = random.below(size)
      const other = random.below(size)
      const base = members[scores[other] > scores[one] ? other : one]
      const first = members[random.below(size)]
      const second = members[random.below(size)]
      const weight = 0.3 + 0.6 * uniform()
      for (let j = 0; j < ranges.length; j++) {
        const crosses = uniform() < CROSSOVER
        trial[j] = crosses ? stepWithin(ranges[j], base[j], first[j] - second[j], weight) : members[i][j]
      }
      const score = scoreAt(trial, scores[i])
      // Accepting an equal score lets the population drift across the flats.
      if (score >= scores[i]) {
        scores[i] = score
        members[i].set(trial)
      }
    }
    const [worst, best] = extent(scores)
    if (best - worst < 1e-9) break
  }
  const score = Math.max(...scores)
  return { x: Array.from(members[scores.indexOf(score)]), score }
}

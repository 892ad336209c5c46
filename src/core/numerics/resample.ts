import { principalAxes } from './covariance'
import { indices, quantiles, standardDeviation, type Numbers } from './descriptive'
import type { Random } from './random'

/** How often each of `size` records appears in a bootstrap resample of them. */
export function resampleCounts(size: number, random: Random): Float64Array {
  const counts = new Float64Array(size)
  for (let i = 0; i < size; i++) counts[random.below(size)] += 1
  return counts
}

/** Multivariate normal draws, one a row. The covariance may be singular, as it is for tied or fixed parameters. */
export function normalDraws(means: Numbers, covariance: number[][], count: number, random: Random): number[][] {
  const varying = indices(means.length).filter((i) => covariance[i][i] > 0)
  const axes = principalAxes(covariance, varying).filter(({ size }) => size > 1e-12)
  return indices(count).map(() => {
    const draw = Array.from(means)
    for (const { size, axis } of axes) {
      const along = Math.sqrt(size) * random.normal()
      varying.forEach((i, a) => (draw[i] += along * axis[a] * Math.sqrt(covariance[i][i])))
    }
    return draw
  })
}

export interface Spread {
  se?: number
  lower?: number
  upper?: number
}

/**
 * The standard error and 95% percentile interval of replicates. An infinite replicate stands for "no limit": it
 * removes the standard error, and an end that falls among such replicates is absent. NaN is passed over.
 */
export function spreadOf(replicates: Numbers): Spread {
  const all = new Float64Array(replicates)
  const values = all.includes(NaN) ? all.filter((value) => !Number.isNaN(value)) : all
  if (values.length < 2) return {}
  const [lower, upper] = quantiles(values, [0.025, 0.975])
  const entries = Object.entries({ se: standardDeviation(values), lower, upper })
  return Object.fromEntries(entries.filter(([, value]) => Number.isFinite(value)))
}

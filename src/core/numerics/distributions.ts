import erfc from '@stdlib/math-base-special-erfc'
import binomialCdf from '@stdlib/stats-base-dists-binomial-cdf'
import chiSquareCdf from '@stdlib/stats-base-dists-chisquare-cdf'
import fCdf from '@stdlib/stats-base-dists-f-cdf'
import normalInverse from '@stdlib/stats-base-dists-normal-quantile'
import tCdf from '@stdlib/stats-base-dists-t-cdf'
import tInverse from '@stdlib/stats-base-dists-t-quantile'

/** Standard errors on each side of a 95% normal interval. */
export const Z95 = 1.959963984540054
/** The rise in negative log-likelihood at the ends of a 95% profile interval. */
export const PROFILE_RISE = (Z95 * Z95) / 2
export const LOG_ROOT_TWO_PI = 0.9189385332046728

export const normalDensity = (z: number): number => Math.exp(-0.5 * z * z - LOG_ROOT_TWO_PI)
/** Accurate far into the lower tail; for the upper tail, pass −z. */
export const normalCdf = (z: number): number => 0.5 * erfc(-z * Math.SQRT1_2)
export const normalQuantile = (probability: number): number => normalInverse(probability, 0, 1)

/** With many degrees of freedom Fisher's series in 1/df is good to ten digits, and spares a slow first search. */
export function tQuantile(probability: number, df: number): number {
  const z = probability === 0.975 ? Z95 : normalQuantile(probability)
  if (!(df >= 100 && Math.abs(z) < 2)) return tInverse(probability, df)
  const s = z * z
  const terms = [
    (s + 1) / 4,
    ((5 * s + 16) * s + 3) / 96,
    (((3 * s + 19) * s + 17) * s - 15) / 384,
    ((((79 * s + 776) * s + 1482) * s - 1920) * s - 945) / 92160,
  ]
  return z * (1 + terms.reduceRight((rest, term) => (term + rest) / df, 0))
}

/** Two-sided. */
export const tTestP = (t: number, df: number): number => 2 * tCdf(-Math.abs(t), df)
export const chiSquareP = (statistic: number, df: number): number => 1 - chiSquareCdf(statistic, df)
/** Through the reciprocal, whose lower tail keeps the digits of a small probability. */
export const fTestP = (f: number, df1: number, df2: number): number => (f > 0 ? fCdf(1 / f, df2, df1) : 1)
/** Two-sided, against even odds. */
export const signTestP = (successes: number, trials: number): number =>
  Math.min(1, 2 * binomialCdf(Math.min(successes, trials - successes), trials, 0.5))

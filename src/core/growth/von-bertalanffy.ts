/** The von Bertalanffy curve: as a function, as increments of tagged fish, and as a share of the asymptote. */
import { decay } from '../numerics/elementary'
import type { Curve, Kernel, Shape } from './types'

/** (1 − exp(−K t)) / K: the years of growth at the starting rate that t years amount to. */
export const effectiveYears = (K: number, years: number): number => (K === 0 ? years : -Math.expm1(-K * years) / K)

/** The years to grow from one length to another when dL/dt = R − K L; Infinity if that never happens. */
export function yearsBetween(R: number, K: number, from: number, to: number): number {
  const finalRate = R - K * to
  if (!(finalRate > 0)) return Infinity
  return K === 0 ? (to - from) / R : Math.log1p((K * (to - from)) / finalRate) / K
}

/** dL/dt = R − K L, where R = K L∞. In this form straight-line growth is K = 0, not a limit at infinity. */
export function vonBertalanffy(R: number, K: number): Curve {
  return {
    asymptote: K > 0 ? R / K : Infinity,
    lengthAt: (time) => R * effectiveYears(K, time),
    timeAt: (length) => yearsBetween(R, K, 0, length),
    increment: (length, years) => (R - K * length) * effectiveYears(K, years),
    rate: (length) => R - K * length,
  }
}

/** Below this K t, differences lose their digits and a series takes over. */
export const SMALL = 1e-3

/** (1 − exp(−K t)) / K, given `left` = exp(−K t). */
export function effective(K: number, t: number, left: number): number {
  const x = K * t
  return Math.abs(x) < SMALL ? t * (1 - x * (1 / 2 - x * (1 / 6 - x / 24))) : (1 - left) / K
}

/** The derivative of that in K. */
export function effectiveSlope(K: number, t: number, left: number, years: number): number {
  const x = K * t
  return Math.abs(x) < SMALL ? -t * t * (1 / 2 - x * (1 / 3 - x / 8)) : (t * left - years) / K
}

/** Fabens (1965), with dL/dt = R − K L: the increment is (R − K l)(1 − exp(−K t)) / K. Parameters: R, K. */
export const VON_BERTALANFFY: Kernel = {
  size: 2,
  fill([R, K], length, time, { mean, slopes: [byR, byK], rate }) {
    for (let i = 0; i < length.length; i++) {
      const start = R - K * length[i]
      const left = decay(K * time[i])
      const years = effective(K, time[i], left)
      mean[i] = start * years
      byR[i] = years
      byK[i] = start * effectiveSlope(K, time[i], left, years) - length[i] * years
      rate[i] = start * left
    }
  },
}

/** f = 1 − exp(−K t). */
export class VonBertalanffyShape implements Shape {
  readonly count = 1
  readonly origin = 0
  readonly originSlopes = Float64Array.of(0)

  constructor(private readonly own: Float64Array) {}

  at(time: number, into: Float64Array, offset: number): void {
    const K = this.own[0]
    const left = decay(K * time)
    into[offset] = 1 - left
    into[offset + 1] = K * left
    into[offset + 2] = time * left
  }
}

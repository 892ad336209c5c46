import { decay, logOnePlus } from '../numerics/elementary'
import type { Curve, Kernel } from './types'
import { effective, effectiveSlope, SMALL, vonBertalanffy, yearsBetween } from './von-bertalanffy'

/** The rate at zero length and K of each phase, and the length at which they change. */
export interface Phases {
  R1: number
  K1: number
  R2: number
  K2: number
  Lstar: number
}

/**
 * Each phase is given by its Linf and K, or by its R (K is then 0 unless given: a straight line). Without Lstar, the
 * change is where the two rates are equal: equation 10 of Hearn and Polacheck (2003).
 */
export function phasesOf(given: Record<string, number>): Phases {
  const { K1 = 0, K2 = 0, R1 = K1 * given.Linf1, R2 = K2 * given.Linf2 } = given
  return { R1, K1, R2, K2, Lstar: given.Lstar ?? (R1 - R2) / (K1 - K2) }
}

/** One von Bertalanffy curve below L* and another above it (Bayliff et al. 1991; Hearn and Polacheck 2003). */
export function twoPhase(given: Record<string, number>): Curve {
  const { R1, K1, R2, K2, Lstar } = phasesOf(given)
  const [first, second] = [vonBertalanffy(R1, K1), vonBertalanffy(R2, K2)]
  const change = first.timeAt(Lstar)
  const afterChange = (years: number): number => Lstar + second.increment(Lstar, years)
  return {
    asymptote: change < Infinity ? second.asymptote : first.asymptote,
    lengthAt: (time) => (time <= change ? first.lengthAt(time) : afterChange(time - change)),
    timeAt: (length) => (length <= Lstar ? first.timeAt(length) : change + yearsBetween(R2, K2, Lstar, length)),
    increment(length, years) {
      if (length >= Lstar) return second.increment(length, years)
      const wait = yearsBetween(R1, K1, length, Lstar)
      return years <= wait ? first.increment(length, years) : afterChange(years - wait) - length
    },
    rate: (length) => (length < Lstar ? first : second).rate(length),
  }
}

/** Equation 5 of Hearn and Polacheck (2003). Parameters: R₁, K₁, R₂, K₂, L*. */
export const TWO_PHASE: Kernel = {
  size: 5,
  fill(own, length, time, { mean, slopes: [byR1, byK1, byR2, byK2, byLstar], rate }) {
    // Destructured, these would be boxed, and unboxed again for each fish.
    const R1 = own[0]
    const K1 = own[1]
    const R2 = own[2]
    const K2 = own[3]
    const Lstar = own[4]
    const arriving = R1 - K1 * Lstar
    for (let i = 0; i < length.length; i++) {
      const l = length[i]
      const gap = Math.max(0, Lstar - l)
      const start = R1 - K1 * l
      const x = (K1 * gap) / arriving
      // The wait to reach L* is (gap / arriving) ln(1 + x) / x.
      const share = x < SMALL ? 1 - x * (1 / 2 - x * (1 / 3 - x / 4)) : logOnePlus(x) / x
      const wait = gap === 0 ? 0 : arriving > 0 ? (gap / arriving) * share : Infinity
      if (gap > 0 && time[i] <= wait) {
        const left = decay(K1 * time[i])
        const years = effective(K1, time[i], left)
        mean[i] = start * years
        byR1[i] = years
        byK1[i] = start * effectiveSlope(K1, time[i], left, years) - l * years
        byR2[i] = byK2[i] = byLstar[i] = 0
        rate[i] = start * left
        continue
      }
      const t = time[i] - wait
      const leaving = R2 - K2 * (l + gap)
      const left = decay(K2 * t)
      const years = effective(K2, t, left)
      const final = leaving * left
      mean[i] = gap + leaving * years
      byR2[i] = years
      byK2[i] = leaving * effectiveSlope(K2, t, left, years) - (l + gap) * years
      rate[i] = final
      if (gap === 0) {
        byR1[i] = byK1[i] = byLstar[i] = 0
        continue
      }
      const shareSlope = x < SMALL ? -1 / 2 + x * (2 / 3 - (3 * x) / 4) : (1 / (1 + x) - share) / x
      const waitByR1 = -gap / (start * arriving)
      byR1[i] = -final * waitByR1
      byK1[i] = final * (Lstar * waitByR1 - (gap / arriving) ** 2 * shareSlope)
      byLstar[i] = left - final / arriving
    }
  },
}

/** The explained sum of peaks (ESP) of a growth curve drawn through restructured samples. */
import { seasonalLead } from '../../growth/growth'
import { timeOfYear } from '../../numerics/circular'
import { decay } from '../../numerics/elementary'
import type { Restructured } from './restructure'

/** `anchor` is the time of year at length zero, `C` the seasonal amplitude and `ts` the time of fastest growth. */
export interface Cohorts {
  Linf: number
  K: number
  anchor: number
  C: number
  ts: number
}

/** A curve that can no longer reach `toBeat` is given up, with a score of −Infinity. */
export type Score = (Linf: number, K: number, anchor: number, C: number, ts: number, toBeat?: number) => number

const TURN = 2 * Math.PI

/** Unless the user gives one: the whole years that it takes to reach 95% of L∞. */
export const oldestAge = (K: number, maxAge: number | undefined): number => maxAge ?? Math.ceil(-Math.log(0.05) / K)

export const rnOf = (ESP: number, ASP: number): number => 10 ** (ESP / ASP) / 10

/** Somers (1988): L = L∞ (1 − exp(−K (t − t₀) − S(t) + S(t₀))), with S(t) = C K sin(2π (t − tₛ)) / 2π. */
export function cohortLength({ Linf, K, C, ts }: Cohorts, born: number, time: number): number {
  const season = seasonalLead(C, ts, time) - seasonalLead(C, ts, born)
  return -Linf * Math.expm1(-K * (time - born + season))
}

/** The most that each sample and those after it can add to the score, with room for rounding. */
function availableFrom({ times, classes, values, tops }: Restructured): Float64Array {
  const available = new Float64Array(times.length)
  for (let at = tops.length - 1, most = 1e-6; at >= 0; at--) {
    if (tops[at] === at) most += values[at]
    available[Math.floor(at / classes)] = most
  }
  return available
}

/**
 * The same curve as `cohortLength`, arranged for speed: cohorts are whole years apart, so each older one lacks
 * exp(−K) times what the last lacked of L∞, and a sample costs one exponential. Linf is in class widths.
 */
export function scorerOf(samples: Restructured, maxAge: number | undefined): Score {
  const phases = samples.times.map(timeOfYear)
  const sines = phases.map((phase) => Math.sin(TURN * phase))
  const cosines = phases.map((phase) => Math.cos(TURN * phase))
  const available = availableFrom(samples)
  return (Linf, K, anchor, C, ts, toBeat = -Infinity) => {
    const { classes, origin, values, tops } = samples
    const oldest = oldestAge(K, maxAge)
    const yearly = Math.exp(-K)
    const amplitude = C / TURN
    const bySine = C === 0 ? 0 : amplitude * Math.cos(TURN * ts)
    const byCosine = C === 0 ? 0 : amplitude * Math.sin(TURN * ts)
    const atBirth = C === 0 ? 0 : amplitude * Math.sin(TURN * (anchor - ts))
    const limit = Linf - origin
    let ESP = 0
    for (let sample = 0; sample < phases.length; sample++) {
      if (ESP + available[sample] < toBeat) return -Infinity
      let age = phases[sample] - anchor
      if (age < 0) age += 1
      let lacking = Linf * decay(K * (age + bySine * sines[sample] - byCosine * cosines[sample] - atBirth))
      const row = sample * classes
      let lastTop = -2
      let lastValue = 0
      for (; age <= oldest; age += 1, lacking *= yearly) {
        const position = limit - lacking
        if (position < 0) continue
        if (position >= classes) break
        const at = row + (position | 0)
        const top = tops[at]
        // A peak that is hit again counts once, at its top.
        if (top === lastTop) {
          ESP += values[top] - lastValue
          lastValue = values[top]
        } else {
          ESP += lastValue = values[at]
          lastTop = top < 0 ? -2 : top
        }
      }
    }
    return ESP
  }
}

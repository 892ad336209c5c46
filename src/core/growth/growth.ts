/** A fitted curve put to use: ages, seasons and uncertainty. */
import type { LengthUnit } from '../data/types'
import { propagate } from '../numerics/covariance'
import { clamp, indices, type Numbers, quantiles } from '../numerics/descriptive'
import { findRoot } from '../numerics/one-dimension'
import type { Random } from '../numerics/random'
import { normalDraws } from '../numerics/resample'
import { curveOf, type ParameterValues } from './curves'
import { PARAMETER_NAMES } from './names'
import type { GrowthEstimate } from './types'
import { convertLength } from '../data/units'

/** `date` is a decimal year. Without it, or without the parameters u and w, growth is the average over the seasons. */
export interface Growth {
  asymptote: number
  /** False without t0: ages are then relative, and only their differences mean anything. */
  hasAges: boolean
  /** The length of a fish that is this old on that date. */
  lengthAt(age: number, date?: number): number
  /** The same through the year, for less than each date would cost alone. */
  lengthsThrough(ages: number[]): (date: number) => Float64Array
  /** The age of a fish that is this long on that date; Infinity at or above the asymptote. */
  ageAt(length: number, date?: number): number
  /** The growth over the years that follow that date. */
  increment(length: number, years: number, date?: number): number
  rate(length: number, date?: number): number
}

const TURN = 2 * Math.PI

/** The years by which growth is ahead of its average. It is fastest at time of year w; ELEFAN calls u and w C and tₛ. */
export const seasonalLead = (u: number, w: number, date: number): number => (u * Math.sin(TURN * (date - w))) / TURN

export function growthOf({ curve: id, parameters }: Pick<GrowthEstimate, 'curve' | 'parameters'>): Growth {
  const curve = curveOf(id, parameters)
  const { t0 = 0, u = 0, w = 0 } = parameters
  const seasonal = (date: number | undefined): date is number => u !== 0 && Number.isFinite(date)
  const since = (years: number, date: number): number =>
    years + seasonalLead(u, w, date) - seasonalLead(u, w, date - years)
  return {
    asymptote: curve.asymptote,
    hasAges: 't0' in parameters,
    lengthAt: (age, date) => curve.lengthAt(seasonal(date) ? since(age - t0, date) : age - t0),
    lengthsThrough(ages) {
      const times = new Float64Array(ages.length)
      const sines = new Float64Array(ages.length)
      const cosines = new Float64Array(ages.length)
      for (let i = 0; i < ages.length; i++) {
        times[i] = ages[i] - t0
        sines[i] = Math.sin(TURN * times[i])
        cosines[i] = Math.cos(TURN * times[i])
      }
      return (date) => {
        const now = TURN * (date - w)
        const sine = seasonal(date) ? (u * Math.sin(now)) / TURN : 0
        const cosine = seasonal(date) ? (u * Math.cos(now)) / TURN : 0
        const lengths = new Float64Array(times.length)
        // The lead at birth, by sin(a − b) = sin a cos b − cos a sin b.
        for (let i = 0; i < times.length; i++)
          lengths[i] = curve.lengthAt(times[i] + sine - (sine * cosines[i] - cosine * sines[i]))
        return lengths
      }
    },
    ageAt(length, date) {
      const time = curve.timeAt(length)
      if (!seasonal(date) || !Number.isFinite(time)) return t0 + time
      return t0 + (findRoot((years) => since(years, date) - time, time - Math.abs(u), time + Math.abs(u)) ?? time)
    },
    increment: (length, years, date) => curve.increment(length, seasonal(date) ? since(years, date + years) : years),
    rate: (length, date) => curve.rate(length) * (seasonal(date) ? 1 + u * Math.cos(TURN * (date - w)) : 1),
  }
}

/**
 * Plausible parameter sets: bootstrap draws where there are any, otherwise normal draws, and none when the estimate
 * carries no uncertainty. Impossible normal draws (a negative K) are replaced; if most are, fewer than `count` come back.
 */
export function drawsOf({ parameters, uncertainty }: GrowthEstimate, count: number, random: Random): ParameterValues[] {
  const { names = [], covariance, draws } = uncertainty ?? {}
  const named = (row: number[]): ParameterValues => ({
    ...parameters,
    ...Object.fromEntries(names.map((name, index) => [name, row[index]])),
  })
  if (draws?.length) {
    return indices(count).map((index) => named(draws[index < draws.length ? index : random.below(draws.length)]))
  }
  if (!covariance) return []
  const centre = names.map((name) => parameters[name])
  const possible = (row: number[]): boolean =>
    names.every((name, index) => !PARAMETER_NAMES[name]?.positive || row[index] > 0 || row[index] === centre[index])
  const kept: number[][] = []
  for (let round = 0; round < 20 && kept.length < count; round++) {
    for (const row of normalDraws(centre, covariance, count - kept.length, random)) if (possible(row)) kept.push(row)
  }
  return kept
    .map(named)
    .map((draw) => ('u' in draw ? { ...draw, u: clamp(draw.u, 0, Math.max(1, parameters.u)) } : draw))
}

/** The pointwise 95% band of any property of the curves drawn: `valueAt` might be `(growth, age) => growth.lengthAt(age)`. */
export function bandOf(
  draws: Growth[],
  x: number[],
  valueAt: (growth: Growth, x: number) => number,
): { x: number[]; lower: number[]; upper: number[] } {
  const values = new Float64Array(draws.length)
  const ends = x.map((at) => {
    for (let i = 0; i < draws.length; i++) values[i] = valueAt(draws[i], at)
    return quantiles(values, [0.025, 0.975])
  })
  const kept = indices(x.length).filter((i) => ends[i].every(Number.isFinite))
  return { x: kept.map((i) => x[i]), lower: kept.map((i) => ends[i][0]), upper: kept.map((i) => ends[i][1]) }
}

const MOST_DRAWS = 1000

/** What a fit hands on of its curve. `rowAt` gives the parameters that are `names` from the free ones, x. */
export function handedOn(
  names: string[],
  rowAt: (x: Numbers) => number[],
  { x, covariance }: { x: Numbers; covariance?: number[][] },
  replicates: number[][] = [],
): Pick<GrowthEstimate, 'parameters' | 'uncertainty'> {
  const own = covariance && propagate(rowAt, x, covariance)
  const draws = replicates.slice(0, MOST_DRAWS).filter((row) => row.every(Number.isFinite))
  const known = { ...(own?.flat().every(Number.isFinite) && { covariance: own }), ...(draws.length > 0 && { draws }) }
  return {
    parameters: Object.fromEntries(rowAt(x).map((value, i) => [names[i], value])),
    uncertainty: known.covariance || known.draws ? { names, ...known } : undefined,
  }
}

/** The same curve with its lengths in another unit. */
export function inUnit(estimate: GrowthEstimate, unit: LengthUnit): GrowthEstimate {
  if (estimate.unit === unit) return estimate
  const { parameters, uncertainty, lengthRange } = estimate
  const ratio = convertLength(1, estimate.unit, unit)
  const factorOf = (name: string): number => (PARAMETER_NAMES[name]?.unit?.includes('{length}') ? ratio : 1)
  const factors = uncertainty?.names.map(factorOf) ?? []
  return {
    ...estimate,
    unit,
    parameters: Object.fromEntries(Object.entries(parameters).map(([name, value]) => [name, value * factorOf(name)])),
    lengthRange: lengthRange && [lengthRange[0] * ratio, lengthRange[1] * ratio],
    uncertainty: uncertainty && {
      names: uncertainty.names,
      covariance: uncertainty.covariance?.map((row, i) => row.map((cell, j) => cell * factors[i] * factors[j])),
      draws: uncertainty.draws?.map((row) => row.map((cell, j) => cell * factors[j])),
    },
  }
}

/** The curves and their errors. Positive parameters are searched as logarithms, which straightens the L∞–K ridge. */
import type { AgeData } from '../../data/types'
import { type ParameterValues, SHAPES } from '../../growth/curves'
import { SHAPE_WIDTH } from '../../growth/types'
import { describeParameter } from '../../growth/names'
import { logarithmic, type Parameter } from '../../inference/parameters'
import { extent, mean } from '../../numerics/descriptive'
import type { AgeValues } from './options'
import { growingTime, SEASON_PARAMETERS } from '../../growth/season'

export interface Model extends Pick<AgeValues, 'curve' | 'error'> {
  seasonal?: boolean
  /** Of all the fish, whatever their group, so that the groups' parameters mean the same. */
  meanLength: number
  longest: number
  oldest: number
}

export function modelOf(
  { columns: { age, length } }: AgeData,
  form: Pick<Model, 'curve' | 'error' | 'seasonal'>,
): Model {
  const { curve, error, seasonal } = form
  return { curve, error, seasonal, meanLength: mean(length), longest: extent(length)[1], oldest: extent(age)[1] || 1 }
}

/** An L∞ this many times the longest fish is as good as none. */
export const FURTHEST_ASYMPTOTE = 20

export function curveNamesOf({ curve, seasonal }: Pick<Model, 'curve' | 'seasonal'>): string[] {
  const own = curve === 'linear' ? ['R', 't0'] : ['Linf', 'K', 't0', ...(curve === 'richards' ? ['D'] : [])]
  return seasonal ? [...own, 'u', 'w'] : own
}

export function namesOf(model: Pick<Model, 'curve' | 'error' | 'seasonal'>): string[] {
  return [...curveNamesOf(model), 'sigma', ...(model.error === 'length' ? ['power'] : [])]
}

export function aboutParameter(name: string, { error }: Model, unit: string): ReturnType<typeof describeParameter> {
  if (name === 'power') return { name, label: 'Power b' }
  if (name !== 'sigma') return describeParameter(name, unit)
  if (error === 'lognormal') return { name, label: 'σ of log length' }
  return { name, label: error === 'length' ? 'σ at the mean length' : 'σ', unit }
}

/** Limits far beyond any fish, which only stop a search that the data do not. */
export function parametersOf(model: Model): Parameter[] {
  const { longest, oldest, error } = model
  const positive = (lower: number, upper: number): Partial<Parameter> => ({ lower, upper, transform: logarithmic() })
  const limits: Record<string, Partial<Parameter>> = {
    Linf: positive(longest / 100, FURTHEST_ASYMPTOTE * longest),
    K: positive(1e-5 / oldest, 500 / oldest),
    R: positive((1e-5 * longest) / oldest, (1e3 * longest) / oldest),
    t0: { lower: -100 * oldest, upper: 100 * oldest, scale: oldest / 10 },
    D: { lower: -10, upper: 10 },
    sigma: error === 'lognormal' ? positive(1e-5, 10) : positive(1e-5 * longest, 10 * longest),
    u: SEASON_PARAMETERS[0],
    w: SEASON_PARAMETERS[1],
    power: { lower: -4, upper: 4 },
  }
  return namesOf(model).map((name) => ({ name, ...limits[name] }))
}

/** Gompertz's curve and the logistic are Richards's with these shapes. */
const SHAPE_D: Partial<Record<Model['curve'], number>> = { gompertz: 0, logistic: -1 }

type Expectation = (age: number, slopes: Float64Array, date?: number) => number

/** The expected length at an age and date. Its slopes in the searched parameters of the curve are written into `slopes`. */
export function expectation({ curve, seasonal }: Model, values: ParameterValues): Expectation {
  const { Linf, K, R, t0, D = SHAPE_D[curve] ?? 1, u = 0, w = 0 } = values
  const shape = new SHAPES[curve === 'vb' ? 'vb' : 'richards'](Float64Array.of(K, D))
  const [f, clock] = [new Float64Array(SHAPE_WIDTH), new Float64Array(3)]
  const [t0At, uAt] = curve === 'linear' ? [1, 2] : [2, curve === 'richards' ? 4 : 3]
  return (age, slopes, date = NaN) => {
    const time = growingTime(age - t0, date, u, w, clock)
    let rate = R
    if (curve === 'linear') slopes[0] = R * time
    else {
      shape.at(time, f, 0)
      slopes[0] = Linf * f[0]
      slopes[1] = Linf * K * f[2]
      if (curve === 'richards') slopes[3] = Linf * f[3]
      rate = Linf * f[1]
    }
    slopes[t0At] = rate * clock[0]
    for (let i = 0; seasonal && i < 2; i++) slopes[uAt + i] = rate * clock[1 + i]
    return slopes[0]
  }
}

/** The SD of fish of one age: of their lengths or, with lognormal errors, of their log lengths. */
export function spreadAt(model: Model, { sigma, power }: ParameterValues, expected: number): number {
  return model.error === 'length' ? sigma * (expected / model.meanLength) ** power : sigma
}

/** How many SDs a fish lies above the curve. */
export function residualOf(model: Model, values: ParameterValues, expected: number, length: number): number {
  const gap = model.error === 'lognormal' ? Math.log(length / expected) : length - expected
  return gap / spreadAt(model, values, expected)
}

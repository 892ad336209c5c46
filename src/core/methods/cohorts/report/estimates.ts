/** The estimates with their intervals, and what is handed to other analyses. */
import { labelInGroup, nameInGroup } from '../../../analysis/groups'
import type { Estimate } from '../../../analysis/outcome'
import type { Provides } from '../../../analysis/provides'
import { significant } from '../../../format'
import { nearestTurn, timeOfYear } from '../../../numerics/circular'
import { deltaError } from '../../../numerics/covariance'
import { clamp } from '../../../numerics/descriptive'
import { Z95 } from '../../../numerics/distributions'
import { type Spread, spreadOf } from '../../../numerics/resample'
import { estimateOf, waldSpread } from '../../../present/estimates'
import type { Analysis } from '../analysis'
import { F, K, M, valuesOf } from '../model/parameters'
import { keyOf, quantitiesOf, type Quantity, totalMortality } from '../quantities'

type Draw = Analysis['draws'][number]

/** Beyond this standard error of its logarithm, an interval says nothing. */
const VAGUE = 1.5

/** By the delta method, on the quantity's own scale. */
function spreadAbout({ scale, of }: Pick<Quantity, 'scale' | 'of'>, value: number, analysis: Analysis): Spread {
  const { best, problem, uncertainty, values } = analysis
  const { free, covariance } = uncertainty
  const centre = of(values)
  const at = (x: number[]): number => {
    const raw = best.raw.slice()
    free.forEach((slot, i) => (raw[slot] = x[i]))
    const moved = of(valuesOf(raw, problem.form))
    return scale === 'log' ? Math.log(moved) : scale === 'circle' ? nearestTurn(moved, centre) : moved
  }
  const se = deltaError(
    at,
    free.map((slot) => best.raw[slot]),
    covariance,
  )
  if (!(se > 1e-9) || se > (scale === 'circle' ? 0.25 : scale === 'log' ? VAGUE : Infinity)) return {}
  if (scale === 'log') return { se: value * se, lower: value * Math.exp(-Z95 * se), upper: value * Math.exp(Z95 * se) }
  return scale === 'share' ? waldSpread(value, se, 0, 1) : waldSpread(value, se)
}

function valueOf({ of, unit, scale }: Quantity, values: Float64Array, { input }: Analysis): number {
  return unit === 'length' ? of(values) * input.survey.scale : scale === 'circle' ? timeOfYear(of(values)) : of(values)
}

function estimateFor(quantity: Quantity, analysis: Analysis): Estimate {
  const { input, problem, values } = analysis
  const gear = input.survey.gears[quantity.gear ?? -1]?.name ?? ''
  const value = valueOf(quantity, values, analysis)
  const given = problem.form.fixed[keyOf(quantity)]
  const fixed = given !== undefined
  const spread = fixed ? {} : spreadAbout(quantity, value, analysis)
  const about = {
    // The main gear's selection keeps the plain name, so that a script finds it in any result.
    name: quantity.gear ? nameInGroup(quantity.name, gear) : quantity.name,
    label: labelInGroup(quantity.label, gear),
    unit: quantity.unit === 'length' ? input.lengths.unit : quantity.unit,
    note: fixed
      ? 'fixed'
      : spread.se === undefined && !(quantity.name === 'Z' && 'F' in problem.form.fixed)
        ? 'not determined'
        : undefined,
  }
  return estimateOf(about, fixed ? significant(quantity.unit === 'length' ? value : given, 10) : value, spread)
}

/** M, moved by its own error, and what that leaves of Z for fishing. */
function ratesOf({ values, normal }: Draw, { plan, problem }: Analysis): { Z: number; F?: number; M?: number } {
  const Z = totalMortality(values)
  if (plan.sdLogM === undefined) return { Z }
  const natural = values[M] * Math.exp(plan.sdLogM * normal)
  if (problem.form.fixed.F !== undefined) return { Z: natural + values[F], F: values[F], M: natural }
  return { Z, F: Math.max(0, Z - natural), M: natural }
}

function fishingEstimates(analysis: Analysis): Estimate[] {
  const { plan, problem, values, draws } = analysis
  if (plan.sdLogM === undefined) return []
  const [centre, ...drawn] = [{ values, normal: 0 }, ...draws].map((draw) => ratesOf(draw, analysis))
  const from = (
    about: Pick<Estimate, 'name' | 'label' | 'unit' | 'note'>,
    of: (rates: Required<typeof centre>) => number,
  ): Estimate => {
    const spread = spreadOf(drawn.map((rates) => of(rates as Required<typeof centre>)))
    return estimateOf(about, of(centre as Required<typeof centre>), (spread.se ?? 0) > 1e-9 ? spread : {})
  }
  const note = problem.form.fixed.F === undefined ? undefined : 'fixed'
  return [
    from({ name: 'F', label: 'F', unit: '1/year', note }, (rates) => rates.F),
    from({ name: 'M', label: 'M', unit: '1/year', note: 'given' }, (rates) => rates.M),
    from({ name: 'FM', label: 'F/M' }, (rates) => rates.F / rates.M),
    from({ name: 'E', label: 'Exploitation rate F/Z' }, (rates) => rates.F / rates.Z),
  ]
}

export function estimatesOf(analysis: Analysis): Estimate[] {
  const [Linf, growth, Z, ...rest] = quantitiesOf(analysis.input, analysis.problem.form).map((one) =>
    estimateFor(one, analysis),
  )
  const ratio = { scale: 'log', of: (values: Float64Array) => totalMortality(values) / values[K] } as const
  const ZK = ratio.of(analysis.values)
  const derived = estimateOf({ name: 'ZK', label: 'Z/K' }, ZK, spreadAbout(ratio, ZK, analysis))
  const last = analysis.yearlyZ.at(-1)?.year
  const dated = (one: Estimate): Estimate =>
    last && one.name !== 'M' ? { ...one, label: `${one.label}, ${last}` } : one
  const restsOn = analysis.problem.form.dome ? 'rests on the shape of the dome' : 'if no large fish escape the gear'
  return [
    Linf,
    growth,
    ...[{ ...Z, note: Z.note ?? restsOn }, ...fishingEstimates(analysis)].map(dated),
    ...rest,
    dated(derived),
  ]
}

export function providesOf(analysis: Analysis): Provides {
  const { input, problem, values, draws } = analysis
  const { unit, unitKnown } = input.lengths
  const quantities = quantitiesOf(input, problem.form)
  const handed = <Values extends Record<string, number>>(
    of: (draw: Draw) => Values,
  ): { parameters: Values; uncertainty: { names: string[]; draws: number[][] } } => {
    const parameters = of({ values, normal: 0 })
    const rows = draws.map((draw) => Object.values(of(draw)).map((value) => significant(value, 5)))
    return { parameters, uncertainty: { names: Object.keys(parameters), draws: rows } }
  }
  const named = (name: string, draw: Draw): number =>
    valueOf(
      quantities.find((one) => one.name === name)!,
      draw.values,
      analysis,
    )
  const summer = problem.form.seasonal ? named('ts', { values, normal: 0 }) : 0
  const curve = handed((draw) => ({
    Linf: named('Linf', draw),
    K: named('K', draw),
    ...(input.aged.length > 0 && { t0: named('t0', draw) }),
    ...(problem.form.seasonal && { u: clamp(named('C', draw), 0, 1), w: nearestTurn(named('ts', draw), summer) }),
  }))
  const { range, scale } = input.survey
  return {
    growth: {
      curve: 'vb',
      ...curve,
      unit,
      unitKnown,
      lengthRange: [range[0] * scale, input.edges[input.edges.length - 1]],
    },
    selection: { ...handed((draw) => ({ L50: named('SL50', draw), L95: named('SL95', draw) })), unit, unitKnown },
    mortality: handed((draw) => ratesOf(draw, analysis)),
  }
}

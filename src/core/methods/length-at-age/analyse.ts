/** From data and options to fitted groups. */
import type { Context, Inputs } from '../../analysis/method'
import { InputError } from '../../errors'
import { plural } from '../../format'
import { indices } from '../../numerics/descriptive'
import { constraintsFor, ParameterMap, type Constraints } from '../../inference/parameter-map'
import { checkHandOn, constraintsOf } from '../../analysis/groups'
import { fitModel, type Fit } from './fit'
import { curveNamesOf, modelOf, namesOf, parametersOf, type Model } from './model'
import type { AgeValues } from './options'
import { prepare, type Prepared } from './prepare'
import { BOOTSTRAP, samplingIn } from './resampling'
import type { Sample } from './sample'
import { describeFit, type Fitted, withReplicates } from './uncertainty'
import type { Sampling } from '../../analysis/haul-options'
import { SEASON_PARAMETERS } from '../../growth/season'
import { checkFixed } from '../../inference/surface'

export interface Analysis extends Omit<Prepared, 'samples'> {
  options: AgeValues
  model: Model
  constraints: Constraints
  fit: Fit
  groups: Fitted[]
  /** For each part of the fit. */
  samplings: Sampling[]
  /** Why each group that was left out could not be fitted. */
  failures: string[]
}

function checkedConstraints(options: AgeValues, samples: Sample[]): Constraints {
  const groups = samples.map(({ name }) => name)
  const constraints = constraintsOf(options, namesOf(options), groups)
  const impossible = constraints.fixed.find(
    ({ name, value }) => ['Linf', 'K', 'R', 'sigma'].includes(name) && !(value > 0),
  )
  checkFixed(SEASON_PARAMETERS, constraints)
  if (impossible) throw new InputError(`${impossible.name} must be above zero. Fix it at a positive value.`, 'fix')
  if (constraints.tied.some((tie) => tie.some(({ name }) => name !== tie[0].name))) {
    throw new InputError('Only the same parameter of different groups can be equal, as in K@north=K@south.', 'equal')
  }
  return constraints
}

/** For each group, why its fish are too few for the parameters that it shares with no other; '' if they are enough. */
export function shortfalls(model: Model, samples: Sample[], constraints: Constraints): string[] {
  const { slots } = new ParameterMap(parametersOf(model), samples.length, constraints)
  const width = curveNamesOf({ curve: model.curve }).length
  const allAges = new Set(samples.flatMap(({ ages }) => [...ages.subarray(0, width)])).size
  return samples.map(({ ages, data }, group) => {
    const own = slots[group].map((slot) => slot >= 0 && slots.every((row, at) => at === group || !row.includes(slot)))
    const free = slots[group].slice(0, width).filter((slot) => slot >= 0).length
    const needed = allAges < free ? free : own.slice(0, width).filter(Boolean).length
    const fish = own.filter(Boolean).length + (own[curveNamesOf(model).length] ? 1 : 0)
    if (ages.length < needed) return `The fish are of ${plural(ages.length, 'age')}, and this curve needs ${needed}.`
    return data.size < fish
      ? `This model needs ${fish} fish, and there ${data.size > 1 ? 'are' : 'is'} ${data.size}.`
      : ''
  })
}

export function analyse(inputs: Inputs<'ages'>, options: AgeValues): Analysis {
  const { samples: all, ...prepared } = prepare(inputs, options)
  const model = modelOf(prepared.data, options)
  const given = checkedConstraints(options, all)
  const reasons = shortfalls(model, all, given)
  const kept = indices(all.length).filter((group) => !reasons[group])
  const remedy = `${all.length > 1 ? 'Share' : 'Add fish of other ages, fix'} some parameters, or choose a simpler curve.`
  if (kept.length === 0) {
    throw new InputError(
      `${all.length > 1 ? `No group can be fitted. In "${all[0].name}": ` : ''}${reasons[0]} ${remedy}`,
    )
  }
  const samples = kept.map((group) => all[group])
  checkHandOn(
    options.handOn,
    samples.map(({ name }) => name),
  )
  const constraints = constraintsFor(given, kept)
  const fit = fitModel(model, samples, constraints)
  if (!Number.isFinite(fit.negLogLik)) {
    throw new InputError(
      'These errors need a length above zero at every age, which the curve cannot give with the values fixed. Fix t0 below the youngest age, or choose constant errors.',
      'fix',
    )
  }
  const samplings = fit.parts.map(({ surface }) => samplingIn(prepared.data, surface.samples, options))
  const groups = fit.parts.flatMap((part, i) => describeFit(part, options.profile, samplings[i].hauls))
  const failures = all.flatMap(({ name }, group) =>
    reasons[group] ? [`The group "${name}" was not fitted. ${reasons[group]} ${remedy}`] : [],
  )
  return { ...prepared, options, model, constraints, fit, groups, samplings, failures }
}

export async function bootstrapped(analysis: Analysis, context: Pick<Context, 'map'>): Promise<Analysis> {
  const groups: Fitted[] = []
  for (const [part, { surface, x }] of analysis.fit.parts.entries()) {
    const { model, samples, constraints } = surface
    const { hauls } = analysis.samplings[part]
    const keys = indices(analysis.options.bootstrap).map((index) => `${samples[0].name}/${index}`)
    const all = await context.map(BOOTSTRAP, { model, samples, constraints, x, hauls }, keys, {
      label: 'Bootstrap',
      key: (key) => key,
    })
    const fitted = all.filter((values) => values !== null)
    samples.forEach((_, at) =>
      groups.push(
        withReplicates(
          analysis.groups[groups.length],
          fitted.map((values) => values[at]),
          hauls,
        ),
      ),
    )
  }
  return { ...analysis, groups }
}

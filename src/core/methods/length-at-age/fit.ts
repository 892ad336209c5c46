/** Maximum likelihood for groups of fish under constraints. */
import type { ParameterValues } from '../../growth/curves'
import { indices, lowest, sum } from '../../numerics/descriptive'
import type { Minimum } from '../../numerics/minimise'
import { constraintsFor, linksGroups, type Constraints } from '../../inference/parameter-map'
import type { Model } from './model'
import { isCorrected, type Sample } from './sample'
import { AgeSurface } from './surface'
import { startsOf } from './starts'

/** Groups that were fitted together, because a constraint joins them. */
export interface JointFit extends Minimum {
  surface: AgeSurface
}

export interface Fit {
  model: Model
  parts: JointFit[]
  /** For each group. */
  values: ParameterValues[]
  negLogLik: number
  parameters: number
  converged: boolean
}

function fitTogether(model: Model, samples: Sample[], constraints: Constraints, known: ParameterValues[][]): JointFit {
  const surface = new AgeSurface(model, samples, constraints)
  const own = samples.map((sample) => startsOf(model, sample))
  // Plain least squares has been scanned over K, so where that gave a curve, the optimum beside it is the best.
  const plain = model.curve === 'vb' && model.error === 'constant' && !model.seasonal && !isCorrected(samples[0])
  if (plain && samples.length === 1 && !constraints.fixed?.length) {
    const found = surface.descendFrom([surface.startFrom([own[0][0]])])
    if (found.converged && found.x.every((_, slot) => !surface.map.atBound(found.x, slot))) return { ...found, surface }
  }
  const apart = [...known, ...own[0].map((_, which) => own.map((starts) => starts[which]))]
  // The mean of unlike curves may fit no group, so one group's curve is also tried for all.
  const largest = indices(samples.length).reduce((a, b) => (samples[b].data.size > samples[a].data.size ? b : a))
  const alike = samples.length > 1 ? [samples.map(() => own[largest][0])] : []
  return { ...lowest([...apart, ...alike].map((start) => surface.descendFrom([surface.startFrom(start)]))), surface }
}

/** `known` are further starts, each with values for every group. */
export function fitModel(
  model: Model,
  samples: Sample[],
  constraints: Constraints,
  known: ParameterValues[][] = [],
): Fit {
  const all = indices(samples.length)
  const parts = (linksGroups(constraints) ? [all] : all.map((group) => [group])).map((members) => {
    const pick = <Item>(items: Item[]): Item[] => members.map((group) => items[group])
    return fitTogether(model, pick(samples), constraintsFor(constraints, members), known.map(pick))
  })
  return {
    model,
    parts,
    values: parts.flatMap(({ surface, x }) => surface.allNamed(x)),
    negLogLik: sum(parts.map(({ value }) => value)),
    parameters: sum(parts.map(({ x }) => x.length)),
    converged: parts.every(({ converged }) => converged),
  }
}

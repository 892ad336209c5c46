/**
 * The covariance of the parameters. The curvature allows for hauls and year classes as the model has them. The sandwich
 * takes the samples' own disagreement, with neighbours in time allowed to err together (Newey and West 1987), and so
 * allows for misfit, but is erratic when samples are few. In each direction, the wider of the two is used.
 */
import { eigenvectorsOf } from '../../../numerics/covariance'
import { clamp, dot, extent, indices, mean, sum } from '../../../numerics/descriptive'
import type { Score } from '../model/equations'
import { Model } from '../model/objective'
import { F, K } from '../model/parameters'
import type { CohortProblem, State } from '../model/types'
import { classFreedom } from './weights'

export interface Uncertainty {
  /** The slots that were estimated, and the covariance of their raw values. */
  free: number[]
  covariance: number[][]
  /** The variance over that of the curvature alone: on average, and of ln K. Likelihood ratios are divided by it. */
  inflation: number
  inflationOfK: number
  /** Its geometric mean, which a few ill-fitting parts move less. */
  usualInflation: number
  varianceOfLogZ: number
  /** The free parameters, and the degrees of freedom that the year classes take. */
  parameters: number
}

/** Samples may err together over this share of the series, and over two years at most. */
const MEMORY = { share: 1 / 8, least: 0.01, most: 2 }

/**
 * The SD of ln K that no number of samples removes, because no stock has quite the model's form. Simulated stocks of other
 * forms put K about this far out. It is added along the profile of K, so the other parameters move with it.
 */
const FORM_ERROR = { lengths: 0.04, aged: 0.02 }
/** The same for ln Z, which leans on selection being level and on every age being as easy to find. */
const FORM_ERROR_OF_Z = { usual: 0.06, equalHauls: 0.075 }

/**
 * A haul that meets a school of the commonest age is large. If it counts for no more than a small one, that age is
 * understated: to first order, share p becomes p (1 + v (Σp² − p)), where v is the variance of an age's numbers among
 * hauls. Z then falls by about v / 5 of itself. The samples do not say which hauls were large, so beyond a v of 0.2
 * its interval is only widened.
 */
export const mayUnderstateZ = ({ survey, weights }: CohortProblem): boolean =>
  survey.equalHauls / weights.evenness > 0.2

const square = (size: number, cell: (i: number, j: number) => number): number[][] =>
  indices(size).map((i) => indices(size).map((j) => cell(i, j)))

/** Σ over pairs of samples of their pulls on the estimates, with Bartlett's weights. */
function scatterOf(scores: Score[], columns: Float64Array[]): number[][] {
  const pulls = [...scores]
    .sort((a, b) => a.time - b.time)
    .map(({ time, places, slopes }) => ({
      time,
      pull: columns.map((column) => slopes.reduce((total, slope, i) => total + slope * column[places[i]], 0)),
    }))
  const [first, last] = extent(pulls.map(({ time }) => time))
  const memory = clamp(MEMORY.share * (last - first), MEMORY.least, MEMORY.most)
  const scatter = square(columns.length, () => 0)
  pulls.forEach(({ time, pull }, index) => {
    const near = pull.map((own) => own / 2)
    for (let other = index - 1; other >= 0 && time - pulls[other].time < memory; other--) {
      const weight = 1 - (time - pulls[other].time) / memory
      for (let i = 0; i < near.length; i++) near[i] += weight * pulls[other].pull[i]
    }
    scatter.forEach((row, i) => row.forEach((_, j) => (row[j] += pull[i] * near[j] + near[i] * pull[j])))
  })
  return scatter
}

/** The larger of two covariances along each of the axes that they share, and the ratio along each. */
function widerOf(plain: number[][], sandwich: number[][]): { covariance: number[][]; ratios: number[] } {
  const axes = eigenvectorsOf(plain)
  const roots = axes.map(({ size }) => Math.sqrt(Math.max(size, 1e-16)))
  const form = (a: number[], b: number[]): number =>
    dot(
      a,
      sandwich.map((row) => dot(row, b)),
    )
  const whitened = square(axes.length, (i, j) => form(axes[i].axis, axes[j].axis) / (roots[i] * roots[j]))
  const shared = eigenvectorsOf(whitened).map(({ size, axis }) => ({
    ratio: Math.max(1, size),
    direction: plain.map((_, i) => sum(axes.map((own, k) => own.axis[i] * roots[k] * axis[k]))),
  }))
  return {
    covariance: square(plain.length, (i, j) =>
      sum(shared.map((one) => one.ratio * one.direction[i] * one.direction[j])),
    ),
    ratios: shared.map(({ ratio }) => ratio),
  }
}

export function uncertaintyOf(problem: CohortProblem, state: State): Uncertainty {
  const model = new Model(problem, state)
  const { equations } = model
  const { free, yearly, information } = equations
  const x = model.startingX()
  equations.scores = []
  model.evaluate(x)
  const yearClasses = classFreedom(model)
  information.factorise(1e-6)
  const columns = free.map((_, i) => information.inverseColumn(yearly + i))
  const plain = columns.map((column) => Array.from(column.subarray(yearly)))

  // What is not a dated sample, that is the penalties and any undated ages, counts as its curvature says.
  const readings = problem.survey.readings.filter(({ time }) => Number.isNaN(time))
  const rest = new Model({ ...problem, survey: { ...problem.survey, samples: [], readings } }, state, model.oldest)
  rest.evaluate(x)
  const scatter = scatterOf(equations.scores, columns)
  const sandwich = square(
    free.length,
    (i, j) => scatter[i][j] + rest.equations.information.between(columns[i], columns[j]),
  )

  const { covariance: sampled, ratios } = widerOf(plain, sandwich)
  const inflation = ratios.length > 0 ? mean(ratios) : 1
  const ofK = free.indexOf(K)
  const allowance = problem.survey.readings.length > 0 ? FORM_ERROR.aged : FORM_ERROR.lengths
  const along = sampled.map((row) => (ofK < 0 ? 0 : (allowance * row[ofK]) / sampled[ofK][ofK]))
  const covariance = square(free.length, (i, j) => sampled[i][j] + along[i] * along[j])
  const ofZ = free.indexOf(F)
  if (ofZ >= 0) covariance[ofZ][ofZ] += FORM_ERROR_OF_Z[mayUnderstateZ(problem) ? 'equalHauls' : 'usual'] ** 2
  const ofLogZ = free.map((slot) => Number(slot === K || slot === F))
  return {
    free,
    covariance,
    inflation,
    inflationOfK: ofK < 0 ? inflation : covariance[ofK][ofK] / plain[ofK][ofK],
    usualInflation: Math.exp(mean(ratios.map(Math.log)) || 0),
    varianceOfLogZ: dot(
      ofLogZ,
      covariance.map((row) => dot(row, ofLogZ)),
    ),
    parameters: free.length + yearClasses,
  }
}

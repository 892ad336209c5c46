/** What a biologist must know before trusting a curve of length at age. */
import { groupFindings } from '../../analysis/groups'
import { doubt, fatal, type Finding, note } from '../../findings'
import { formatShort, listOf, percent } from '../../format'
import { growthOf } from '../../growth/growth'
import { isUndetermined } from '../../inference/estimated'
import { likelihoodRatio } from '../../inference/likelihood'
import { sum } from '../../numerics/descriptive'
import { chiSquareP, fTestP, normalQuantile } from '../../numerics/distributions'
import { fixedFindings, notConverged, replicateFindings, statusFindings } from '../../present/parameters'
import { type Analysis, shortfalls } from './analyse'
import { dispersionOf } from './comparisons'
import { fitModel } from './fit'
import { aboutParameter, curveNamesOf, namesOf, residualOf } from './model'
import { isCorrected, logsOf, oldestOf } from './sample'
import { smallFishMissed } from './small-fish'
import type { Fitted } from './uncertainty'

/** Below this share of L∞ at the oldest age, L∞ rests on the shape of the curve more than on the fish. */
const NEARLY_GROWN = 0.8

const COMPARE = { label: 'Compare curves', options: { compareModels: true } }

function determination({ model, data }: Analysis, group: Fitted): Finding[] {
  const { values, status, sample } = group
  const ages = `ages ${formatShort(sample.ages[0])} to ${formatShort(oldestOf(sample))}`
  if (isUndetermined(status.Linf)) {
    const [simpler, curve] =
      model.curve === 'richards' ? ['a curve with fewer parameters', 'vb'] : ['the straight line', 'linear']
    const text = `L∞ is not determined: ${ages} do not show where growth levels off, and a far larger L∞ fits about as well. Use the curve only within those ages. Add older or younger fish, fix Linf at a value from elsewhere, or choose ${simpler}.`
    return [fatal('not-determined', text, { label: `Fit ${simpler}`, options: { curve } })]
  }
  const parameters = namesOf(model).map((name) => ({
    ...aboutParameter(name, model, data.unit),
    minor: ['power', 'u', 'w'].includes(name),
  }))
  const advice = `The fish are of ${ages}. Add other ages, young ones above all, fix a value such as t0, or choose a simpler model.`
  const reached = growthOf({ curve: model.curve, parameters: values }).lengthAt(oldestOf(sample)) / values.Linf
  const text = `L∞ is an extrapolation: at the oldest age the curve has reached only ${percent(reached)} of it. Add older fish, and see how far it moves between curves.`
  const far = status.Linf !== 'fixed' && reached < NEARLY_GROWN
  return [...statusFindings(parameters, group, advice), ...(far ? [doubt('extrapolated', text, COMPARE)] : [])]
}

const BANDS = 10
/** In SDs of the fish: any curve misses a large enough sample, so the miss must also be of some size. */
const MISS = 0.3

/** Residuals should average zero at every age. */
function misfit({ model }: Analysis, { values, sample, dispersion }: Fitted): Finding[] {
  if (isCorrected(sample) || model.seasonal) return []
  const { lengthAt } = growthOf({ curve: model.curve, parameters: values })
  const { counts, means } = model.error === 'lognormal' ? logsOf(sample) : sample.lengths
  const bands = [{ fish: 0, total: 0 }]
  sample.ages.forEach((age, at) => {
    if (bands[0].fish >= sample.size / BANDS) bands.unshift({ fish: 0, total: 0 })
    const mean = model.error === 'lognormal' ? Math.exp(means[at]) : means[at]
    bands[0].fish += counts[at]
    bands[0].total += counts[at] * residualOf(model, values, lengthAt(age), mean)
  })
  const [chiSquare, df] = [
    sum(bands.map(({ fish, total }) => total ** 2 / fish)),
    bands.length - curveNamesOf(model).length,
  ]
  if (!(df > 0 && chiSquare > MISS ** 2 * sample.size && chiSquareP(chiSquare / dispersion, df) < 0.001)) return []
  const text =
    'The curve misses the mean length of some ages, by more than chance allows. Look at the residuals, and try another curve, or groups.'
  return [doubt('misfit', text, COMPARE)]
}

/** Constant errors are the default, yet older fish usually spread more. */
function unevenSpread({ model }: Analysis, { values, sample }: Fitted): Finding[] {
  if (model.error !== 'constant' || isCorrected(sample)) return []
  const { ages, lengths, data } = sample
  const { counts } = lengths
  const { lengthAt } = growthOf({ curve: model.curve, parameters: values })
  const [young, old] = [0, 1].map(() => ({ fish: 0, squares: 0 }))
  ages.forEach((age, at) => {
    const half = young.fish + counts[at] / 2 < data.size / 2 ? young : old
    half.fish += counts[at]
    half.squares += lengths.squares[at] + counts[at] * (lengths.means[at] - lengthAt(age)) ** 2
  })
  const ratio = old.squares / old.fish / (young.squares / young.fish)
  if (!(ratio > 2 && ratio < Infinity && fTestP(ratio, old.fish, young.fish) < 0.001)) return []
  const text = `The older half of the fish spread ${Math.sqrt(ratio).toFixed(1)} times as widely as the younger, so the intervals and bands mislead. Choose errors that change with length, or lognormal ones.`
  return [note('uneven-spread', text, { label: 'Let errors change with length', options: { error: 'length' } })]
}

/** Fish further from the curve than any should be in a hundred samples of this size. */
function outliers({ model }: Analysis, { values, sample }: Fitted): Finding[] {
  if (sample.misreading) return []
  const { ages, places, data } = sample
  // Choosing fish by length picks out the extremes of a far larger number.
  const limit = Math.max(sample.inclusion ? 5.5 : 4, -normalQuantile(0.005 / data.size))
  const { lengthAt } = growthOf({ curve: model.curve, parameters: values })
  const expected = ages.map((age) => lengthAt(age))
  const { length, row, age, time } = data.columns
  const rows = new Set<number>()
  for (let i = 0; i < places.length; i++) {
    const centre = model.seasonal ? lengthAt(age[i], time[i]) : expected[places[i]]
    if (Math.abs(residualOf(model, values, centre, length[i])) > limit) rows.add(row[i])
  }
  if (rows.size === 0) return []
  const text = `Fish lie more than ${limit.toFixed(1)} SDs from the curve in ${rows.size > 1 ? 'rows' : 'row'} ${listOf([...rows])}. They are in the fit: check their ages and lengths, or try another kind of error.`
  return [(rows.size > 0.005 * data.size ? doubt : note)('outliers', text)]
}

function contradictions(analysis: Analysis): Finding[] {
  const { model, constraints, fit, groups } = analysis
  const isTested = ({ name }: { name: string }): boolean => curveNamesOf(model).includes(name)
  const { fixed = [] } = constraints
  const [samples, looser] = [
    groups.map(({ sample }) => sample),
    { ...constraints, fixed: fixed.filter((one) => !isTested(one)) },
  ]
  if (!fixed.some(isTested) || shortfalls(model, samples, looser).some(Boolean)) return []
  const free = fitModel(model, samples, looser, [fit.values])
  const [held, best] = [fit, free].map(({ negLogLik }) => negLogLik / dispersionOf(analysis))
  const pairs = fixed.filter(isTested).map(({ name, value, group = 0 }) => ({
    ...aboutParameter(name, model, ''),
    fixed: value,
    free: free.values[group][name],
  }))
  return fixedFindings(likelihoodRatio(held, best, free.parameters - fit.parameters).p, pairs)
}

function selectionMisfit({ selection, data }: Analysis): Finding[] {
  if (!selection) return []
  const { L50, L95 } = selection
  const unlikely = data.columns.length.filter((length) => length < L50 - 2 * (L95 - L50)).length / data.size
  const text = `${percent(unlikely)} of the fish are of lengths at which this gear would keep under 1 in 300. Check the selection curve, and that it is in ${data.unit}.`
  return unlikely > 0.1 ? [fatal('contradicts-data', text)] : []
}

export function findingsOf(analysis: Analysis): Finding[] {
  const { fit, groups, failures, options, samplings } = analysis
  const ofGroups = groups.map((group) => ({
    name: group.sample.name,
    findings: [
      ...[determination, misfit, smallFishMissed, unevenSpread, outliers].flatMap((check) => check(analysis, group)),
      ...samplings[fit.parts.findIndex(({ surface }) => surface.samples.includes(group.sample))].findings,
      ...(group.replicates ? replicateFindings(options.bootstrap, group.replicates.length) : []),
    ],
  }))
  return [
    ...failures.map((text) => note('skipped', text)),
    ...(fit.converged ? [] : [notConverged()]),
    ...contradictions(analysis),
    ...selectionMisfit(analysis),
    ...analysis.findings,
    ...groupFindings(ofGroups, options),
  ]
}

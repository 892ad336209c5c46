import { labelInGroup, nameInGroup } from '../../analysis/groups'
import { haulStatistics, haulText } from '../../analysis/haul-options'
import type { Estimate, Summary } from '../../analysis/outcome'
import { MONTH_NAMES } from '../../data/calendar'
import type { LengthUnit } from '../../data/types'
import { convertLength } from '../../data/units'
import { type Finding, note } from '../../findings'
import { formatShort, listOf, percent, plural } from '../../format'
import { CURVES } from '../../growth/curves'
import type { GrowthEstimate } from '../../growth/types'
import { isUndetermined } from '../../inference/estimated'
import { dot, extent, sum } from '../../numerics/descriptive'
import { countStatistic, estimateOf, likelihoodStatistics, waldSpread } from '../../present/estimates'
import { FEWEST_REPLICATES, intervalSentence, parameterEstimate } from '../../present/parameters'
import type { Analysis } from './analyse'
import { aboutParameter, curveNamesOf, namesOf, parametersOf } from './model'
import type { Fitted } from './uncertainty'

/** φ′ = log₁₀ K + 2 log₁₀ L∞, with L∞ in cm so that studies can be compared. */
function phiPrime({ values, covariance, status, sample }: Fitted, unit: LengthUnit): Estimate {
  const about = {
    name: nameInGroup('phiPrime', sample.name),
    label: labelInGroup('φ′', sample.name),
    note: unit !== 'cm' ? 'L∞ in cm' : undefined,
  }
  if (isUndetermined(status.Linf) || isUndetermined(status.K)) return estimateOf(about, null)
  const value = Math.log10(values.K * convertLength(values.Linf, unit, 'cm') ** 2)
  const variance = dot([4, 4, 1], [covariance[0][0], covariance[0][1], covariance[1][1]])
  return estimateOf(about, value, waldSpread(value, Math.sqrt(variance) / Math.LN10 || undefined))
}

/** A parameter that ran to a limit of the search, or has no effect, has no value worth printing. */
function estimatesOf({ model, data }: Analysis, group: Fitted): Estimate[] {
  const own = namesOf(model).map((name) => ({
    ...parameterEstimate(aboutParameter(name, model, data.unit), group, group.sample.name),
    ...(['at-bound', 'flat'].includes(group.status[name]) && { value: null, note: 'not determined' }),
  }))
  return [...own, ...(model.curve === 'vb' ? [phiPrime(group, data.unit)] : [])]
}

/** The group whose curve other analyses take. */
const handedOn = ({ groups, options }: Analysis): Fitted | undefined =>
  groups.find(({ sample }) => sample.name === '' || sample.name === options.handOn)

function growthEstimateOf(analysis: Analysis): GrowthEstimate | undefined {
  const { model, data } = analysis
  const names = curveNamesOf(model)
  const group = handedOn(analysis)
  if (!group || !analysis.fit.converged || names.some((name) => name !== 'w' && isUndetermined(group.status[name])))
    return undefined
  const { values, covariance, sample, replicates = [] } = group
  const draws = replicates.slice(0, 1000).map((one) => names.map((name) => one[name]))
  const slopes = parametersOf(model)
    .slice(0, names.length)
    .map(({ name, transform }) => transform?.slope(values[name]) ?? 1)
  return {
    curve: model.curve,
    parameters: Object.fromEntries(names.map((name) => [name, values[name]])),
    unit: data.unit,
    unitKnown: data.unitKnown,
    uncertainty: {
      names,
      covariance: slopes.map((a, i) => slopes.map((b, j) => a * b * covariance[i][j])),
      ...(draws.length >= FEWEST_REPLICATES && { draws }),
    },
    lengthRange: extent(sample.data.columns.length),
  }
}

function correctionSentences({ strata, selection, ageingCv, options, birthday, data: { unit } }: Analysis): string {
  const sentences = [
    birthday && ` Ages were counted from 1 ${MONTH_NAMES[birthday.month - 1]} to the date of capture.`,
    birthday?.spread &&
      ` The day on which a reading rises was taken to have an SD of ${plural(birthday.spread, 'month')}, and fish caught near it were given the likelier of two ages.`,
    strata &&
      ` The share of each ${formatShort(strata.width)} ${unit} length class that was aged was allowed for by the empirical proportion likelihood (Perreault, Zheng and Cadigan 2020).`,
    options.minLength && ` The lengths of each age were truncated at ${formatShort(options.minLength)} ${unit}.`,
    selection &&
      ` The gear’s selection was taken as known, with SL50 ${formatShort(selection.L50)} and SL95 ${formatShort(selection.L95)} ${unit}.`,
    ageingCv && ` Ages were taken to be read with a CV of ${percent(ageingCv, 1)}, and true ages were integrated out.`,
  ]
  return sentences.filter(Boolean).join('')
}

function descriptionOf(analysis: Analysis, fish: number, tested: boolean): string {
  const { model, groups, data, options, samplings } = analysis
  const replicates = groups[0].replicates?.length ?? 0
  const errors = {
    constant: 'normal with a constant variance',
    length: `normal, with an SD of σ (L / ${formatShort(model.meanLength)} ${data.unit})^b at expected length L`,
    lognormal: 'lognormal, so that the curve is the median length at age',
  }
  const curve = model.curve === 'linear' ? 'straight line' : `${CURVES[model.curve].title} curve`
  const constraints = [
    options.share.length > 0 && ` Shared between the groups: ${listOf(options.share, 20)}.`,
    options.fix.length + options.equal.length > 0 && ` Constraints: ${listOf([...options.fix, ...options.equal], 20)}.`,
  ]
  return (
    `A ${model.seasonal ? 'seasonal ' : ''}${curve} was fitted by maximum likelihood to the lengths at age of ${plural(fish, 'fish', 'fish')}` +
    `${groups.length > 1 ? ` in ${groups.length} groups` : ''}. Errors were ${errors[model.error]}.` +
    `${correctionSentences(analysis)}${constraints.filter(Boolean).join('')} ${intervalSentence(replicates < FEWEST_REPLICATES ? 0 : replicates, groups[0].profiled)} ${haulText(...samplings)}`.trimEnd() +
    (tested ? ' Groups were compared by likelihood ratio tests (Kimura 1980).' : '')
  )
}

export function summaryOf(analysis: Analysis, found: Finding[], tested: boolean): Summary {
  const { fit, groups, samplings, proposed } = analysis
  const fish = sum(groups.map(({ sample }) => sample.data.size))
  const growth = growthEstimateOf(analysis)
  const withheld = handedOn(analysis) && !growth
  const findings = [
    ...found,
    ...(withheld ? [note('not-handed-on', 'Other analyses cannot take this curve until it is determined.')] : []),
  ]
  return {
    converged: fit.converged,
    estimates: groups.flatMap((group) => estimatesOf(analysis, group)),
    statistics: [
      countStatistic(fish),
      ...likelihoodStatistics(fit.negLogLik, fit.parameters),
      ...haulStatistics(...samplings),
    ],
    proposed,
    settable: namesOf(analysis.model),
    findings,
    description: descriptionOf(analysis, fish, tested),
    provides: growth && { growth },
  }
}

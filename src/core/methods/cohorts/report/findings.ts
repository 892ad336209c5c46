/** How far the fit can be trusted. */
import type { Estimate } from '../../../analysis/outcome'
import { spanFindings } from '../../../analysis/sampling-span'
import { doubt, fatal, type Finding, note } from '../../../findings'
import { formatP, formatShort, listOf, percent, plural, significant } from '../../../format'
import { evenlySpaced, extent, sum } from '../../../numerics/descriptive'
import { normalDensity } from '../../../numerics/distributions'
import { type Analysis, STILL } from '../analysis'
import { CLEAR_GAIN, hasFeature } from '../fit/variants'
import type { Feature } from '../input/form'
import { BIRTH_SD, CV, F, GAP, K, LINF, M, SHARE, STRAY, valuesOf } from '../model/parameters'
import { totalMortality } from '../quantities'
import { mortalityFindings } from './mortality-findings'

type Named = (name: string) => Estimate

/** Movement with a larger probability than this is real, but too faint to rest a curve on. */
const FAINT = 1e-8
/** When the quietest time of year has this share of the births of the busiest, one cohort runs into the next. */
const OVERLAPPING = 0.06
/** The upper end of an interval over its lower end: for a doubt, and to be fatal. Growth may stand without Z. */
const WIDE = { Linf: [1.6, 3], K: [2.2, 5], Z: [2.5, Infinity] }
/** A rival curve fits within this much log-likelihood of the best. */
const RIVAL_RISE = 3
/** L∞ over the length that 99% of the fish are under. */
const REACH = { low: 0.7, high: 1.6 }
const MOST = { cv: 0.2, strays: 0.03, inflation: 4 }
/** Z/K under which few stocks lie, and under which none does. */
const LEAST_ZK = { usual: 0.4, possible: 0.15 }
const FEW = { fish: 300, samples: 4, classes: 13 }
const DISAGREE = { p: 0.005, by: 0.1 }

const OTHER_DATA = 'Add aged fish, or a growth analysis of tag returns as a prior.'
export const FEATURE_NAMES: Record<Feature, string> = {
  seasonal: 'seasonal growth',
  secondPulse: 'a second pulse of births',
  dome: 'dome-shaped selection',
}
export const SOURCE_NAMES = { lengths: 'the lengths', ages: 'the aged fish', prior: 'the prior' }

const rough = (value: number): string => formatShort(significant(value, 2))
const outside = ({ lower, upper }: Estimate, value: number): boolean => value < lower! || value > upper!

/** What gives growth, other than the cohorts. */
function anchorOf({ input, problem: { form } }: Analysis): string | undefined {
  if (input.aged.length > 0) return SOURCE_NAMES.ages
  return form.prior ? SOURCE_NAMES.prior : form.fixed.K === undefined ? undefined : 'the fixed K'
}

/** The least rate of births in the year, over the greatest. */
function troughOf(values: Float64Array): number {
  const pulse = (time: number): number =>
    sum([-2, -1, 0, 1].map((year) => normalDensity((time + year) / values[BIRTH_SD])))
  const rates = evenlySpaced(0, 1, 49).map(
    (time) => (1 - values[SHARE]) * pulse(time) + values[SHARE] * pulse(time - values[GAP]),
  )
  const [least, greatest] = extent(rates)
  return least / greatest
}

function cohortFindings(analysis: Analysis): Finding[] {
  const { movement, values, modes = 0, problem, sources } = analysis
  const anchor = anchorOf(analysis)
  const times = problem.survey.samples.map(({ time }) => time)
  const still = !(movement.p < STILL)
  if (anchor) {
    const text = `The lengths show no cohorts that move, so growth rests on ${anchor}, and the year classes say little.`
    return still ? [note('no-cohorts', text)] : []
  }
  const oneSeason = spanFindings(times, 'K rests on the modes being a year apart')
  if (still) {
    const p = times.length > 1 ? ` (P = ${formatP(movement.p)})` : ''
    const text = `No cohorts can be seen to move through these samples${p}, so the lengths do not give K, nor Z. ${OTHER_DATA}`
    return [...(modes > CLEAR_GAIN && !sources ? [] : [fatal('no-cohorts', text)]), ...oneSeason]
  }
  if (troughOf(values) > OVERLAPPING) {
    const text = `Births seem to go on all year, so the cohorts run into each other and the curve may follow something else that changes with the season. ${OTHER_DATA}`
    return [doubt('no-cohorts', text)]
  }
  if (movement.p > FAINT) {
    return [doubt('no-cohorts', `The cohorts are faint: the samples differ little more than by chance. ${OTHER_DATA}`)]
  }
  return oneSeason.map((finding) => (finding.code === 'one-season' ? { ...finding, level: 'note' } : finding))
}

/** Wide classes hide the modes. Between yearly samples, any change in the fishery can then pass for year classes. */
function coarseFindings(analysis: Analysis): Finding[] {
  const { edges, range, samples } = analysis.problem.survey
  const classes = 1 + edges.filter((edge) => edge > range[0] && edge < range[1]).length
  if (classes >= FEW.classes || anchorOf(analysis)) return []
  const yearly =
    spanFindings(
      samples.map(({ time }) => time),
      '',
    ).length > 0
  const text = `Nearly all the fish fall in ${classes} length classes, too few to tell one cohort from the next${yearly ? ', and none is seen to grow within a year' : ''}. Use narrower classes, or add aged fish.`
  return [(yearly ? fatal : doubt)('coarse-classes', text)]
}

function precisionFindings(named: Named, { problem }: Analysis): Finding[] {
  const wider = (than: 0 | 1): string[] =>
    Object.entries(WIDE).flatMap(([name, ratios]) => {
      const { lower, upper, note: said, label } = named(name)
      return (said === 'not determined' ? Infinity : upper! / lower!) > ratios[than] ? [label] : []
    })
  const { dome, fixed } = problem.form
  const forGrowth = fixed.Linf === undefined ? 'Fix L∞, or add aged fish or a prior.' : OTHER_DATA
  const forZ = dome ? 'Under a dome it needs M, and SR50 fixed.' : 'Add samples, or more years.'
  const advice = wider(0)[0] === named('Z').label ? forZ : forGrowth
  if (wider(1).length > 0) return [fatal('not-determined', `The data do not determine ${listOf(wider(1))}. ${advice}`)]
  return wider(0).length > 0
    ? [doubt('not-determined', `The data hardly determine ${listOf(wider(0))}. ${advice}`)]
    : []
}

/** Other optima of the search, and points of the profile, in order of their rise. */
export function otherCurves({
  others,
  best,
  problem,
  uncertainty,
}: Analysis): { K: number; Linf: number; rise: number }[] {
  return others.map(({ raw, value }) => {
    const values = valuesOf(raw, problem.form)
    return { K: values[K], Linf: values[LINF], rise: (value - best.value) / uncertainty.inflationOfK }
  })
}

function rivalFindings(named: Named, analysis: Analysis): Finding[] {
  const { profile = [], input } = analysis
  const { lower = NaN, upper = NaN, value } = named('K')
  // Just outside the interval, the profile is meant to be low.
  const beyond = (growth: number): boolean =>
    growth < lower * (lower / value!) ** 0.7 || growth > upper * (upper / value!) ** 0.7
  const [rival] = [
    ...otherCurves(analysis).filter((curve) => outside(named('K'), curve.K)),
    ...profile.filter((point) => beyond(point.K)),
  ]
    .filter(({ rise }) => rise < RIVAL_RISE)
    .sort((a, b) => a.rise - b.rise)
  if (!rival) return []
  const curve = `K ${rough(rival.K)} and L∞ ${formatShort(significant(rival.Linf * input.survey.scale, 3))} ${input.lengths.unit}`
  return [doubt('rival-curve', `A different curve, with ${curve}, fits almost as well. ${OTHER_DATA}`)]
}

function formFindings(named: Named, { variants = [], plan, problem, input, movement }: Analysis): Finding[] {
  return variants.flatMap(({ feature, form, fit, gain }): Finding[] => {
    const name = FEATURE_NAMES[feature]
    if (hasFeature(problem.form, feature)) {
      if (hasFeature(plan.form, feature)) return []
      const rests =
        feature === 'dome' ? ' Z rests on its shape, since large fish that escape look like fish that died.' : ''
      const remedy = { label: 'Fit without it', options: { [feature]: false } }
      return [
        note('model-chosen', `The samples clearly call for ${name}, which was added to the model.${rests}`, remedy),
      ]
    }
    // A dome that the user has left open has a finding of its own.
    if (feature === 'dome' && plan.chosen.dome === undefined) return []
    const values = valuesOf(fit.raw, form)
    const moved = { Linf: values[LINF] * input.survey.scale, K: values[K], Z: totalMortality(values) }
    const changed = Object.entries(moved).filter(([key, value]) => outside(named(key), value))
    if (changed.length === 0 || !(movement.p < STILL) || gain < CLEAR_GAIN / 2) return []
    const results = listOf(changed.map(([key, value]) => `${named(key).label} ${formatShort(significant(value, 3))}`))
    const remedy = { label: `Fit ${name}`, options: { [feature]: true } }
    return [doubt('rival-model', `A model with ${name} fits better, and gives ${results}. Compare the two.`, remedy)]
  })
}

function sourceFindings({ sources, input }: Analysis): Finding[] {
  if (!sources || sources.p > DISAGREE.p) return []
  const [first, ...rest] = sources.alone
  const apart = (a: number, b: number): boolean => Math.abs(Math.log(a / b)) > DISAGREE.by
  const matters = rest.some((other) => apart(first.K, other.K) || apart(first.Linf, other.Linf))
  const each = sources.alone.map(
    (one) =>
      `L∞ ${formatShort(significant(one.Linf * input.survey.scale, 3))} ${input.lengths.unit} and K ${rough(one.K)} from ${SOURCE_NAMES[one.source]}`,
  )
  const text = `The sources disagree (P ${formatP(sources.p).replace(/^0/, '= 0')}): ${each.join('; ')}. The joint curve is a compromise. Check that they are of one stock and one kind of length, and how ages were read.`
  return [(matters ? doubt : note)('sources-disagree', text)]
}

function fixedFindings(named: Named, { freed, input, movement }: Analysis): Finding[] {
  if (!freed || freed.p > STILL || !(movement.p < STILL || input.aged.length > 0)) return []
  const values = valuesOf(freed.fit.raw, freed.form)
  const curve = `L∞ ${formatShort(significant(values[LINF] * input.survey.scale, 3))} ${input.lengths.unit}, K ${rough(values[K])} and ${named('Z').label} ${rough(totalMortality(values))}`
  const text = `The samples disagree with the fixed values (P < 0.001). With nothing fixed they give ${curve}.`
  return [doubt('contradicts-data', text, { label: 'Fix nothing', options: { fix: null } })]
}

function plausibilityFindings(named: Named, { values, problem, input, plan, best, uncertainty }: Analysis): Finding[] {
  const { samples, scale } = problem.survey
  const { fixed } = problem.form
  const top = `${formatShort(significant(scale, 3))} ${input.lengths.unit}`
  const fish = sum(samples.map((sample) => sample.fish))
  const excess = named('Z').upper ?? totalMortality(values)
  return [
    !best.converged &&
      doubt('not-converged', 'The search did not converge. Fix a parameter, or choose a simpler model.'),
    values[LINF] > REACH.high &&
      (fixed.Linf === undefined && !problem.form.prior ? doubt : note)(
        'extrapolated',
        `L∞ is far beyond the fish, 99% of which are under ${top}. The curve holds for the sizes sampled; L∞ and K each alone may not. Fix L∞ if it is known.`,
      ),
    values[LINF] < REACH.low &&
      doubt(
        'contradicts-data',
        `L∞ is far below the larger fish, which reach ${top}. Check for a second species or unit, and any fixed value.`,
      ),
    totalMortality(values) < LEAST_ZK.usual * values[K] &&
      problem.form.lifespan === undefined &&
      (totalMortality(values) < LEAST_ZK.possible * values[K] && fixed.Z === undefined ? fatal : doubt)(
        'poor-fit',
        `The fit has old fish piling up at L∞ (Z/K is ${rough(totalMortality(values) / values[K])}). Few stocks do. If older fish leave or die, the curve is bent to hide them: give the age by which they have gone.`,
      ),
    values[CV] > MOST.cv &&
      fixed.cv === undefined &&
      doubt(
        'poor-fit',
        `The fit needs fish of one age to differ by ${percent(values[CV])} in length, which is more than they usually do. Each of its cohorts may be several. Try one sex or area at a time, or add aged fish.`,
      ),
    values[STRAY] > MOST.strays &&
      fixed.strays === undefined &&
      doubt(
        'poor-fit',
        `${percent(values[STRAY])} of the fish belong to no cohort of the model. Look at the residuals, and check the records.`,
      ),
    plan.sdLogM !== undefined &&
      values[F] < 0 &&
      (excess < values[M] * Math.exp(-2 * plan.sdLogM) ? doubt : note)(
        'impossible',
        `Z (${rough(totalMortality(values))}) is below the M given (${rough(values[M])}), so F is shown as 0. Either the stock is hardly fished, or M is too high.`,
      ),
    input.lengths.counts === 'measured' &&
      fish < FEW.fish &&
      doubt(
        'few-fish',
        `${plural(fish, 'fish is', 'fish are')} too few for a model with this many parts. Add samples.`,
      ),
    samples.length < FEW.samples &&
      doubt(
        'few-samples',
        `With ${plural(samples.length, 'sample')}, the intervals cannot allow for misfit, and are probably too narrow. Add samples.`,
      ),
    uncertainty.inflation > MOST.inflation &&
      note(
        'poor-fit',
        `The samples depart from the model for months on end, as when year classes grow differently, and the intervals are about ${rough(Math.sqrt(uncertainty.inflation))} times as wide for it. Look at the residuals.`,
      ),
    input.lengths.precision === 'year' &&
      note(
        'yearly-dates',
        'The samples are dated only by year, and are taken at its middle. The birthday and its spread then also reflect when the fish were caught.',
      ),
  ].filter((finding) => finding !== false)
}

export function findingsOf(analysis: Analysis, estimates: Estimate[]): Finding[] {
  const named: Named = (name) => estimates.find((one) => one.name === name)!
  const cohorts = [...cohortFindings(analysis), ...coarseFindings(analysis)]
  // Without cohorts, whatever else is wrong follows from that.
  const further = cohorts.some(({ level }) => level === 'fatal')
    ? []
    : [
        ...[fixedFindings, precisionFindings, rivalFindings, formFindings, plausibilityFindings].flatMap((find) =>
          find(named, analysis),
        ),
        ...mortalityFindings(analysis),
      ]
  return [...cohorts, ...sourceFindings(analysis), ...further, ...analysis.input.findings]
}

import { haulStatistics, haulText } from '../../analysis/haul-options'
import { describeLife } from '../../analysis/life-history'
import type { Estimate, Summary } from '../../analysis/outcome'
import { doubt, fatal, type Finding, note } from '../../findings'
import { formatNumber, formatShort } from '../../format'
import { uncertaintyNotes } from '../../present/contributions'
import { estimateOf } from '../../present/estimates'
import { chanceEstimates, type Replicated, replicated } from '../../present/spawning-status'
import type { References } from './references'
import type { Result } from './run'

export const POINTS = { F01: 'F0.1', Fmax: 'Fmax', F40: 'F40%', F30: 'F30%' } as const
const HIGH_FM = 5

type About = Parameters<typeof estimateOf>[0]
const estimate = (about: About, one: Replicated): Estimate => estimateOf(about, one.value, one)

function trialEstimates({ trial, unit }: Result): Estimate[] {
  if (!trial) return []
  const note = `F ${formatNumber(trial.F, 2)}, first capture at ${formatNumber(trial.Lc, 1)} ${unit}`
  const inPercent = ({ value, replicates }: Replicated): Replicated =>
    replicated(
      100 * value,
      replicates.map((share) => 100 * share),
    )
  return [
    estimate({ name: 'yieldChange', label: 'Change in yield', unit: '%', note }, inPercent(trial.yieldChange)),
    estimate({ name: 'SPRTried', label: 'SPR after the change', note }, trial.SPR),
    estimate({ name: 'biomassChange', label: 'Change in biomass', unit: '%', note }, inPercent(trial.biomassChange)),
  ].filter(({ value }) => value !== null)
}

function estimatesOf(result: Result): Estimate[] {
  const { references, drawnReferences, levels, centre } = result
  const of = (value: (one: References) => number): Replicated =>
    replicated(value(references), drawnReferences.map(value))
  const known = (name: keyof References, about: Omit<About, 'name'>): Estimate[] =>
    Number.isNaN(references[name])
      ? []
      : [
          estimate(
            { name, ...about },
            of((one) => one[name]),
          ),
        ]
  const rate = (name: keyof typeof POINTS): Estimate[] => known(name, { label: POINTS[name], unit: '1/year' })
  const { E01 } = references
  const atE01 = `at F = ${formatShort((centre.life.M * E01) / (1 - E01))}, which is not F0.1`
  const over = Number.isNaN(references.F)
    ? []
    : [
        estimate(
          { name: 'FOverF01', label: 'F/F0.1' },
          of(({ F, F01 }) => F / F01),
        ),
      ]
  const [yieldChange, SPRTried, ...rest] = trialEstimates(result)
  return [
    ...known('SPR', { label: 'SPR', note: 'at the present F' }),
    ...over,
    ...[yieldChange, SPRTried].filter((one) => one !== undefined),
    ...(Object.keys(POINTS) as (keyof typeof POINTS)[]).flatMap(rate),
    ...known('F', { label: 'Present F', unit: '1/year', note: centre.pattern && 'of the most fished class' }),
    ...known('FM', { label: 'F/M' }),
    ...chanceEstimates(
      of(({ SPR }) => SPR),
      levels,
    ),
    ...known('E01', { label: 'E0.1', note: atE01 }),
    ...rest,
  ]
}

function findingsOf({ references, centre: { life }, model }: Result): Finding[] {
  const findings: Finding[] = []
  if (!Number.isFinite(references.F01)) {
    findings.push(fatal('not-determined', 'Hardly any fish lives to the length at first capture. Check it, L∞ and M.'))
  }
  if (references.F === 0 && life.Z <= life.M) {
    const text = `Z (${formatShort(life.Z)}) is not above M (${formatShort(life.M)}), which leaves no F. Check both.`
    findings.push(fatal('impossible', text))
  }
  if (references.F > HIGH_FM * life.M) {
    const text = `F/M is ${formatNumber(references.F / life.M, 1)}, and few stocks bear over ${HIGH_FM}. Check M, L∞, and whether the gear misses large fish.`
    findings.push(doubt('high-fm', text))
  }
  if (references.Fmax === Infinity) {
    findings.push(
      note(
        'no-fmax',
        'Yield rises with F without a peak, so there is no Fmax. That does not make any F safe: go by F0.1 and SPR.',
      ),
    )
  }
  for (const name of ['F40', 'F30'] as const) {
    const text = `Fish spawn so long before they are caught that no F brings SPR down to ${name.slice(1)}%, so there is no ${POINTS[name]}.`
    if (references[name] === Infinity) findings.push(note('no-spr-point', text))
  }
  if (Number.isNaN(life.L50))
    findings.push(note('no-maturity', 'SPR, F30% and F40% need the length at maturity. Give L50.'))
  if (Number.isNaN(life.F)) {
    findings.push(note('no-present-f', 'No present F was given, so these are reference points and not a status.'))
  }
  if (model === 'beverton-holt' && Math.abs(life.b - 3) > 0.1) {
    const text = `Beverton–Holt takes weight as the cube of length, but b is ${formatShort(life.b)}. Thompson–Bell uses it.`
    findings.push(note('cubic-weight', text))
  }
  return findings
}

const STEADY = note(
  'steady-state',
  'These are long-term values for steady recruitment that does not fall with the spawning stock. All fish follow one growth curve, so this SPR differs from that of LBSPR.',
)

export function summary(result: Result): Summary {
  const { model, history, centre, samples, contributions, unit } = result
  const how = model === 'beverton-holt' ? 'Beverton and Holt (1957)' : 'Thompson and Bell (1934), by length'
  const selection = centre.pattern
    ? 'F by length from a cohort analysis'
    : `first capture at ${formatShort(centre.life.SL50)} ${unit}`
  const sentences = [
    `Yield and biomass per recruit were computed by the model of ${how}, with ${selection}, and the reference points were solved as roots.`,
    describeLife(history),
    samples && haulText(samples.sampling),
  ]
  return {
    converged: Number.isFinite(result.references.F01),
    estimates: estimatesOf(result),
    statistics: [
      { name: 'Lc', label: 'Length at first capture', value: centre.life.SL50, unit },
      { name: 'M', label: 'M', value: centre.life.M, unit: '1/year' },
      ...(samples ? haulStatistics(samples.sampling) : []),
    ],
    findings: [...findingsOf(result), ...result.findings, ...uncertaintyNotes(history, contributions), STEADY],
    description: sentences.filter(Boolean).join(' '),
    proposed: { model, ...history.proposed, ...samples?.proposed },
  }
}

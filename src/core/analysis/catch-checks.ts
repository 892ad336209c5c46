/** Whether length samples can stand for the catch of a stock with this life history. */
import type { LengthData } from '../data/types'
import { doubt, fatal, type Finding, note } from '../findings'
import { formatShort, percent, plural } from '../format'
import { sum } from '../numerics/descriptive'
import type { Compositions } from './compositions'
import type { Sampling } from './haul-options'
import type { LifeHistory } from './life-history'
import { yearCovered } from './sampling-span'
import { fishIn, hasSeasons, sizeFindings } from './strata'

/** Shares of the fish beyond the reach of growth. */
const BEYOND = { note: 0.002, doubt: 0.01, fatal: 0.05 }

/**
 * Closer than the check that every growth curve gets, since status rests on the few largest fish. `reach` is the length,
 * as a multiple of L∞, that the largest fish of such a stock would have.
 */
export function asymptoteFindings(
  { classes, pooled, unit }: Compositions,
  history: LifeHistory,
  reach = 1.2,
): Finding[] {
  const { Linf } = history.centre
  const beyond = sum(pooled.shares.filter((_, i) => classes.edges[i] >= reach * Linf))
  const said = history.findings.some(({ code, level }) => code === 'contradicts-data' && level === 'fatal')
  if (said || beyond <= BEYOND.note) return []
  const level = beyond > BEYOND.fatal ? fatal : beyond > BEYOND.doubt ? doubt : note
  const text = `${percent(beyond, 1)} of the fish are over ${formatShort(reach * Linf)} ${unit}, well above L∞ (${formatShort(Linf)} ${unit}). An L∞ that is too low makes the stock look less fished than it is. Check L∞, and look for mistyped lengths.`
  return [level('above-linf', text)]
}

export const AS_RAISED = { label: 'Read the numbers as raised', settings: { counts: 'raised' } }

/** So many fish are never independent: they were raised, or measured a boat or a haul at a time. */
const VERY_MANY_FISH = 100_000

/** The findings of the sampling, or a doubt in their place where huge counts would pass for independent fish. */
export function countFindings(data: LengthData, { hauls, findings }: Sampling, sampleSize?: number): Finding[] {
  if (hauls || sampleSize !== undefined || data.counts !== 'measured' || fishIn(data) <= VERY_MANY_FISH) return findings
  const text = `${plural(fishIn(data), 'fish', 'fish')} are too many to count as independent, so the intervals are probably too narrow: such numbers are raised, or measured a catch at a time. Give the effective sample size.`
  return [doubt('no-hauls', text, AS_RAISED)]
}

const FEW_FISH = 100
/** In one year. */
const MOST_MEASURED = 200_000
const PART_OF_YEAR = 0.3
/** At this K, a year's growth changes the composition from season to season. */
const FAST_GROWTH = 0.5

/** At this M, the catch of one year class falls several-fold within a year. */
const SHORT_LIVED = 1

/** `weighsMonths` says that the method mends equal monthly samples itself. */
export function sampleFindings(
  data: LengthData,
  samples: Compositions,
  history: LifeHistory,
  weighsMonths = false,
): Finding[] {
  const { pooled, years, counts, sampling, sized } = samples
  const findings = [...samples.findings, ...unsizedFindings(data, samples, history)]
  if (counts === 'measured' && pooled.fish < FEW_FISH) {
    const text = `Only ${formatShort(pooled.fish)} fish were measured, too few to show the sizes of the catch. Add samples.`
    findings.push(doubt('few-fish', text))
  }
  if (counts === 'measured' && !sized && !sampling.hauls && pooled.fish > MOST_MEASURED * years.length) {
    const text = `${plural(pooled.fish, 'fish', 'fish')} are more than a lab measures, and intervals that count them all are far too narrow. If the numbers are raised, say so, and give the effective sample size.`
    findings.push(doubt('looks-raised', text, AS_RAISED))
  }
  const times = hasSeasons(data) ? [...new Set(data.columns.time)].filter(Number.isFinite) : []
  if (times.length > 0 && yearCovered(times) < PART_OF_YEAR) {
    const text =
      'The samples are from one part of the year, but are taken to stand for the whole year’s catch. That matters most where fish grow fast. Add samples from other seasons.'
    findings.push((history.centre.K >= FAST_GROWTH ? doubt : note)('one-season', text))
  } else if (times.length > 0 && counts === 'measured' && history.centre.M >= SHORT_LIVED && !weighsMonths) {
    const text =
      'In so short-lived a stock the catch changes greatly from month to month, and samples that are not raised to it hold too many old fish. Use raised numbers, or LBSPR with its weighting of months.'
    findings.push(doubt('months-unweighted', text))
  }
  return findings
}

/** Where the inputs have errors, intervals are shown that hold those alone. */
function unsizedFindings(data: LengthData, { pooled }: Compositions, { draws }: LifeHistory): Finding[] {
  const so = draws.length > 0 ? 'the intervals leave out the error of sampling' : 'there are no intervals'
  return pooled.error ? [] : sizeFindings(data, undefined, so)
}

export const ASSUMED = {
  steady: 'Recruitment and mortality have been steady for the lifetime of the fish.',
  logistic: 'Selection is logistic: the gear keeps the largest fish as well as any.',
  catch: 'The samples stand for the whole year’s catch.',
}

/** `consequence` says which way a failure would mislead. */
export const assumptionNote = (consequence: string): Finding =>
  note(
    'steady-state',
    `This assumes steady recruitment and mortality, logistic selection, and samples that stand for the catch. ${consequence}`,
  )

/** What limits a stock's key estimates, and what is missing. */
import { doubt, fatal, type Finding, note } from '../findings'
import { formatShort, listOf, percent } from '../format'
import type { Analysis } from '../project/types'
import type { Chosen } from './chosen'
import { isLowButOpen, type Quantity, type Value } from './quantities'
import { type Fitted, hasDome, isUsable } from './sources'
import type { Subject } from './subjects'

/** Each is said once, at the analysis where it arises. Remedies belong to that analysis's own page. */
function ownFindings(resting: Fitted[]): Finding[] {
  const said = new Set<string>()
  return resting.flatMap(({ analysis, outcome }) => {
    const serious = (outcome.findings ?? []).filter(({ level }) => level !== 'note')
    const isEcho = ({ code }: Finding): boolean =>
      code.startsWith('input-') &&
      resting.some((one) => one.outcome.verdict === code.slice(6) && one.analysis !== analysis)
    const old = outcome.verdict ? [] : [doubt('no-verdict', 'An earlier version stored this result. Fit it again.')]
    return [...serious, ...old]
      .filter((finding) => !isEcho(finding) && !said.has(finding.text) && said.add(finding.text))
      .map(({ code, level, text }) => ({ code, level, text: `${analysis.name}: ${text}`, about: analysis.name }))
  })
}

/** An assessment of length samples fits one of these, or a catch curve with a growth curve. */
const isOfLengths = ({ method, options }: Analysis): boolean =>
  ['cohorts', 'powell-wetherall', 'lbspr'].includes(method) ||
  (method === 'catch-curve' && (options.growth ?? options.linf) !== undefined)

function missingFor({ growth, typed, maturity }: Chosen, analyses: Analysis[]): string {
  const lacking = [
    !growth && !typed.linf && 'a growth curve (from ages, tags or dated length samples, or as L∞ and K)',
    !isUsable(maturity) && !typed.l50 && 'the length at maturity (from maturity stages, or as L50)',
    !analyses.some(isOfLengths) && 'lengths sampled from the catch',
  ].filter((one) => one !== false)
  return `The status of the stock was not estimated${lacking.length ? `: that needs ${listOf(lacking)}` : ''}.`
}

export function caveatsOf(
  { answers, analyses }: Subject,
  chosen: Chosen,
  unfitted: Analysis[],
  estimates: Partial<Record<Quantity, Value>>,
): Finding[] {
  const { growth, mortality, naturalMortality, maturity, status, typed, assumesMK, oldestAged } = chosen
  const { Z, M } = estimates
  const resting = [...new Set([growth, mortality, naturalMortality, status && maturity, status])].filter(
    (one) => one !== undefined,
  )
  return [
    Object.keys(estimates).length === 0 && fatal('no-estimates', 'No analysis gives growth, mortality or status.'),
    assumesMK &&
      doubt(
        'mk-assumed',
        `The data do not tell of natural mortality, so M/K is assumed to be ${typed.mk}, with a CV of ${percent(typed.mCv ?? 0)}. The status depends heavily on it. Give the maximum age, M or M/K.`,
      ),
    oldestAged !== undefined &&
      doubt(
        'longevity-from-catch',
        `M rests on the oldest fish aged, of ${formatShort(oldestAged)} years. Fishing removes old fish, so M may be too high and the stock look better than it is. Give the maximum age known for the stock.`,
      ),
    isUsable(status) &&
      isLowButOpen(estimates.SPR) &&
      doubt(
        'status-undetermined',
        'The best estimate of status is below the target, yet its interval reaches no fishing at all. A higher natural mortality would explain the same lengths. Do not quote it without that interval.',
      ),
    isUsable(status) &&
      hasDome(mortality) &&
      doubt(
        'status-under-dome',
        'The gear misses the largest fish, but the status takes them to have died. The stock may be in a better state than it seems.',
      ),
    chosen.agedAlone &&
      doubt(
        'aged-alone',
        'Z rests on the ages of the aged fish alone, and holds only if they were taken at random from the catch, which is seldom so. Add the length samples.',
      ),
    ...ownFindings(resting),
    Boolean(Z && M && isUsable(Z.from) && (Z.upper ?? Z.value) < M.value) &&
      doubt('m-above-z', 'Natural mortality is above total mortality, which cannot be. One of the two is wrong.'),
    answers !== undefined && !status && note('missing', missingFor(chosen, analyses)),
    answers !== undefined &&
      !M &&
      !status &&
      note('missing', 'F and M were not estimated: that needs the maximum age, M or M/K.'),
    ...ownFindings(chosen.failedGrowth).flatMap((one) =>
      one.level === 'fatal' ? { ...one, level: 'note' as const } : [],
    ),
    unfitted.length > 0 &&
      note('not-fitted', `Left out, for want of a current result: ${listOf(unfitted.map(({ name }) => `"${name}"`))}.`),
  ].filter((finding) => finding !== false)
}

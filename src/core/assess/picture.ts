/** All that a subject's analyses say together. It is worked out afresh from the project, so it follows every edit. */
import type { LengthUnit } from '../data/types'
import { type Finding, note, ranked, type Verdict, verdictOf } from '../findings'
import { joinSpreads } from '../present/carried-error'
import { Z95 } from '../numerics/distributions'
import { isCurrent } from '../project/inputs'
import type { Analysis, Project } from '../project/types'
import { caveatsOf } from './caveats'
import { type Chosen, chosenOf } from './chosen'
import {
  COMPARED,
  disagreements,
  isLowButOpen,
  QUANTITIES,
  type Quantity,
  type Value,
  valueIn,
  valuesOf,
} from './quantities'
import type { Answers } from './questions'
import { type Fitted, hasDome, isUsable, VERDICTS } from './sources'
import type { Subject } from './subjects'

export interface Picture {
  subject: Subject
  fitted: Fitted[]
  /** Those without a current result. */
  unfitted: Analysis[]
  chosen: Chosen
  /** That to which lengths are brought. It is printed only if it is known. */
  unit?: LengthUnit
  unitKnown: boolean
  estimates: Partial<Record<Quantity, Value>>
  compared: Record<(typeof COMPARED)[number], Value[]>
  findings: Finding[]
  verdict: Verdict
}

const RATE = '1/year'
const worstOf = (...verdicts: Verdict[]): Verdict => VERDICTS[Math.max(...verdicts.map((one) => VERDICTS.indexOf(one)))]

function keyEstimates(chosen: Chosen, unit: LengthUnit | undefined): Picture['estimates'] {
  const { growth, mortality, status, typed } = chosen
  const from = (fitted: Fitted | undefined, name: Quantity): Value | undefined => valueIn(fitted, name, unit)
  const given = (name: Quantity, label: string, value: number | undefined, inUnit?: string): Value | undefined =>
    value === undefined ? undefined : { name, label, value, unit: inUnit, verdict: 'supported', origin: 'given' }
  const weakM =
    chosen.assumesMK || chosen.oldestAged !== undefined || isLowButOpen(from(status, 'SPR')) || hasDome(mortality)
  const byM = (one: Value | undefined): Value | undefined =>
    one && { ...one, verdict: worstOf(one.verdict, weakM ? 'doubtful' : 'supported') }
  const K = given('K', 'K', typed.k, RATE) ?? from(growth, 'K')
  const fittedZ = from(mortality, 'Z')
  const Z = fittedZ && { ...fittedZ, verdict: worstOf(fittedZ.verdict, chosen.agedAlone ? 'doubtful' : 'supported') }
  const M = byM(
    from(chosen.naturalMortality, 'M') ?? given('M', 'M', typed.m, RATE) ?? (K && byRatio(K, typed, chosen.assumesMK)),
  )
  return {
    SPR: byM(from(status, 'SPR')),
    SPRLatest: byM(from(chosen.yearly, 'SPRLatest')),
    FM: byM(from(status, 'FM')),
    Linf: given('Linf', 'L∞', typed.linf, unit) ?? from(growth, 'Linf'),
    K,
    Z,
    M,
    F: byM(from(mortality, 'F')) ?? (Z && M && difference(Z, M)),
    SL50: from(mortality, 'SL50') ?? from(status, 'SL50'),
    L50: given('L50', 'L₅₀', typed.l50, unit) ?? from(chosen.maturity, 'L50'),
    b: from(chosen.lengthWeight, 'b'),
  }
}

/** M = (M/K) K. The errors of the two add on the scale of logarithms. */
function byRatio(K: Value, { mk, mCv = 0 }: Answers & { mCv?: number }, assumed: boolean): Value | undefined {
  if (mk === undefined) return undefined
  const value = mk * K.value
  const ofRatio = Z95 * Math.sqrt(Math.log1p(mCv ** 2))
  const [down, up] = [K.lower, K.upper].map((end = K.value) => Math.exp(Math.hypot(Math.log(end / K.value), ofRatio)))
  return {
    ...{ name: 'M', label: 'M', unit: RATE, value, from: K.from },
    ...(up > 1 && { lower: value / down, upper: value * up }),
    verdict: K.verdict,
    origin: `K × ${assumed ? 'an assumed' : 'the given'} M/K of ${mk}`,
  }
}

/** F = Z − M, with their errors taken as independent. Where M exceeds Z there is none to give. */
function difference(Z: Value, M: Value): Value | undefined {
  const value = Z.value - M.value
  if (!(value > 0)) return undefined
  const ofZ = { lower: Z.lower! - M.value, upper: Z.upper! - M.value }
  const ofM = { lower: Z.value - M.upper!, upper: Z.value - M.lower! }
  const spread = Z.upper === undefined ? {} : joinSpreads(value, [ofZ, ofM], 0)
  return {
    name: 'F',
    label: 'F',
    unit: RATE,
    value,
    ...spread,
    from: Z.from,
    verdict: worstOf(Z.verdict, M.verdict),
    origin: 'Z − M',
  }
}

export function pictureOf(project: Project, subject: Subject): Picture {
  const current = subject.analyses.filter((one) => isCurrent(project, one))
  const fitted = current.map((analysis) => ({ analysis, outcome: analysis.result!.outcome }))
  const unfitted = subject.analyses.filter((one) => !current.includes(one))
  const chosen = chosenOf(fitted, subject.answers)
  const withUnit = [chosen.status, chosen.mortality, chosen.growth, ...fitted].map((one) => one?.outcome.provides)
  const measured = withUnit.flatMap((provides) => provides?.selection ?? provides?.growth ?? [])
  const { unit, unitKnown = false } = measured.find((one) => one.unitKnown) ?? measured.at(0) ?? {}
  const all = keyEstimates(chosen, unitKnown ? unit : undefined)
  const estimates: Picture['estimates'] = Object.fromEntries(
    Object.keys(QUANTITIES).flatMap((name) => (all[name as Quantity] ? [[name, all[name as Quantity]]] : [])),
  )
  const compared = { Linf: valuesOf(fitted, 'Linf', unit), K: valuesOf(fitted, 'K'), Z: valuesOf(fitted, 'Z') }
  const findings = ranked([
    ...caveatsOf(subject, chosen, unfitted, estimates),
    ...(unit && !unitKnown
      ? [note('unit-assumed', 'The files give no unit of length, so lengths are shown without one.')]
      : []),
    ...COMPARED.flatMap((name) => {
      const key = estimates[name]
      return key && (!key.from || isUsable(key.from)) ? disagreements(key, compared[name]) : []
    }),
    ...(estimates.SPR && isUsable(chosen.status) && chosen.yearly
      ? disagreements(estimates.SPR, valuesOf([chosen.yearly], 'SPR'))
      : []),
  ])
  return {
    subject,
    fitted,
    unfitted,
    chosen,
    unit,
    unitKnown,
    estimates,
    compared,
    findings,
    verdict: verdictOf(findings),
  }
}

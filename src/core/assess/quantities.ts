/** The same quantity as each of a stock's analyses gives it, in one unit, and where they disagree. */
import type { Values } from '../analysis/option-types'
import { checkOptions } from '../analysis/options'
import type { Estimate } from '../analysis/outcome'
import { LENGTH_UNITS, type LengthUnit } from '../data/types'
import { convertLength } from '../data/units'
import { doubt, type Finding, note, type Verdict } from '../findings'
import { formatNumber } from '../format'
import { LEVEL_OPTIONS } from '../present/spawning-status'
import { type Fitted, isUsable, verdictIn } from './sources'

export const QUANTITIES = {
  SPR: 'Spawning potential ratio',
  SPRLatest: 'Spawning potential ratio, last year',
  FM: 'F/M',
  Linf: 'Asymptotic length L∞',
  K: 'Growth coefficient K',
  Z: 'Total mortality Z',
  M: 'Natural mortality M',
  F: 'Fishing mortality F',
  SL50: 'Length at 50% selection',
  L50: 'Length at 50% maturity',
  b: 'Length–weight exponent b',
}

export type Quantity = keyof typeof QUANTITIES

export interface Value extends Estimate {
  name: Quantity
  value: number
  verdict: Verdict
  /** The name of its analysis, or how else it was come by. */
  origin: string
  /** Absent for what was typed in or assumed. */
  from?: Fitted
}

/** That of all the fish, or of the group that the analysis hands on. */
export function valueIn(from: Fitted | undefined, name: Quantity, unit?: LengthUnit): Value | undefined {
  const named = (wanted: string): Estimate | undefined => from?.outcome.estimates.find((one) => one.name === wanted)
  const found = named(`${name}@${from?.analysis.options.handOn}`) ?? named(name)
  if (!from || !found || found.value === null) return undefined
  const own = LENGTH_UNITS.find((one) => one === found.unit)
  const factor = own && unit ? convertLength(1, own, unit) : 1
  const [se, lower, upper] = [found.se, found.lower, found.upper].map((end) => (end === undefined ? end : end * factor))
  return {
    ...found,
    name,
    value: found.value * factor,
    se,
    lower,
    upper,
    unit: own ? (unit ?? own) : found.unit,
    from,
    verdict: verdictIn(from),
    origin: from.analysis.name,
  }
}

/** An SPR whose interval reaches that of an unfished stock shows no effect of fishing for certain. */
export const mayBeUnfished = (SPR: Value | undefined): boolean => (SPR?.upper ?? 0) > 0.99

/** The target and the limit of the analysis that gave this SPR. */
export const levelsFor = ({ from }: Value): Values<typeof LEVEL_OPTIONS> =>
  checkOptions(LEVEL_OPTIONS, from?.analysis.options ?? {})

export const isLowButOpen = (SPR: Value | undefined): boolean =>
  mayBeUnfished(SPR) && SPR!.value < levelsFor(SPR!).target

export const COMPARED = ['Linf', 'K', 'Z'] as const

/** What was held fixed is no estimate. */
export const valuesOf = (all: Fitted[], name: Quantity, unit?: LengthUnit): Value[] =>
  all.flatMap((one) => valueIn(one, name, unit) ?? []).filter((one) => one.lower !== undefined || one.note !== 'fixed')

/** Beyond this ratio, a difference that the intervals do not explain also matters. */
const MATTERS = { Linf: 1.1, K: 1.25, Z: 1.25, SPR: 1.25 }

export const digitsOf = (value: number): string =>
  formatNumber(value, Math.abs(value) >= 100 ? 0 : Math.abs(value) >= 5 ? 1 : 2)

/** Each usable analysis whose interval misses that of the value chosen. Only a supported one casts doubt on it. */
export function disagreements(chosen: Value, others: Value[]): Finding[] {
  const { name, value, lower = value, upper = value, from } = chosen
  const said = (one: Value): string =>
    `${digitsOf(one.value)} ${one.from ? `by "${one.origin}"${one.verdict === 'doubtful' ? ' (itself doubtful)' : ''}` : 'as given'}`
  return others.flatMap((other) => {
    const apart = (other.lower ?? other.value) > upper || (other.upper ?? other.value) < lower
    const far = Math.max(other.value / value, value / other.value) > MATTERS[name as keyof typeof MATTERS]
    if (other.from === from || !isUsable(other.from) || !apart || !far) return []
    const text = `The methods disagree on ${chosen.label}: ${said(chosen)} and ${said(other)}, further apart than their intervals allow.`
    return [(other.verdict === 'supported' ? doubt : note)('methods-disagree', text)]
  })
}

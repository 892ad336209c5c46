/** A stock's results in plain sentences. They state its status against reference points, and advise nothing. */
import { formatNumber, percent } from '../format'
import type { Picture } from './picture'
import { digitsOf, levelsFor, mayBeUnfished, type Quantity, type Value, valueIn } from './quantities'
import { type Fitted, hasDome } from './sources'

export interface Sentence {
  /** "Growth". */
  topic: string
  text: string
}

type Quotable = Picture['estimates']

function withInterval({ value, lower, upper }: Value, text: (value: number) => string, unit = ''): string {
  return `${text(value)}${unit}${lower !== undefined && upper !== undefined ? ` (${text(lower)} to ${text(upper)})` : ''}`
}

const length = (one: Value): string => withInterval(one, digitsOf, one.unit ? ` ${one.unit}` : '')
const rate = (one: Value): string => withInterval(one, digitsOf, ' a year')
const hedge = (...some: (Value | undefined)[]): string =>
  some.some((one) => one?.verdict === 'doubtful') ? ' This is doubtful; see the caveats.' : ''

function chanceOf({ outcome }: Fitted, name: string): string | undefined {
  const chance = outcome.estimates.find((one) => one.name === name)?.value
  return typeof chance !== 'number'
    ? undefined
    : chance > 0.99
      ? 'over 99%'
      : chance < 0.01
        ? 'under 1%'
        : percent(chance)
}

/** Another method's last year is set beside its own pooled value, lest the change of method be read as a trend. */
function latestText(latest: Value, SPR: Value): string {
  const last = withInterval(latest, percent)
  if (latest.from === SPR.from) return `The last year alone gives ${last}.`
  const doubted = latest.from!.outcome.verdict === 'supported' ? '' : ' and is doubtful here'
  return `LBSPR, which takes year classes to be even${doubted}, gives ${percent(valueIn(latest.from, 'SPR')!.value)} for all the years and ${last} for the last alone.`
}

function statusText({ SPR, SPRLatest }: Quotable): string | undefined {
  if (!SPR?.from) return undefined
  const { target, limit } = levelsFor(SPR)
  const [ofTarget, ofLimit] = [`the target of ${percent(target)}`, `the limit of ${percent(limit)}`]
  const place =
    SPR.value < limit
      ? `below both ${ofTarget} and ${ofLimit}`
      : SPR.value < target
        ? `below ${ofTarget} but above ${ofLimit}`
        : `above ${ofTarget}`
  const [belowTarget, belowLimit] = [chanceOf(SPR.from, 'belowTarget'), chanceOf(SPR.from, 'belowLimit')]
  return (
    [
      mayBeUnfished(SPR) && 'The data cannot tell this stock from an unfished one.',
      `${SPRLatest ? 'Over all the years sampled, the' : 'The'} stock produces ${withInterval(SPR, percent)} of the eggs that it would without fishing.`,
      SPR.lower! < target && SPR.upper! > target
        ? `The best estimate is ${place}, though the interval spans the target.`
        : `That is ${place}.`,
      belowTarget && `The chance of being below the target is ${belowTarget}, and below the limit ${belowLimit}.`,
      SPRLatest && latestText(SPRLatest, SPR),
    ]
      .filter(Boolean)
      .join(' ') + hedge(SPR)
  )
}

function growthText({ Linf, K }: Quotable): string | undefined {
  if (!Linf || !K) return undefined
  const half = formatNumber(Math.LN2 / K.value, 1)
  return `Fish grow towards a length of ${length(Linf)}, and take ${half} years to grow from nothing to half of that; the growth coefficient K is ${rate(K)}.${hedge(Linf, K)}`
}

function mortalityText({ Z, M, F, SPR }: Quotable): string | undefined {
  if (!Z) return undefined
  const parts = F && M ? ` Of that, fishing accounts for ${rate(F)} and natural causes for ${rate(M)}.` : ''
  const restsOn = hasDome(Z.from)
    ? 'The gear is taken to miss the largest fish, and these rates rest on how many it misses.'
    : `Z rests on the gear catching the largest fish as readily as any, which the samples cannot confirm. If they escape it or move away, mortality is lower, perhaps by half${SPR ? ', and the stock produces more eggs than is stated' : ''}.`
  return `Of the fish large enough to be caught, ${percent(Math.min(0.99, -Math.expm1(-Z.value)))}${Z.value > 4.6 ? ' or more' : ''} die each year; total mortality Z is ${rate(Z)}.${parts}${hedge(Z, F && M)} ${restsOn}`
}

function sizeText({ SL50, L50 }: Quotable): string | undefined {
  if (!SL50) return L50 && `Half of the fish are mature at ${length(L50)}.${hedge(L50)}`
  if (!L50) return `The gear holds half of the fish of ${length(SL50)}.${hedge(SL50)}`
  const early = (SL50.upper ?? SL50.value) < (L50.lower ?? L50.value)
  const late = (SL50.lower ?? SL50.value) > (L50.upper ?? L50.value)
  const when = early ? 'before they mature' : late ? 'after they mature' : 'about when they mature'
  return `Fish begin to be caught ${when}: half are held by the gear at ${length(SL50)}, and half are mature at ${length(L50)}.${hedge(SL50, L50)}`
}

const TOPICS: [topic: string, restsOn: Quantity | undefined, text: (quotable: Quotable) => string | undefined][] = [
  ['Status', 'SPR', statusText],
  ['Growth', 'K', growthText],
  ['Mortality', 'Z', mortalityText],
  ['Size at capture', undefined, sizeText],
]

export function sentencesOf({ estimates, findings }: Picture): Sentence[] {
  const quotable = Object.fromEntries(Object.entries(estimates).filter(([, one]) => one.verdict !== 'unsupported'))
  return TOPICS.flatMap(([topic, restsOn, textOf]) => {
    const withheld = restsOn && estimates[restsOn] && 'The data do not support an estimate, so none is given.'
    const missing = topic === 'Status' && findings.find(({ code }) => code === 'missing')?.text
    const text = textOf(quotable) ?? withheld ?? missing
    return text ? [{ topic, text }] : []
  })
}

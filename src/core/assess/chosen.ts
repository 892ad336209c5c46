/** The analyses on which a stock's key estimates rest, and the reasons for them. */
import type { RawValues } from '../analysis/option-types'
import { listOf } from '../format'
import { ASSUMED } from './plan'
import { valueIn } from './quantities'
import type { Answers } from './questions'
import {
  bestGrowth,
  bestOf,
  type Fitted,
  GROWTH_SOURCES,
  isUsable,
  MORTALITY_SOURCES,
  type Source,
  sourceOf,
  statusSources,
  verdictIn,
} from './sources'

export interface Chosen {
  growth?: Fitted
  mortality?: Fitted
  naturalMortality?: Fitted
  maturity?: Fitted
  lengthWeight?: Fitted
  status?: Fitted
  /** LBSPR, which alone gives each year's status. It may be `status` too. */
  yearly?: Fitted
  indicators?: Fitted
  /** What was typed in or assumed in place of an analysis. */
  typed: Answers & { mCv?: number }
  assumesMK: boolean
  /** The oldest age in the samples, where M rests on that for want of a known longevity. */
  oldestAged?: number
  /** Z is from a file that holds only aged fish. */
  agedAlone: boolean
  /** Where there is no curve, the analyses that failed to give one. */
  failedGrowth: Fitted[]
  reasons: string[]
}

function reasonFor(what: string, one: Fitted, rivals: Fitted[], sources: Source[], best: boolean): string {
  const because = best ? sourceOf(one, sources)?.because : 'the status of the stock was worked out with it'
  const start = isUsable(one)
    ? `${what} is taken from "${one.analysis.name}", because ${because}.`
    : `No analysis supports an estimate of ${what.toLowerCase()}.`
  const rank = (fitted: Fitted): number => sources.indexOf(sourceOf(fitted, sources)!)
  const passed = rivals.filter(
    (other) => other !== one && sourceOf(other, sources) && rank(other) < rank(one) && verdictIn(other) !== 'supported',
  )
  const names = passed.map((other) => `"${other.analysis.name}" (${verdictIn(other)})`)
  return passed.length > 0 && isUsable(one) ? `${start} It is preferred to ${listOf(names)}.` : start
}

/** What the status analysis rests on comes first, so that the key estimates belong together. */
export function chosenOf(all: Fitted[], answers: RawValues | undefined): Chosen {
  const best = (method: string): Fitted | undefined => bestOf(all, [{ method, because: '' }])
  const ofStatus = statusSources(all)
  const status = bestOf(all, ofStatus)
  const options = status?.analysis.options
  const feeding = (name: string, otherwise: Fitted | undefined): Fitted | undefined =>
    options ? all.find(({ analysis }) => analysis.id === options[name]) : otherwise
  const typed = (options ?? answers ?? {}) as Chosen['typed']
  const growth = feeding('growth', typed.linf === undefined ? bestGrowth(all) : undefined)
  const [naturalMortality, maturity] = [
    feeding('naturalMortality', best('natural-mortality')),
    feeding('maturity', best('maturity')),
  ]

  // The Z of a cohort model goes with its own curve, and is no better than that.
  const withZ = all.filter((one) => valueIn(one, 'Z'))
  const matching = withZ.filter(
    (one) => one.analysis.method !== 'cohorts' || !growth || one === growth || verdictIn(one) === 'supported',
  )
  const mortality = bestOf(matching.length > 0 ? matching : withZ, MORTALITY_SOURCES)
  const linked = (value: unknown, fitted: Fitted | undefined): number | undefined =>
    fitted ? undefined : (value as number | undefined)
  return {
    ...{ growth, mortality, naturalMortality, maturity, status },
    yearly: best('lbspr'),
    lengthWeight: best('length-weight'),
    indicators: best('length-indicators'),
    typed: {
      ...{ linf: linked(typed.linf, growth), k: linked(typed.k, growth), l50: linked(typed.l50, maturity) },
      ...{ m: linked(typed.m, naturalMortality), mk: linked(typed.mk, naturalMortality), mCv: typed.mCv },
    },
    assumesMK: answers !== undefined && answers.mk === undefined && !naturalMortality && typed.mk === ASSUMED.mk,
    oldestAged:
      answers && answers.maxAge === undefined
        ? (naturalMortality?.analysis.options.maxAge as number | undefined)
        : undefined,
    agedAlone:
      answers !== undefined &&
      mortality?.analysis.method === 'catch-curve' &&
      (mortality.analysis.options.growth ?? mortality.analysis.options.linf) === undefined &&
      all.some(
        ({ analysis }) => analysis.method === 'length-at-age' && analysis.data[0] === mortality.analysis.data[0],
      ),
    failedGrowth: growth || typed.linf ? [] : all.filter((one) => sourceOf(one, GROWTH_SOURCES) && !isUsable(one)),
    reasons: [
      growth
        ? reasonFor('Growth', growth, all, GROWTH_SOURCES, growth === bestGrowth(all))
        : typed.linf && 'Growth is as it was given, and is taken as exact.',
      mortality && reasonFor('Total mortality', mortality, withZ, MORTALITY_SOURCES, true),
      valueIn(status, 'SPR') && reasonFor('Status', status!, all, ofStatus, true),
    ].filter((reason) => typeof reason === 'string'),
  }
}

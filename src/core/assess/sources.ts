/** Which of several analyses a stock's growth or mortality is best taken from, and why. */
import type { Outcome } from '../analysis/outcome'
import type { Verdict } from '../findings'
import type { Analysis } from '../project/types'

/** An analysis with its current result. */
export interface Fitted {
  analysis: Analysis
  outcome: Outcome
}

export const VERDICTS: Verdict[] = ['supported', 'doubtful', 'unsupported']

export const verdictIn = ({ outcome }: Fitted): Verdict => outcome.verdict ?? 'doubtful'
export const isUsable = (fitted: Fitted | undefined): fitted is Fitted =>
  fitted !== undefined && verdictIn(fitted) !== 'unsupported'

/** It fitted selection that falls again for large fish. */
export const hasDome = (fitted: Fitted | undefined): boolean =>
  fitted?.outcome.estimates.some(({ name }) => name === 'SR50') ?? false

export interface Source {
  method: string
  /** Where one method may rest on better or worse evidence. */
  when?(outcome: Outcome, analysis: Analysis): boolean
  /** Time was measured, by ages or tags. */
  timed?: boolean
  /** Ends the sentence "It is taken from this analysis because…". */
  because: string
}

const counts = ({ statistics }: Outcome, what: string): boolean =>
  statistics.some(({ name, value }) => name === what && value)
const TAGS = 'tag returns measure growth over a known time'

/** The best first. */
export const GROWTH_SOURCES: Source[] = [
  {
    method: 'joint-growth',
    when: (outcome) => counts(outcome, 'tags') && counts(outcome, 'ages'),
    timed: true,
    because: 'it joins ages and tag returns, which both measure time',
  },
  { method: 'joint-growth', timed: true, because: 'its data measure time, and it lets fish differ in their growth' },
  {
    method: 'cohorts',
    when: (outcome) => counts(outcome, 'aged'),
    timed: true,
    because: 'it joins the aged fish to the length samples, and allows for the gear missing small fish',
  },
  { method: 'length-at-age', timed: true, because: 'ages measure time, which lengths alone only imply' },
  { method: 'grotag', timed: true, because: TAGS },
  { method: 'tag-growth', timed: true, because: TAGS },
  { method: 'gulland-holt', timed: true, because: TAGS },
  {
    method: 'cohorts',
    because: 'without usable ages or tags, following year classes through the samples is the best way',
  },
  { method: 'elefan', because: 'nothing better could be fitted' },
]

export const MORTALITY_SOURCES: Source[] = [
  { method: 'cohorts', because: 'it allows for uneven year classes, which a catch curve does not' },
  { method: 'catch-curve', because: 'it needs only the fall in numbers among the fully selected fish' },
  { method: 'gedamke-hoenig', because: 'mean lengths are all that there is' },
  { method: 'beverton-holt', because: 'mean lengths are all that there is' },
  { method: 'powell-wetherall', because: 'nothing better could be fitted' },
]

/** A calculation per recruit whose F was typed in may be only a scenario, and so comes last. */
export const statusSources = (all: Fitted[]): Source[] => [
  {
    method: 'per-recruit',
    when: ({ estimates }, { options }) =>
      estimates.some(({ name }) => name === 'SPR') &&
      all.some((one) => one.analysis.method === 'cohorts' && one.analysis.id === options.mortality && !hasDome(one)),
    because: 'it uses the mortality and selection of the cohort model, which allows for uneven year classes',
  },
  { method: 'lbspr', because: 'it needs only the lengths of the catch and the life history' },
  { method: 'per-recruit', because: 'nothing better could be fitted' },
]

export const sourceOf = ({ analysis, outcome }: Fitted, sources: Source[]): Source | undefined =>
  sources.find(({ method, when }) => method === analysis.method && (when?.(outcome, analysis) ?? true))

/** The usable before the unsupported, ages and tags before lengths alone, then by verdict and by method. */
export function bestOf(all: Fitted[], sources: Source[]): Fitted | undefined {
  const ranked = all.flatMap((fitted) => {
    const source = sourceOf(fitted, sources)
    const order = source && [
      !isUsable(fitted),
      !source.timed,
      VERDICTS.indexOf(verdictIn(fitted)),
      sources.indexOf(source),
    ]
    return order ? [{ fitted, order: order.map(Number) }] : []
  })
  return ranked.sort((a, b) => a.order.map((one, i) => one - b.order[i]).find(Boolean) ?? 0)[0]?.fitted
}

/** Mortality and status need the L∞ and K of one von Bertalanffy curve. */
export const bestGrowth = (all: Fitted[]): Fitted | undefined =>
  bestOf(
    all.filter(({ outcome }) => outcome.provides?.growth?.curve === 'vb'),
    GROWTH_SOURCES,
  )

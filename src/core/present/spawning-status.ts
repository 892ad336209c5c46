/** The spawning potential ratio against its target and limit. */
import type { Options } from '../analysis/option-types'
import type { Estimate } from '../analysis/outcome'
import { InputError } from '../errors'
import type { Figure, Layer } from '../figures/types'
import { formatNumber, formatShort } from '../format'
import { spreadOf } from '../numerics/resample'
import type { Measured } from './carried-error'
import { estimateOf } from './estimates'
import { histogramOf, plotted } from './plots'

const LEVEL = { type: 'number', section: 'Reference levels', above: 0, max: 1 } as const

export const LEVEL_OPTIONS = {
  target: { ...LEVEL, default: 0.4, label: 'Target SPR', help: 'The spawning potential ratio to aim for.' },
  limit: { ...LEVEL, default: 0.2, label: 'Limit SPR', help: 'The ratio below which recruitment is at risk.' },
} as const satisfies Options

export interface Levels {
  target: number
  limit: number
}

export function levelsOf({ target, limit }: Levels): Levels {
  if (limit > target) throw new InputError('The limit SPR must not be above the target. Lower it.', 'limit')
  return { target, limit }
}

/** A result with its replicates, which are none when its error is not known. */
export interface Replicated extends Measured {
  replicates: number[]
}

/** The interval always holds the value, though skewed draws may nearly all lie to one side of it. */
export function replicated(value: number, all: number[]): Replicated {
  const replicates = Number.isFinite(value) ? all : []
  const { se, lower, upper } = spreadOf(replicates)
  if (se !== undefined && se <= 1e-12 * Math.abs(value)) return { value, replicates }
  return { value, se, lower: lower && Math.min(lower, value), upper: upper && Math.max(upper, value), replicates }
}

/** NaN without replicates. */
export function chanceThat({ replicates }: Replicated, holds: (value: number) => boolean): number {
  const known = replicates.filter((value) => !Number.isNaN(value))
  return known.filter(holds).length / known.length
}

export function chanceEstimates(SPR: Replicated, { target, limit }: Levels): Estimate[] {
  if (SPR.replicates.length === 0) return []
  const below = (name: string, word: string, level: number): Estimate =>
    estimateOf(
      { name, label: `Chance below the ${word}`, note: `${word} ${formatShort(level)}` },
      chanceThat(SPR, (value) => value < level),
    )
  return [below('belowTarget', 'target', target), below('belowLimit', 'limit', limit)]
}

export const levelRules = ({ target, limit }: Levels, axis: 'x' | 'y'): Layer[] => [
  { type: 'rule', axis, at: target, dash: 'dashed', tone: 2, label: `Target ${formatShort(target)}` },
  { type: 'rule', axis, at: limit, tone: 'accent', label: `Limit ${formatShort(limit)}` },
]

export const SPR_AXIS = { label: 'Spawning potential ratio', min: 0, max: 1 }

export function chanceFigures(SPR: Replicated, levels: Levels): Figure[] {
  if (SPR.replicates.length === 0) return []
  const bars = histogramOf(
    SPR.replicates.map((value) => Math.min(value, 1 - 1e-6)),
    20,
  )
  const layers: Layer[] = [
    { ...bars, y: plotted(bars.y.map((count) => (100 * count) / SPR.replicates.length)), tone: 'muted' },
    { type: 'rule', axis: 'x', at: SPR.value, tone: 'ink', label: `Estimate ${formatNumber(SPR.value, 2)}` },
    ...levelRules(levels, 'x'),
  ]
  const caption =
    'The values of SPR that the errors allow. The share to the left of a level is the probability of being below it.'
  const y = { label: 'Probability (%)', min: 0 }
  return [{ id: 'status', title: 'SPR against target and limit', caption, x: SPR_AXIS, y, panels: [{ layers }] }]
}

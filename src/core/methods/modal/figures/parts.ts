/** What the figures of a season share. They are rebuilt and sent on every drag, so they are kept small. */
import { dateOf, MONTH_NAMES } from '../../../data/calendar'
import type { Axis, Tone } from '../../../figures/types'
import { classRange, merged, mergedEdges } from '../fit/occupied-classes'
import type { FittedYears } from '../result'
import type { AgedGroup, Year } from '../year-types'

export const lengthAxis = ({ unit }: FittedYears, name = 'Length'): Axis => ({ label: `${name} (${unit})` })

export const styleOf = ({
  age,
  older,
  unaged,
}: Pick<AgedGroup, 'age' | 'older' | 'unaged'>): { label: string; tone: Tone } =>
  unaged || older ? { label: unaged ? 'No age' : 'Older', tone: 'muted' } : { label: `Age ${age}`, tone: age }

/** Rounds to about a thousandth of `size`, which is all that a figure can show. */
export function rounder(size: number): (value: number) => number {
  const factor = 10 ** Math.max(0, 3 - Math.floor(Math.log10(size > 0 ? size : 1)))
  return (value) => Math.round(value * factor) / factor
}

/** A year's classes as they are drawn: some added together, without the far strays. */
export interface Bins {
  edges: number[]
  of(counts: Float64Array): number[]
}

export function binsOf({ season }: Year, most: number): Bins {
  const [low, high] = classRange(season.counts, 0.002)
  const margin = Math.ceil((high - low) / 5)
  const [first, last] = [Math.max(0, low - margin), Math.min(season.counts[0].length - 1, high + margin)]
  const by = Math.ceil((last + 1 - first) / most)
  return { edges: mergedEdges(season.classes.edges, by, first, last), of: (counts) => merged(counts, by, first, last) }
}

/** A sample's name within its year: "8 Mar", or "Mar" for a whole month. */
export function shortLabel({ time, label }: Year['samples'][number]): string {
  if (Number.isNaN(time)) return ''
  const { month, day } = dateOf(time)
  const parts = label.split('-').length
  return parts === 1 ? label : `${parts === 3 ? `${day} ` : ''}${MONTH_NAMES[month - 1]}`
}

/** Tag returns as the likelihood reads them: plain columns, which can be sent to another process. */
import type { TagData } from '../../data/types'
import { extent, indices, mean } from '../../numerics/descriptive'
import { incrementOf, recaptureTimeOf, releaseTimeOf } from '../returns'

const COLUMNS = ['length', 'increment', 'liberty', 'measurer', 'sine', 'cosine', 'weight'] as const

/**
 * `length` is at release. `measurer` indexes the measurement errors. `sine` and `cosine` are the changes in
 * sin(2πT) / 2π and cos(2πT) / 2π while at liberty. `weight` is how many fish a row stands for.
 */
export interface Fish extends Record<(typeof COLUMNS)[number], Float64Array> {
  size: number
  /** The least and greatest increment, between which an outlier may fall. */
  range: [number, number]
}

const TURN = 2 * Math.PI

export function fishOf(data: TagData, measurerOf: (index: number) => number = () => 0): Fish {
  const column = (valueOf: (index: number) => number): Float64Array =>
    new Float64Array(data.size).map((_, i) => valueOf(i))
  const change = (wave: (angle: number) => number): Float64Array =>
    column((i) => (wave(TURN * recaptureTimeOf(data, i)) - wave(TURN * releaseTimeOf(data, i))) / TURN)
  const increment = column((i) => incrementOf(data, i))
  return {
    size: data.size,
    length: data.columns.releaseLength,
    increment,
    liberty: data.columns.liberty,
    measurer: column(measurerOf),
    sine: change(Math.sin),
    cosine: change(Math.cos),
    weight: column(() => 1),
    range: extent(increment),
  }
}

/**
 * The fish of a bootstrap resample. One drawn twice is one row of weight 2, which saves a third of the work.
 * In order of weight and length, the likelihood's loops take the same branch for long runs.
 */
export function reweighted(fish: Fish, counts: Float64Array): Fish {
  const rows = indices(fish.size)
    .filter((i) => counts[i] > 0)
    .sort((a, b) => counts[a] - counts[b] || fish.length[a] - fish.length[b])
  const picked = COLUMNS.map((name) => {
    const [from, into] = [name === 'weight' ? counts : fish[name], new Float64Array(rows.length)]
    for (let i = 0; i < rows.length; i++) into[i] = from[rows[i]]
    return [name, into]
  })
  return { ...fish, ...Object.fromEntries(picked), size: rows.length }
}

/** A length by which steps and bounds are scaled, so that no fit depends on the unit. */
export const typicalLength = (groups: Fish[]): number =>
  mean(groups.map(({ length, increment }) => mean(length) + Math.max(0, mean(increment)) / 2))

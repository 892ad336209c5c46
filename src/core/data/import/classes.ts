/** From the distinct labels of a length column to adjoining classes. */
import { bisectRight, mode, quantileSorted } from 'd3-array'
import { formatShort, plural } from '../../format'
import type { Classes } from '../types'
import type { ClassLabel } from './class-text'
import { LIMITS } from './limits'
import { tidy } from './number-text'
import { type Session, Unreadable } from './session'
import type { ImportSettings } from './types'

export interface Classified {
  classes: Classes
  /** For each label, the length that stands for it. */
  lengths: number[]
}

export interface ClassOptions {
  label: NonNullable<ImportSettings['label']>
  /** The labels are the lengths of single fish. */
  single: boolean
  /** Where a length is to be found, for a message. */
  locate(label: ClassLabel): string
}

const NUDGE = 1e-7
const distinct = (values: number[]): number[] => [...new Set(values)].sort((a, b) => a - b)
const gapsOf = (values: number[]): number[] => values.slice(1).map((value, i) => Number((value - values[i]).toFixed(8)))
const isMultiple = (value: number, step: number): boolean => Math.abs(value / step - Math.round(value / step)) < 1e-6
const divisor = (a: number, b: number): number => (b > 0 ? divisor(b, a % b) : a)
export const commonStep = (values: number[]): number =>
  values.reduce((step, value) => divisor(step, Math.round(value * 1e6)), 0) / 1e6

export function classIndexOf({ edges }: Classes, length: number): number {
  return Math.max(0, Math.min(edges.length - 2, bisectRight(edges, length + NUDGE) - 1))
}

function checkCount(count: number, width: number, labels: ClassLabel[], options: ClassOptions): void {
  if (count <= LIMITS.classes) return
  const longest = labels.reduce((most, label) => (label.at > most.at ? label : most))
  throw new Unreadable(
    `Classes of ${formatShort(width)} up to the length ${longest.at} ${options.locate(longest)} would number ${plural(Math.round(count), 'class', 'classes').split(' ')[0]}, past the limit of ${plural(LIMITS.classes, 'class', 'classes')}. Correct or exclude that row, or use wider classes.`,
    'classWidth',
  )
}

const lattice = (from: number, width: number, count: number): number[] =>
  Array.from({ length: count + 1 }, (_, i) => Number((from + i * width).toFixed(8)))

/** The step to which lengths were recorded, or a round one where they were not rounded. */
function resolutionOf(values: number[], single: boolean): number {
  const step = commonStep(gapsOf(values)) || 1
  // A few fish that happen to differ by 7 cm were still measured to the centimetre.
  const sparse = single && values.length < 6
  const found = sparse ? commonStep([...values, 1]) : step
  const span = (quantileSorted(values, 0.98) ?? 0) - (quantileSorted(values, 0.02) ?? 0)
  // Large fish measured to a tenth of a millimetre would have too many classes, though none of them is a stray.
  const most = values[values.length - 1]
  const tooFine =
    values.length >= 10 && (most - values[0]) / found >= LIMITS.classes && most < 2 * (quantileSorted(values, 0.8) ?? 0)
  return tooFine || (found < 0.01 - NUDGE && span / found > 2000) ? 10 ** Math.ceil(Math.log10(span / 1000)) : found
}

/** Long runs of one gap after another, each wider, are wider classes and not absent ones. */
function widens(gaps: number[]): boolean {
  const widths = distinct(gaps)
  const longRuns =
    widths.length > 1 && widths.length < 5 && widths.every((width) => gaps.filter((gap) => gap === width).length >= 4)
  return longRuns && gaps.every((gap, i) => i === 0 || gap >= gaps[i - 1])
}

/** Classes of changing width, each starting where the last ends. */
function unevenEdges(values: number[], label: ClassOptions['label']): number[] {
  const gaps = gapsOf(values)
  if (label === 'lower') return [...values, tidy(values[values.length - 1] + gaps[gaps.length - 1])]
  if (label === 'upper') return [tidy(values[0] - gaps[0]), ...values]
  const edges = [values[0] - gaps[0] / 2]
  for (const value of values) edges.push(tidy(2 * value - edges[edges.length - 1]))
  const widths = gapsOf(edges)
  const steady = widths.every((width, i) => width > 0 && (i < 2 || width >= widths[i - 1] - NUDGE))
  return steady
    ? edges
    : [
        edges[0],
        ...gaps.map((gap, i) => tidy(values[i] + gap / 2)),
        tidy(values[values.length - 1] + gaps[gaps.length - 1] / 2),
      ]
}

function overlap(label: ClassLabel, options: ClassOptions): Unreadable {
  return new Unreadable(
    `The class at ${label.at} ${options.locate(label)} overlaps another. Correct it, or import each set of classes from a file of its own.`,
  )
}

function fromNumbers(labels: ClassLabel[], options: ClassOptions, session: Session): Classified {
  const closed = distinct(labels.filter(({ type }) => type === 'bare').map(({ at }) => at))
  if (closed.length === 0) throw new Unreadable('Every length class is open. Give at least one with both edges.')
  const [least, most] = [closed[0], closed[closed.length - 1]]
  const { classWidth } = session.given
  const gaps = gapsOf(closed)
  if (most > 1e9) checkCount(most, 1, labels, options)
  let step = resolutionOf(closed, options.single)
  if (classWidth && (closed.length === 1 || (classWidth < step && isMultiple(step, classWidth)))) step = classWidth
  const runs = gaps.filter((gap, i) => Math.abs(gap - gaps[i - 1]) < 0.05 * gap).length
  const offLattice = runs > 0 && gaps.every((gap) => gap > step + NUDGE) && runs >= gaps.length / 2
  const uneven = !options.single && !classWidth && (offLattice || widens(gaps))
  const [firstGap, lastGap] = uneven ? [gaps[0], gaps[gaps.length - 1]] : [step, step]
  const positions = labels.map((label) => {
    const { type, at } = label
    if (type === 'bare') return at
    if (type === 'below' ? at > least + NUDGE : at < most - NUDGE) throw overlap(label, options)
    const steps = Math.max(
      1,
      Math.floor(Math.abs(at - (type === 'below' ? least : most)) / (type === 'below' ? firstGap : lastGap) + NUDGE),
    )
    return tidy(type === 'below' ? least - steps * firstGap : most + steps * lastGap)
  })
  const values = distinct(positions)
  const open = { openBelow: values[0] < least, openAbove: values[values.length - 1] > most }
  if (uneven) {
    const edges = unevenEdges(values, options.label)
    session.warn(
      'uneven-classes',
      'The length classes are not all of one width. Check their edges in the table of records.',
    )
    const middle = (at: number): number =>
      options.label === 'midpoint' ? at : tidy((edges[values.indexOf(at)] + edges[values.indexOf(at) + 1]) / 2)
    return { classes: { edges, ...open }, lengths: positions.map(middle) }
  }
  const shift = { midpoint: 0, lower: step / 2, upper: -step / 2 }[options.label]
  const onLattice = gaps.every((gap) => isMultiple(gap, step))
  const from = onLattice ? values[0] + shift - step / 2 : Math.floor(values[0] / step) * step
  const lengths = positions.map((at) => (onLattice && shift ? tidy(at + shift) : at))
  const count = Math.floor((values[values.length - 1] + (onLattice ? shift : 0) - from) / step + NUDGE) + 1
  checkCount(count * Math.min(1, step / (classWidth ?? step)), classWidth ?? step, labels, options)
  // Too many to list, but about to be regrouped: only the ends and the step matter.
  const edges = count > LIMITS.classes ? [from, from + step, from + count * step] : lattice(from, step, count)
  return { classes: { edges, ...open }, lengths }
}

function fromRanges(labels: ClassLabel[], options: ClassOptions, session: Session): Classified {
  const all = labels.filter((label) => label.type === 'range').sort((a, b) => a.at - b.at)
  const ranges = all.filter(({ at, to }, i) => at !== all[i - 1]?.at || to !== all[i - 1].to)
  const between = ranges.slice(1).map(({ at }, i) => Number((at - ranges[i].to).toFixed(8)))
  // 10–14, 15–19 and 10–14.9, 15–19.9 name the last length that belongs, not the edge.
  const least = between.reduce((a, b) => Math.min(a, b), Infinity)
  const slack =
    [1, 0.5, 0.1, 0.01, 0.001].includes(least) && (least < ranges[0].to - ranges[0].at || between.length > 1)
      ? least
      : 0
  const endOf = (to: number): number => tidy(to + slack)
  if (slack)
    session.note(
      `The class ${ranges[0].at}–${ranges[0].to} is taken to run up to ${endOf(ranges[0].to)}, where the next starts.`,
    )
  const width = mode(ranges.map(({ at, to }) => tidy(endOf(to) - at)))
  const edges = [ranges[0].at]
  const extendTo = (edge: number): void => {
    const from = edges[edges.length - 1]
    if (edge <= from + NUDGE) return
    const count = isMultiple(edge - from, width) ? Math.round((edge - from) / width) : 1
    checkCount(edges.length - 1 + count, width, labels, options)
    edges.push(...lattice(from, (edge - from) / count, count).slice(1))
  }
  for (const range of ranges) {
    if (range.at < edges[edges.length - 1] - NUDGE) throw overlap(range, options)
    extendTo(range.at)
    edges.push(endOf(range.to))
  }
  checkCount(edges.length - 1, width, labels, options)
  // A bare number after the last range is the start of an open class.
  const isAbove = ({ type, at }: ClassLabel): boolean =>
    type === 'above' || (type === 'bare' && at >= endOf(ranges[ranges.length - 1].to))
  const [below, above] = [labels.find(({ type }) => type === 'below'), labels.find(isAbove)]
  if (below) {
    if (below.at > edges[0] + NUDGE) throw overlap(below, options)
    if (below.at < edges[0] - slack - NUDGE) edges.unshift(below.at)
    edges.unshift(Math.max(0, tidy(edges[0] - width)))
  }
  if (above) {
    if (above.at < edges[edges.length - 1] - slack - NUDGE) throw overlap(above, options)
    extendTo(above.at)
    edges.push(tidy(edges[edges.length - 1] + width))
  }
  const classes = { edges, openBelow: Boolean(below), openAbove: Boolean(above) }
  const lengths = labels.map((label) => {
    const index = label.type === 'below' ? 0 : isAbove(label) ? edges.length - 2 : classIndexOf(classes, label.at)
    return tidy((edges[index] + edges[index + 1]) / 2)
  })
  return { classes, lengths }
}

/** Joins whole classes into wider ones, starting as near to a multiple of the new width as their edges allow. */
function regroup({ classes, lengths }: Classified, width: number, single: boolean): Classified {
  const { edges, openBelow, openAbove } = classes
  const step = tidy(edges[1 + Number(openBelow)] - edges[Number(openBelow)])
  if (Math.abs(step - width) < NUDGE && gapsOf(edges).every((gap) => Math.abs(gap - width) < NUDGE))
    return { classes, lengths }
  const [first, last] = [edges[Number(openBelow)], edges[edges.length - 1 - Number(openAbove)]]
  // Single fish that were measured finely are simply sorted into round classes.
  const round = single && (step <= width / 5 + NUDGE || !isMultiple(width, step))
  const offset = round ? 0 : first - Math.ceil(first / step - NUDGE) * step
  const inward = round ? step / 2 : 0
  const from =
    (openBelow
      ? Math.ceil((first - offset) / width - NUDGE) - 1
      : Math.floor((first + inward - offset) / width + NUDGE)) *
      width +
    offset
  const span = (last - inward - from) / width
  const wider = lattice(
    from,
    width,
    Math.max(1, openAbove || round ? Math.floor(span + NUDGE) + 1 : Math.ceil(span - NUDGE)),
  )
  const own = new Set(edges.map((edge) => edge.toFixed(6)))
  if (
    (!single && !isMultiple(width, step)) ||
    (!single && edges.length > 3 && wider.some((edge) => edge > first && edge < last && !own.has(edge.toFixed(6))))
  ) {
    const choices = [1, 2, 3, 4, 5].map((times) => String(tidy(times * step))).map((value) => ({ value, label: value }))
    throw new Unreadable(
      `Classes of ${formatShort(width)} would split those of the file, which are ${formatShort(step)} wide. Choose a width that joins whole classes.`,
      'classWidth',
      choices,
    )
  }
  const joined = { ...classes, edges: wider }
  const middle = (length: number): number => tidy(wider[classIndexOf(joined, length)] + width / 2)
  return { classes: joined, lengths: single ? lengths : lengths.map(middle) }
}

export function classify(labels: ClassLabel[], options: ClassOptions, session: Session): Classified {
  const ranged = labels.some(({ type }) => type === 'range')
  const found = ranged ? fromRanges(labels, options, session) : fromNumbers(labels, options, session)
  const { classWidth } = session.given
  return classWidth ? regroup(found, classWidth, options.single && !ranged) : found
}

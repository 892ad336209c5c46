/** From the data and the options to each group's sample, with the corrections for how it was taken and read. */
import { checkedAges } from '../../analysis/age-checks'
import { groupsOf } from '../../analysis/groups'
import type { Inputs } from '../../analysis/method'
import { filter } from '../../data/select'
import type { AgeData, LengthData } from '../../data/types'
import { convertLength } from '../../data/units'
import { InputError } from '../../errors'
import { doubt, type Finding, note } from '../../findings'
import { formatShort, plural } from '../../format'
import { sum } from '../../numerics/descriptive'
import { misreadingOf } from './ageing-error'
import type { Birthday } from './birthday'
import { dated } from './dates'
import { combined, type Inclusion, selectionSteps, sharesAged, trueEdge } from './inclusion'
import type { AgeValues } from './options'
import { type AgedFish, type Sample, sampleOf } from './sample'
import {
  dependsOnLength,
  likeliestWidth,
  type Measured,
  quotaOf,
  resolutionOf,
  type Strata,
  strataOf,
} from '../../population/aged-subsample'

export interface Prepared {
  data: AgedFish
  samples: Sample[]
  /** Of all the groups together, where the choice of fish for ageing is corrected for. */
  strata?: Strata
  selection?: { L50: number; L95: number }
  ageingCv?: number
  birthday?: Birthday
  proposed: Record<string, number | boolean>
  findings: Finding[]
}

function selectionOf(
  { links: { selection }, data: [{ unit }] }: Inputs<'ages'>,
  { sl50, sl95 }: AgeValues,
): Prepared['selection'] {
  if (selection) {
    const { L50, L95 } = selection.parameters
    const own = (length: number): number => (selection.unitKnown ? convertLength(length, selection.unit, unit) : length)
    return { L50: own(L50), L95: own(Math.max(L95, 1.001 * L50)) }
  }
  if (sl50 === undefined && sl95 === undefined) return undefined
  if (sl50 !== undefined && sl95 !== undefined && sl95 > sl50) return { L50: sl50, L95: sl95 }
  throw new InputError(
    'A selection curve needs SL50 and a greater SL95. For a knife edge, give a minimum size.',
    'sl95',
  )
}

/** Each group's own measured fish, if the measured fish can be told apart as the aged ones are. */
function measuredByGroup(measured: LengthData, options: AgeValues): Map<string, LengthData> {
  const column = measured.attributes.find(({ name }) => name.toLowerCase() === options.by?.toLowerCase())
  const blank = column?.codes.filter((code) => column.levels[code] === '').length ?? measured.size
  const by = blank < 0.1 * measured.size ? options.by : undefined
  if (by !== options.by || (options.splitAt.length > 0 && measured.columns.time.some(Number.isNaN))) return new Map()
  return new Map(groupsOf(measured, options).map(({ name, data }) => [name, data]))
}

interface Subsampling extends Pick<Prepared, 'strata' | 'proposed' | 'findings'> {
  sharesIn?(group: string, aged: AgeData): Inclusion
}

function subsamplingOf(aged: AgeData, { extra }: Inputs<'ages'>, options: AgeValues): Subsampling {
  const { length } = aged.columns
  const others = (extra.measured as LengthData | undefined) ?? aged.unaged
  const bias = 'which makes young fish seem too small and old ones too large'
  if (!others) {
    if (options.stratified)
      throw new InputError(
        'The correction needs the lengths of the fish that were not aged. Keep them in the file with a blank age, or choose the measured fish.',
        'measured',
      )
    const quota = quotaOf(length)
    const sign = aged.proportions
      ? 'This key gives shares, so every length class counts alike'
      : quota && `These fish look chosen by length (${quota.fish} to each class of ${quota.width} ${aged.unit})`
    const text = `${sign}, ${bias}. Add the fish that were measured and not aged, to the same file or as the measured fish.`
    return { proposed: {}, findings: sign ? [doubt('length-stratified', text)] : [] }
  }
  const measuredIn = ({ columns }: LengthData): Measured => ({
    lengths: columns.length,
    counts: columns.count,
    include: others !== aged.unaged,
  })
  const width = options.strataWidth ?? likeliestWidth(length, measuredIn(others))
  if (width === undefined) return { proposed: {}, findings: [] }
  if (Math.abs(length[0] / width) > 1e4)
    throw new InputError('These length classes are far too narrow. Widen them.', 'strataWidth')
  const strata = strataOf(length, measuredIn(others), width)
  const chosen = dependsOnLength(strata)
  const proposed = { stratified: chosen || options.strataWidth !== undefined, strataWidth: width }
  const share = `The ${plural(aged.size, 'aged fish', 'aged fish')} were chosen by length from ${formatShort(sum(strata.measured))} measured`
  if (!(options.stratified ?? proposed.stratified)) {
    const remedy = { label: 'Correct for it', options: { stratified: null } }
    return { proposed, findings: chosen ? [doubt('length-stratified', `${share}, ${bias}.`, remedy)] : [] }
  }
  const groups = measuredByGroup(others, options)
  const sharesIn = (group: string, own: AgeData): Inclusion => {
    const theirs = groups.get(group)
    return sharesAged(theirs ? strataOf(own.columns.length, measuredIn(theirs), width) : strata, length)
  }
  const text = `${share}. The fit allows for the share that was aged in each class of ${formatShort(width)} ${aged.unit}.`
  return { strata, sharesIn, proposed, findings: chosen ? [note('length-stratified', text)] : [] }
}

export function prepare(inputs: Inputs<'ages'>, options: AgeValues): Prepared {
  const [given] = inputs.data
  const { minLength } = options
  const subsampling = subsamplingOf(given, inputs, options)
  const aged = checkedAges({ ...given, twin: undefined, unaged: undefined }, options.maxAge)
  const findings = [...aged.findings, ...subsampling.findings]
  const large = minLength === undefined ? aged.data : filter(aged.data, (i) => aged.data.columns.length[i] >= minLength)
  if (large.size === 0)
    throw new InputError(`Every fish is under the minimum size. Lower it: it is in ${given.unit}.`, 'minLength')
  if (large.size < aged.data.size)
    findings.push(
      note(
        'skipped',
        `${plural(aged.data.size - large.size, 'fish is', 'fish are')} under the minimum size, and left out.`,
      ),
    )
  const { fish, birthday, ...dating } = dated(large, options)
  findings.push(...dating.findings)
  const index = new Float64Array(fish.size)
  for (let i = 0; i < index.length; i++) index[i] = i
  const data = { ...fish, columns: { ...fish.columns, index } }

  const { length } = given.columns
  const selection = selectionOf(inputs, options)
  const gear = [
    ...(minLength === undefined
      ? []
      : [{ edges: [trueEdge(minLength, resolutionOf(length), length[0])], chances: [0, 1] }]),
    ...(selection ? [selectionSteps(selection.L50, selection.L95)] : []),
  ]
  const ageingCv = inputs.links.ageingError?.cv ?? options.ageingCv
  const samples = groupsOf(data, options).map(({ name, data: own }) =>
    sampleOf(name, own, {
      inclusion: combined([...gear, ...(subsampling.sharesIn ? [subsampling.sharesIn(name, own)] : [])]),
      misreading: ageingCv ? misreadingOf(own.columns.read ?? own.columns.age, ageingCv) : undefined,
    }),
  )
  const proposed = { ...subsampling.proposed, ...dating.proposed }
  return { data, samples, strata: subsampling.strata, selection, ageingCv, birthday, proposed, findings }
}

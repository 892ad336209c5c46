import type { LengthData } from '../../data/types'
import { InputError } from '../../errors'
import { formatShort, listOf } from '../../format'
import { drawsOf } from '../../growth/growth'
import type { GrowthEstimate } from '../../growth/types'
import { sum } from '../../numerics/descriptive'
import { spreadOf, type Spread } from '../../numerics/resample'
import { type Sampling, samplingOf, samplingOfPart } from '../../analysis/haul-options'
import { classesFor } from '../../analysis/plus-group'
import { countsByClass, effectiveSize, fishIn, groupsWithFish, sizeFindings, yearsOf } from '../../analysis/strata'
import { countsByHaul, widened } from '../../inference/hauls'
import { STEADY_NEEDS } from '../../population/steady-state'
import { growthFindings, type Measured } from '../../present/carried-error'
import { growthInput } from '../../analysis/growth-input'
import { EDGE_TOLERANCE } from '../../present/class-range'
import type { Finding } from '../../findings'
import type { Context, Inputs } from '../../analysis/method'
import type { Values } from '../../analysis/option-types'
import { bootstrap, type Replicates, type Resampled } from './bootstrap'
import { fitLengths, isStraight, sizeByScatter, type Design, type Tails, type Wetherall } from './model'
import type { OPTIONS } from './options'
import { rangeOf } from './range'
import { type Stock, withVariedLinf } from './varied'

export type Quantity = 'Linf' | 'ZK' | 'Z' | 'relativeZ'

export interface Sample extends Resampled {
  /** null for the pooled sample, and for undated fish. */
  year: number | null
  /** The fish measured, or the size that the user or the hauls give; NaN when it is not known. */
  measured: number
  tails: Tails
  line?: Wetherall
  straight: boolean
  spreads?: Partial<Record<Quantity, Spread>>
  /** The replicates that had no line. */
  failed?: number
}

export interface Result {
  data: LengthData
  design: Design
  options: Settings
  /** Whether an end of the range was proposed, and the classes that were. */
  proposed: { range: boolean; classes: Record<string, number | string> }
  sampling: Sampling
  /** The first class of the figures of large fish. */
  large: number
  pooled: Sample
  /** The dated samples. */
  years: Sample[]
  base?: Sample
  K?: number
  /** Whether the uncertainty of K is in that of Z. */
  uncertainK: boolean
  replicates: number
  /** The fish drawn in all years, where the scatter about the line makes them fewer than were counted. */
  scatterSize?: number
  /** The pooled estimates if L∞ varies among fish by this CV. */
  varied?: { cv: number } & Record<'Linf' | 'ZK' | 'Z', Measured>
  findings: Finding[]
}

/** Whether the line gives a positive, finite Z/K. */
export const isDetermined = ({ line }: Sample): boolean => line !== undefined && line.ZK > 0 && line.ZK < Infinity

export function valueOf(sample: Sample, quantity: Quantity, { K = NaN, base }: Result): number {
  if (!sample.line || !isDetermined(sample)) return NaN
  const { Linf, ZK } = sample.line
  return { Linf, ZK, Z: ZK * K, relativeZ: ZK / (base?.line?.ZK ?? NaN) }[quantity]
}

function baseOf(years: Sample[], wanted: number | undefined): Sample | undefined {
  const usable = years.filter(isDetermined)
  if (wanted === undefined) return years.length > 1 ? usable[0] : undefined
  const found = usable.find(({ year }) => year === wanted)
  if (found) return found
  const choices = usable.map(({ year }) => String(year))
  const remedy = choices.length ? `Choose ${listOf(choices, 12, 'or')}.` : 'Clear it.'
  throw new InputError(`The base year ${wanted} has no estimate of Z/K. ${remedy}`, 'baseYear')
}

function linkedGrowth(link: unknown): GrowthEstimate | undefined {
  const growth = link as GrowthEstimate | undefined
  if (!growth || growth.curve === 'vb') return growth
  throw new InputError(
    'Z/K needs the K of a single von Bertalanffy curve. Choose such an analysis, or type K.',
    'growth',
  )
}

/** A percentile interval, widened if it comes from hauls. */
function spreadIn({ hauls }: Sample, value: number, replicates: number[]): Spread {
  return hauls ? widened(value, spreadOf(replicates), hauls.df, 0) : spreadOf(replicates)
}

const timesK = (ZK: number[], K: number[]): number[] => ZK.map((value, i) => value * K[i % K.length])

function withSpreads(sample: Sample, result: Result, { Linf, ZK }: Replicates, K: number[], base?: Replicates): void {
  sample.failed = ZK.filter(Number.isNaN).length
  if (!isDetermined(sample)) return
  const spread = (name: Quantity, values: number[]): Spread => spreadIn(sample, valueOf(sample, name, result), values)
  sample.spreads = {
    Linf: spread('Linf', Linf),
    ZK: spread('ZK', ZK),
    Z: spread('Z', timesK(ZK, K)),
    relativeZ:
      base && base.ZK !== ZK
        ? spread(
            'relativeZ',
            ZK.map((value, i) => value / base.ZK[i]),
          )
        : undefined,
  }
}

/** Each takes a search, so fewer are used than for the line itself. */
const VARIED_REPLICATES = 300

function variedOf(
  { pooled, design, K = NaN }: Result,
  cv?: number,
  drawn?: Replicates,
  drawnK = [K],
): Result['varied'] {
  if (cv === undefined || !pooled.line || !isDetermined(pooled)) return undefined
  const best = withVariedLinf(pooled.line, cv, design)
  const stocks = (drawn && best.ZK > 0 ? drawn.ZK : []).slice(0, VARIED_REPLICATES).map((ZK, i): Stock => {
    const fitted = { Linf: drawn!.Linf[i], ZK }
    return ZK > 0 && ZK < Infinity ? withVariedLinf(fitted, cv, design) : fitted
  })
  const measured = (value: number, values: number[]): Measured => ({ value, ...spreadIn(pooled, value, values) })
  const ZK = stocks.map((one) => one.ZK)
  return {
    cv,
    Linf: measured(
      best.Linf,
      stocks.map((one) => one.Linf),
    ),
    ZK: measured(best.ZK, ZK),
    Z: measured(best.ZK * K, timesK(ZK, drawnK)),
  }
}

type Settings = Values<typeof OPTIONS>

/** The years, and last the pooled sample. */
function samplesIn(data: LengthData, design: Design, sampling: Sampling, options: Settings): Sample[] {
  const strata = yearsOf(data).filter((one) => fishIn(one.data) > 0)
  return [...strata, { year: null, data }].map(({ year, data: own }, at): Sample => {
    const { hauls, n } = samplingOfPart(own, data, sampling, options)
    const measured = options.sampleSize !== undefined && at === strata.length ? n * strata.length : n
    const counts = countsByClass(own)
    const { tails, line } = fitLengths(counts, design)
    const effective = hauls ? (sampling.effectiveSize * fishIn(own)) / fishIn(data) : measured
    const straight = !line || isStraight(tails, design, line, effective)
    const size = hauls || options.sampleSize !== undefined ? measured : sizeByScatter(tails, design, measured)
    return { year, counts, measured, size, hauls, byHaul: hauls && countsByHaul(own, hauls), tails, line, straight }
  })
}

function largeClass({ edges, first }: Design, counts: number[], from?: number): number {
  const index = from === undefined ? first : edges.findIndex((edge) => edge >= from - EDGE_TOLERANCE)
  if (index >= 0 && sum(counts.slice(index)) > 0) return index
  throw new InputError(`No class from ${formatShort(from)} up holds fish. Give a lower length.`, 'largeFrom')
}

export async function run(inputs: Inputs<'lengths'>, options: Settings, context: Context<Result>): Promise<Result> {
  const { from, to, sampleSize } = options
  const skipped = groupsWithFish(inputs.data[0]).findings
  const own = from !== undefined || to !== undefined
  const { data, plus, ...classed } = classesFor(inputs.data[0], { ...options, own }, STEADY_NEEDS)
  const counts = countsByClass(data)
  const range = rangeOf(data.classes, counts, effectiveSize(data, undefined), from, to)
  const design = { edges: data.classes.edges, ...range, weighted: options.weighted, plus }
  const sampling = samplingOf(data, options)
  const samples = samplesIn(data, design, sampling, options)
  const pooled = samples[samples.length - 1]
  const years = samples.filter(({ year }) => year !== null)
  const parts = samples.slice(0, -1)
  const scattered = !pooled.hauls && parts.some(({ size, measured }) => size < measured)
  const growth = linkedGrowth(inputs.links.growth)
  const draws = growth ? drawsOf(growth, options.bootstrap || 1, context.random('K')) : []
  const result: Result = {
    data,
    design,
    options,
    proposed: { range: from === undefined || to === undefined, classes: classed.proposed },
    sampling,
    large: largeClass(design, counts, options.largeFrom),
    pooled,
    years,
    base: baseOf(years, options.baseYear),
    K: growth?.parameters.K ?? options.k,
    uncertainK: false,
    replicates: 0,
    scatterSize: scattered ? sum(parts.map(({ size }) => size)) : undefined,
    findings: [
      ...(growth
        ? growthFindings(
            growthInput({}, growth, data),
            draws.map((parameters) => ({ ...growth, parameters })),
          )
        : []),
      ...classed.findings,
      ...skipped,
      ...(sampling.hauls ? [] : sizeFindings(data, sampleSize, 'there are no intervals')),
    ],
  }
  result.varied = variedOf(result, options.linfCv)
  if (options.bootstrap === 0 || (Number.isNaN(pooled.measured) && !pooled.hauls)) return result

  context.publish(result)
  const resampled = samples.map(({ counts, size, hauls, byHaul }) => ({ counts, size, hauls, byHaul }))
  const replicates = await bootstrap({ design, samples: resampled }, options.bootstrap, context)
  const K = draws.length ? draws.map((draw) => draw.K) : [result.K ?? NaN]
  const base = result.base && replicates[samples.indexOf(result.base)]
  samples.forEach((sample, i) => withSpreads(sample, result, replicates[i], K, base))
  const varied = variedOf(result, options.linfCv, replicates.at(-1), K)
  return { ...result, varied, replicates: options.bootstrap, uncertainK: draws.length > 0 }
}

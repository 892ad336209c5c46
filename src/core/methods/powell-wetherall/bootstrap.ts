/** The points of the line share their fish, so its own standard errors would be far too small. */
import { indices, sum } from '../../numerics/descriptive'
import { multinomialDraw } from '../../numerics/variates'
import type { Context, Task } from '../../analysis/method'
import { type Hauls, resampleHauls } from '../../inference/hauls'
import type { Random } from '../../numerics/random'
import { fitLengths, type Design } from './model'

export interface Resampled {
  counts: number[]
  /** The independent fish to draw, where there are no hauls. */
  size: number
  hauls?: Hauls
  byHaul?: Float64Array[]
}

interface Shared {
  design: Design
  /** The years, and last the pooled sample. */
  samples: Resampled[]
}

/** One value a replicate; NaN where a replicate has no line. */
export interface Replicates {
  Linf: number[]
  ZK: number[]
}

const BATCH = 100

/** Fish below the range do not touch the line, so they are drawn as one class. */
function drawerOf({ counts, size, hauls, byHaul }: Resampled, first: number): (random: Random) => Float64Array {
  const weights = counts.map((one, i) => (i >= first ? one : i === 0 ? sum(counts.slice(0, first)) : 0))
  const raising = sum(counts) / size
  if (!hauls || !byHaul) return (random) => multinomialDraw(size, weights, random).map((fish) => raising * fish)
  return (random) => {
    const drawn = new Float64Array(counts.length)
    resampleHauls(hauls, random).forEach((weight, haul) => {
      if (weight > 0) for (let i = first; i < drawn.length; i++) drawn[i] += weight * byHaul[haul][i]
    })
    return drawn
  }
}

/** Each year is resampled on its own. The pooled sample is their sum, unless it has hauls and several years. */
export const bootstrapTask: Task<Shared, number, Replicates[]> = {
  name: 'powell-wetherall-bootstrap',
  run({ design, samples }, count, random) {
    const results = samples.map((): Replicates => ({ Linf: [], ZK: [] }))
    const drawers = samples.map((sample) => drawerOf(sample, design.first))
    for (let replicate = 0; replicate < count; replicate++) {
      const summed = new Float64Array(design.edges.length - 1)
      samples.forEach(({ hauls }, at) => {
        const pooled = at === samples.length - 1
        const drawn = pooled && (!hauls || at === 1) ? summed : drawers[at](random)
        if (!pooled) for (let i = 0; i < drawn.length; i++) summed[i] += drawn[i]
        const { line } = fitLengths(drawn, design)
        results[at].Linf.push(line?.Linf ?? NaN)
        results[at].ZK.push(line?.ZK ?? NaN)
      })
    }
    return results
  },
}

export async function bootstrap(shared: Shared, count: number, context: Pick<Context, 'map'>): Promise<Replicates[]> {
  const sizes = indices(Math.ceil(count / BATCH)).map((batch) => Math.min(BATCH, count - batch * BATCH))
  const batches = await context.map(bootstrapTask, shared, sizes, { label: 'Bootstrap' })
  return batches[0].map((_, sample) => ({
    Linf: batches.flatMap((batch) => batch[sample].Linf),
    ZK: batches.flatMap((batch) => batch[sample].ZK),
  }))
}

/** The analyses that suit a stock's data, each chained to the best of those before it. */
import type { RawValues } from '../analysis/option-types'
import type { Overview } from '../data/overview-types'
import { valueIn } from './quantities'
import { type Answers, type Held, holderOf, statisticOf } from './questions'
import { bestGrowth, type Fitted, hasDome, isUsable } from './sources'

/** Adds an analysis to the project and fits it. One that fails gives nothing, and the rest go on. */
export type Step = (method: string, name: string, data: Held[], options?: RawValues) => Promise<Fitted | undefined>

/** What is assumed when nothing tells of natural mortality: Jensen's (1996) ratio, with its spread among stocks. */
export const ASSUMED = { mk: 1.5, mCv: 0.5 }
/** Fewer aged fish say little of longevity. */
const AGED_FOR_LONGEVITY = 100
/** K times the age at which a fish has reached 92% of L∞. */
const GROWN = 2.5

const link = (name: string, fitted: Fitted | undefined): RawValues =>
  isUsable(fitted) ? { [name]: fitted.analysis.id } : {}

/** Eggs are what count, so the females' curve is handed on where the sexes are known. */
function femalesOf({ roles, attributes }: Overview): RawValues {
  const levels = attributes.find(({ name }) => name === roles?.sex)?.levels ?? []
  const females = levels.find(({ value }) => /^(f|fem\w*|fêm\w*|hembras?|♀)$/i.test(value))
  return females ? { by: roles?.sex, handOn: females.value } : {}
}

async function maturityOf(step: Step, all: Held[], { l50, l95 }: Answers): Promise<RawValues | undefined> {
  if (l50 !== undefined) return { l50, ...(l95 !== undefined && { l95 }) }
  const staged = holderOf(all, 'lengths', ({ roles }) => roles?.maturity)
  const fitted = staged && (await step('maturity', 'Maturity', [staged], femalesOf(staged.overview)))
  return isUsable(fitted) ? link('maturity', fitted) : undefined
}

export function oldestIn(all: Held[]): number | undefined {
  const enough = all.filter((one) => Number(statisticOf(one, 'aged') ?? statisticOf(one, 'fish')) >= AGED_FOR_LONGEVITY)
  const oldest = Math.max(...enough.map((one) => Number(statisticOf(one, 'maxAge') ?? 0)))
  return oldest > 0 ? oldest : undefined
}

/**
 * Where the oldest fish aged are still growing fast, fishing or the sampling has cut the ages short, and the M that they
 * give is nearer Z. Such a stock would look unfished.
 */
function longevityIn(all: Held[], byAges: Fitted | undefined): number | undefined {
  const oldest = oldestIn(all)
  if (!oldest || !byAges) return oldest
  return isUsable(byAges) && oldest * (valueIn(byAges, 'K')?.value ?? 0) > GROWN ? oldest : undefined
}

async function naturalMortalityOf(step: Step, { m, mk, maxAge }: Answers): Promise<RawValues | undefined> {
  if (m !== undefined || mk !== undefined) return m === undefined ? { mk } : { m }
  const fitted = maxAge ? await step('natural-mortality', 'Natural mortality', [], { maxAge }) : undefined
  return isUsable(fitted) ? link('naturalMortality', fitted) : undefined
}

export async function followPlan(step: Step, all: Held[], answers: Answers): Promise<void> {
  const [ages, tags, numbers] = (['ages', 'tags', 'numbersAtAge'] as const).map((kind) => holderOf(all, kind))
  // A file of aged fish alone was seldom taken at random from the catch.
  const lengths = all.filter((one) => one.overview.kind === 'lengths' || statisticOf(one, 'unaged'))
  const catches = holderOf(lengths, 'lengths')
  const weighed = holderOf(all, 'lengths', ({ roles }) => roles?.weight)
  const reread = holderOf(all, 'table', ({ roles }) => roles?.readers)

  const weight = weighed && (await step('length-weight', 'Length–weight', [weighed]))
  const maturity = await maturityOf(step, all, answers)
  if (reread) await step('age-readers', 'Agreement of age readers', [reread])
  const told = await naturalMortalityOf(step, answers)
  const byAges = ages && (await step('length-at-age', 'Growth from ages', [ages]))
  const natural =
    answers.maxAge === undefined
      ? (told ?? (await naturalMortalityOf(step, { maxAge: longevityIn(all, byAges) })))
      : told

  const { linf, k } = answers
  const curves = [
    byAges,
    tags && (await step('tag-growth', 'Growth from tags', [tags])),
    tags &&
      (await step(
        'joint-growth',
        ages ? 'Growth from ages and tags' : 'Growth from tags, fish differing',
        ages ? [tags, ages] : [tags],
      )),
  ]
  let cohorts: Fitted | undefined
  if (catches && Number(statisticOf(catches, 'samples')) > 1) {
    const aged =
      ages && ages !== catches && ages.overview.kind === 'ages' && catches.overview.kind === 'lengths' ? [ages] : []
    const fixed = linf === undefined ? {} : { fix: [`Linf=${linf}`, `K=${k}`] }
    cohorts = await step('cohorts', 'Cohort model', [catches, ...aged], { ...natural, ...fixed })
    curves.push(cohorts ?? (linf === undefined ? await step('elefan', 'ELEFAN', [catches]) : undefined))
  }
  // An unsupported curve is chained too: its verdict travels with it, and next year's data may mend it.
  const best = bestGrowth(curves.filter((one) => one !== undefined))
  const growth = linf === undefined ? best && { growth: best.analysis.id } : { linf, k }

  const atAge = numbers ?? (catches ? undefined : ages)
  if (atAge && !(Number(statisticOf(atAge, 'maxAge')) < 2)) await step('catch-curve', 'Catch curve from ages', [atAge])
  if (!catches) return
  if (!growth) return void (await step('powell-wetherall', 'Powell–Wetherall', [catches]))
  await step('catch-curve', 'Catch curve from lengths', [catches], growth)
  if (!maturity) return
  const life = { ...growth, ...(natural ?? ASSUMED), ...maturity }
  const eggs = { ...life, ...link('lengthWeight', weight) }
  // The cohort model's Z and selection hold only with its own curve, and a dome is not handed on.
  const id = (linf !== undefined || best === cohorts) && !hasDome(cohorts) && cohorts?.analysis.id
  if (id) await step('per-recruit', 'Spawning potential from cohorts', [], { ...eggs, selection: id, mortality: id })
  await step('lbspr', 'Spawning potential', [catches], eggs)
  await step('length-indicators', 'Length indicators', [catches], life)
}

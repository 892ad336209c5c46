/**
 * Whole ages of fish caught through the year. The youngest age is caught only late in its year, once the gear holds it,
 * so as whole numbers the first two ages seem a year apart when they are not, and the curve comes out too straight.
 *
 * A fish read as r, a part f of a year after the birthday, is of age r + f. Rings do not all appear on one day: if that
 * day has an SD of s, the fish is a year older with chance Φ(−f / s), and a year younger with chance Φ((f − 1) / s).
 */
import { decimalYear } from '../../data/calendar'
import { take } from '../../data/select'
import type { AgeData } from '../../data/types'
import { growthOf } from '../../growth/growth'
import { timeOfYear } from '../../numerics/circular'
import { indices, lowest, sum } from '../../numerics/descriptive'
import { normalCdf, normalDensity } from '../../numerics/distributions'
import { fitModel } from './fit'
import { modelOf } from './model'
import { sampleOf } from './sample'

export interface Birthday {
  month: number
  /** s, in months. */
  spread: number
}

const SPREADS = [0, 0.5, 1, 1.5, 2]
/** In log-likelihood: what the dates must gain to be used, and within what a plainer birthday is as good as the best. */
const GAIN = { clear: 5, slight: 2 }
/** No fish is moved to an age that its date makes less likely than this: it stays an outlier. */
const LEAST_CHANCE = 0.002
/** A floor on the density, in SDs, so that no misread fish decides the birthday. */
const STRAY = 1e-4
/** Enough to find the birthday. */
const MOST_FISH = 1500
const FEWEST_FISH = 30
const ROUNDS = 3

const since = (date: number, month: number): number => timeOfYear(date - decimalYear(Math.floor(date), month, 1))

/** The density of a length at an age, about the plain curve through the fish at these ages. */
type Density = (length: number, age: number) => number

function densityOf(fish: AgeData, ages: Float64Array): Density {
  // To the week, since the time of a fit goes with the number of distinct ages.
  const data = { ...fish, columns: { ...fish.columns, age: ages.map((age) => Math.round(52 * age) / 52) } }
  const [values] = fitModel(modelOf(data, { curve: 'vb', error: 'constant' }), [sampleOf('', data)], {}).values
  const { lengthAt } = growthOf({ curve: 'vb', parameters: values })
  return (length, age) => (normalDensity((length - lengthAt(age)) / values.sigma) + STRAY) / values.sigma
}

const sharpAges = ({ columns: { age, time } }: AgeData, month: number): Float64Array =>
  age.map((rings, i) => rings + since(time[i], month))

/** Each fish's likeliest age, and the negative log-likelihood of all the lengths. */
function weigh(fish: AgeData, { month, spread }: Birthday, density: Density): { ages: Float64Array; value: number } {
  const { length } = fish.columns
  let value = 0
  const ages = sharpAges(fish, month).map((age, i) => {
    const part = age % 1
    const other = part < 0.5 ? age + 1 : age - 1
    const chance = spread > 0 && other > 0 ? normalCdf((-12 * Math.min(part, 1 - part)) / spread) : 0
    const stays = (1 - chance) * density(length[i], age)
    const moves = chance < LEAST_CHANCE ? 0 : chance * density(length[i], other)
    value -= Math.log(stays + moves)
    return moves > stays ? other : age
  })
  return { ages, value }
}

function thinned(fish: AgeData): AgeData {
  const count = Math.min(fish.size, MOST_FISH)
  return take(
    { ...fish, attributes: [] },
    indices(count).map((i) => Math.floor((i * fish.size) / count)),
  )
}

/** The curve and the ages of the fish caught about the birthday, each fitted to the other in turn. */
function settled(fish: AgeData, birthday: Birthday): Density {
  let density = densityOf(fish, sharpAges(fish, birthday.month))
  for (let round = 0; birthday.spread > 0 && round < ROUNDS; round++)
    density = densityOf(fish, weigh(fish, birthday, density).ages)
  return density
}

export const exactAges = (fish: AgeData, birthday: Birthday): Float64Array =>
  birthday.spread > 0 ? weigh(fish, birthday, settled(thinned(fish), birthday)).ages : sharpAges(fish, birthday.month)

/** The birthday under which the lengths fit best, and whether they fit clearly better than with whole ages. */
export function likeliestBirthday(all: AgeData, spreads = SPREADS): Birthday & { clear: boolean } {
  const fish = thinned(all)
  const { age, length, time } = fish.columns
  const oneDate = time.every((date) => Math.abs(since(date, 1) - since(time[0], 1)) < 0.04)
  if (fish.size < FEWEST_FISH || oneDate || new Set(age).size < 2) return { month: 1, spread: spreads[0], clear: false }
  const tried = (birthday: Birthday): Birthday & { value: number } => ({
    ...birthday,
    value: weigh(fish, birthday, settled(fish, birthday)).value,
  })
  const sharp = indices(12).map((month) => tried({ month: month + 1, spread: 0 }))
  const centre = lowest(sharp).month
  const near = [-1, 0, 1].map((by) => ((centre + by + 11) % 12) + 1)
  const density = settled(fish, { month: centre, spread: 1 })
  const blurred = near.flatMap((month) =>
    spreads.filter(Boolean).map((spread) => ({ month, spread, value: weigh(fish, { month, spread }, density).value })),
  )
  const candidates = [...(spreads.includes(0) ? sharp : []), ...blurred]
  const least = lowest(candidates).value
  // Of those that fit about as well: a sharp one, and the usual 1 January, before the best.
  const [{ month, spread }] = candidates
    .filter(({ value }) => !(value > least + GAIN.slight))
    .sort(
      (a, b) =>
        Math.sign(a.spread) - Math.sign(b.spread) || Number(b.month === 1) - Number(a.month === 1) || a.value - b.value,
    )
  const whole = densityOf(fish, age)
  return { month, spread, clear: -sum(length.map((one, i) => Math.log(whole(one, age[i])))) > least + GAIN.clear }
}

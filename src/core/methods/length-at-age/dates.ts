/** Whether whole ages become exact ones, by the time since the last birthday, and what the user is told of it. */
import { MONTH_NAMES } from '../../data/calendar'
import { filter } from '../../data/select'
import type { AgeData } from '../../data/types'
import { InputError } from '../../errors'
import { doubt, type Finding, note } from '../../findings'
import { plural } from '../../format'
import { mean } from '../../numerics/descriptive'
import { type Birthday, exactAges, likeliestBirthday } from './birthday'
import type { AgeValues } from './options'
import type { AgedFish } from './sample'

interface Dated {
  fish: AgedFish
  birthday?: Birthday
  proposed: Record<string, number | boolean>
  findings: Finding[]
}

const withAges = (fish: AgeData, age: Float64Array): AgedFish => ({
  ...fish,
  columns: { ...fish.columns, read: fish.columns.age, age },
})

/** A fish with no date is as far through its year as the dated fish of its age are on average. */
function withUndated(all: AgeData, dated: AgeData, exact: Float64Array): Float64Array {
  const { age, time } = all.columns
  const parts = exact.map((one, i) => one - dated.columns.age[i])
  const partAt = (rings: number): number => mean(parts.filter((_, i) => dated.columns.age[i] === rings)) || mean(parts)
  const usual = new Map([...new Set(age)].map((rings) => [rings, partAt(rings)]))
  let next = 0
  return age.map((rings, i) => (Number.isNaN(time[i]) ? rings + usual.get(rings)! : exact[next++]))
}

function checkDates({ seasonal, useDates, birthMonth }: AgeValues, hasMonths: boolean, whole: boolean): void {
  const setting = birthMonth !== undefined ? 'birthMonth' : useDates ? 'useDates' : undefined
  if (!hasMonths && (seasonal || setting))
    throw new InputError(
      `${seasonal ? 'Seasonal growth' : 'The time since the birthday'} needs the month in which each fish was caught. Import the dates, or clear this option.`,
      seasonal ? 'seasonal' : setting,
    )
  if (!whole && birthMonth !== undefined)
    throw new InputError('These ages already hold parts of a year. Clear the month of the birthday.', 'birthMonth')
  if (useDates === false && whole && (seasonal || birthMonth !== undefined))
    throw new InputError(
      `${seasonal ? 'Seasonal growth' : 'A birthday'} needs ages that are counted to the date of capture. Clear one of the two options.`,
      'useDates',
    )
}

export function dated(data: AgeData, options: AgeValues): Dated {
  const { seasonal, birthMonth, birthSpread, fix } = options
  const { age, time } = data.columns
  const [hasMonths, whole] = [data.precision !== 'year' && !time.every(Number.isNaN), age.every(Number.isInteger)]
  checkDates(options, hasMonths, whole)
  const asked = seasonal || birthMonth !== undefined
  if (!hasMonths || !(whole || asked)) return { fish: data, proposed: {}, findings: [] }
  const kept = filter(data, (i) => !Number.isNaN(time[i]))
  const undated = plural(data.size - kept.size, 'fish has', 'fish have')
  const skipped = kept.size < data.size ? [note('skipped', `${undated} no date, and had to be left out.`)] : []
  if (!whole) return { fish: kept, proposed: {}, findings: skipped }
  if (birthMonth !== undefined) {
    const birthday = { month: birthMonth, spread: birthSpread ?? 0 }
    const proposed = { useDates: true, birthSpread: 0 }
    return { fish: withAges(kept, exactAges(kept, birthday)), birthday, proposed, findings: skipped }
  }

  const { clear, ...birthday } = likeliestBirthday(kept, birthSpread === undefined ? undefined : [birthSpread])
  // A fixed t₀ was chosen for the ages as they are written.
  const useDates = seasonal || (clear && !fix.some((one) => /^\s*t0/i.test(one)))
  const from = `1 ${MONTH_NAMES[birthday.month - 1]}`
  if (!(options.useDates ?? useDates)) {
    const text = `These fish grow between one date of capture and the next, yet their whole ages are used as given. If the youngest are caught only late in their year, L∞ is too high and K too low.`
    const remedy = { label: `Count ages from ${from}`, options: { useDates: true } }
    return { fish: data, proposed: { useDates }, findings: clear ? [doubt('whole-ages', text, remedy)] : [] }
  }
  const exact = exactAges(kept, birthday)
  const text = `Whole ages were counted on to the date of capture from ${from}, the birthday that fits the lengths best. Give the month if the readers used another.`
  return {
    fish: asked ? withAges(kept, exact) : withAges(data, withUndated(data, kept, exact)),
    birthday,
    proposed: { useDates, birthMonth: birthday.month, birthSpread: birthday.spread },
    findings: [...(asked ? skipped : []), ...(clear ? [note('whole-ages', text)] : [])],
  }
}

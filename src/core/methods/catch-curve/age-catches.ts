/** The catch by age: from aged fish, from numbers at age, or from a table with such columns. */
import { groupsOf } from '../../analysis/groups'
import { type Sampling, samplingOf } from '../../analysis/haul-options'
import { piledClass } from '../../analysis/plus-group'
import { yearsOf } from '../../analysis/strata'
import { attributeOf } from '../../data/select'
import type { AgeData, Attribute, NumbersAtAgeData, TableData } from '../../data/types'
import { InputError } from '../../errors'
import { doubt, note } from '../../findings'
import { listOf, plural } from '../../format'
import { extent, indices, sum } from '../../numerics/descriptive'
import { wholeAge } from '../../population/key-application'
import { ageClasses, type Catch, type Catches, pool } from './catches'
import type { Settings } from './options'

export type Aged = AgeData | NumbersAtAgeData | TableData

const AGE_NAME = /^(ages?|âge|edad|idade|alter)\b/i
const NUMBER_NAME = /^(n|no|num|numbers?|counts?|catch|freq|frequency|fish)$|^(numbers?|catch|count)\b/i

function columnOf(data: Aged, setting: 'ageColumn' | 'numberColumn', options: Settings): Attribute | undefined {
  const given = options[setting]
  if (given !== undefined) return attributeOf(data, given, setting)
  // In a list of aged fish, a column called "number" is as likely to be the fish's own number.
  if (data.kind !== 'table') return undefined
  const found = data.attributes.find(({ name }) => (setting === 'ageColumn' ? AGE_NAME : NUMBER_NAME).test(name))
  if (found || setting === 'numberColumn') return found
  throw new InputError('A catch curve from a table needs a column of ages, and none is named so. Choose it.', setting)
}

interface AgeRows {
  ages: Float64Array
  /** NaN where the file has none. */
  numbers: Float64Array
  /** The youngest age written as a plus group, such as "10+". */
  plus: number
}

function ageRows(data: Aged, options: Settings): AgeRows {
  const { age, count, row } = data.columns as Partial<NumbersAtAgeData['columns']> & TableData['columns']
  const number = columnOf(data, 'numberColumn', options)
  const numbers = row.map((_, i) => (number ? number.numbers[number.codes[i]] : (count?.[i] ?? 1)))
  const column = data.kind === 'ages' ? undefined : columnOf(data, 'ageColumn', options)
  if (!column)
    return { ages: age!.map(wholeAge), numbers, plus: (data as AgeData | NumbersAtAgeData).plusAge ?? Infinity }
  const { levels, numbers: plain, codes } = column
  const open = levels.map((level) => Number(/^(\d+)\s*\+$/.exec(level)?.[1]))
  const ages = Float64Array.from(codes, (code) => wholeAge(open[code] >= 0 ? open[code] : plain[code]))
  return { ages, numbers, plus: extent(Float64Array.from(codes, (code) => open[code]))[0] }
}

const isUsable = ({ ages, numbers }: AgeRows, i: number): boolean => ages[i] >= 0 && numbers[i] >= 0

/** An age whose number is missing in some years is raised by the share that the other years have of the complete ages. */
function poolAges(years: Catch[]): Catch {
  const pooled = pool(years)
  const lacking = new Set(years.flatMap(({ missing = [] }) => missing))
  if (years.length === 1 || lacking.size === 0) return pooled
  const complete = years.map(({ counts }) => sum(counts.filter((_, age) => !lacking.has(age))) || sum(counts))
  const shares = pooled.counts.map(
    (_, age) => sum(complete.filter((_, y) => !years[y].missing?.includes(age))) / sum(complete),
  )
  const counts = pooled.counts.map((count, age) => count / shares[age] || 0)
  return { ...pooled, counts, missing: [...lacking].filter((age) => shares[age] === 0) }
}

function spanOf(
  { ages, numbers, plus }: AgeRows,
  plusAge = Infinity,
): { youngest: number; last: number; open: boolean } {
  const [youngest, oldest] = extent(ages.filter((age, i) => age >= 0 && numbers[i] >= 0))
  const last = Math.min(oldest, plus, plusAge)
  if (!(last - youngest >= 2)) {
    throw new InputError(
      'A catch curve needs at least three ages in whole years, and these data have fewer. For a short-lived species, use its lengths.',
    )
  }
  if (last - youngest > 200)
    throw new InputError(`The ages run to ${oldest} years. If they are days, say so in the import settings.`)
  return { youngest, last, open: last === Math.min(plus, plusAge) }
}

export function ageCatches(data: Aged, options: Settings): Catches {
  if (data.findings.some(({ code }) => code === 'mean-lengths') && options.numberColumn === undefined)
    throw new InputError(
      'The rows are mean lengths at age, which do not say how many fish had each age. Import the numbers at age.',
    )
  const all = ageRows(data, options)
  const { youngest, last, open } = spanOf(all, options.plusAge)
  const raised = data.kind === 'numbersAtAge' && options.numberColumn === undefined && data.counts !== 'measured'
  const counted = !raised && all.numbers.every((number) => Number.isInteger(number) || Number.isNaN(number))
  const zeros = (): number[] => new Array<number>(last - youngest + 1).fill(0)

  const catchOf = (year: number | null, part: Aged, { hauls }: Partial<Sampling>, designEffect: number): Catch => {
    const rows = part === data ? all : ageRows(part, options)
    const [counts, lacking] = [zeros(), new Set<number>()]
    const byHaul = hauls && indices(hauls.count).map(() => ({ counts: zeros() }))
    rows.ages.forEach((age, i) => {
      const index = Math.min(age, last) - youngest
      if (!isUsable(rows, i)) return void (index >= 0 && age <= last && lacking.add(index))
      counts[index] += rows.numbers[i]
      if (byHaul) byHaul[hauls.of[i]].counts[index] += rows.numbers[i]
    })
    const measured = counted ? sum(counts) : NaN
    const missing = [...lacking].filter((index) => counts[index] === 0)
    return {
      year,
      counts,
      measured,
      n: options.sampleSize ?? measured / (hauls ? 1 : designEffect),
      missing,
      hauls,
      byHaul,
    }
  }
  const empty: string[] = []
  const groups = groupsOf(data, { by: options.by, splitAt: [] }).flatMap(({ name, data: own }) => {
    const sampling = own.kind === 'table' ? undefined : samplingOf(own, options)
    const parts = yearsOf(own).map(({ year, data: part }) => {
      const byHaul = sampling?.hauls && part.kind !== 'table' ? samplingOf(part, options) : {}
      return catchOf(year, part, byHaul, sampling?.designEffect ?? 1)
    })
    const years = parts.filter(({ counts }) => sum(counts) > 0)
    empty.push(...parts.filter((one) => !years.includes(one)).map(({ year }) => `${name} ${year ?? 'undated'}`.trim()))
    if (years.length === 0) return []
    const { hauls, byHaul, n } = sampling?.hauls ? catchOf(null, own, sampling, 1) : pool(years)
    return [{ name, years, pooled: { ...poolAges(years), hauls, byHaul, n }, sampling }]
  })
  if (groups.length === 0) throw new InputError('The rows chosen hold no fish. Choose other rows.')
  const unusable = indices(data.size).filter((i) => !isUsable(all, i)).length
  const findings = [
    unusable > 0 &&
      note(
        'skipped',
        `Left out, for want of an age or a number: ${plural(unusable, 'row')}. A missing number is not taken as zero.`,
      ),
    empty.length > 0 && note('skipped', `Skipped, because they hold no fish: ${listOf(empty)}.`),
    !counted &&
      options.sampleSize === undefined &&
      note(
        'no-sample-size',
        'These are raised numbers or proportions, and Chapman–Robson needs counts of fish. Give the effective sample size.',
      ),
  ].filter((finding) => finding !== false)
  return { basis: 'ages', classes: ageClasses(youngest, last, open), groups, findings }
}

/** An oldest age that is piled up is proposed as a plus group, unless the user has put it in the line. */
export function withPlusAge(catches: Catches, { to, plusAge }: Settings): Catches {
  const { classes, groups, basis } = catches
  if (basis === 'lengths' || classes.openAbove || plusAge !== undefined) return catches
  const counts = groups[0].pooled.counts.map((_, age) => sum(groups.map(({ pooled }) => pooled.counts[age])))
  const missing = groups.some(({ pooled }) => pooled.missing?.includes(counts.length - 2))
  if (missing || piledClass(classes.edges, counts, groups[0].pooled.measured > 0) !== counts.length - 1) return catches
  const age = classes.edges[counts.length - 1]
  const found = `The last age (${age}) holds far more fish than those before it lead one to expect`
  if (to !== undefined && to >= age) {
    const remedy = { label: `Take ${age} and over as a plus group`, options: { plusAge: age } }
    return {
      ...catches,
      findings: [...catches.findings, doubt('plus-group', `${found}. If it is a plus group, Z is too low.`, remedy)],
    }
  }
  const ordinary = { label: 'Take it as an ordinary age', options: { plusAge: age + 1 } }
  return {
    ...catches,
    classes: { ...classes, openAbove: true },
    proposed: { ...catches.proposed, plusAge: age },
    findings: [...catches.findings, note('plus-group', `${found}, and was taken as a plus group.`, ordinary)],
  }
}

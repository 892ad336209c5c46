/** The age of each group: proposed, unless the user has typed it or set it on the figure. */
import { InputError } from '../../errors'
import type { Growth } from '../../growth/growth'
import { indices } from '../../numerics/descriptive'
import { catchAtAge } from './catches'
import { rungsOf } from './continuity'
import { guessFirstAge } from './first-age'
import { lacksCohorts } from './fit/cohorts'
import { standsStill } from './fit/distinct'
import { rateOf } from './fit/layout'
import type { ModalOptions } from './options'
import { lastMade } from './reuse'
import { type AgedGroup, ageName, type Region, type SolvedYear, type Year } from './year-types'
import { checkName, type DayOfYear, named, phaseOf, sameName, valueFor } from './seasons/settings'

type Age = Pick<AgedGroup, 'age' | 'older'>

/** The time of a group's birthday, in the year in which it was born. */
export function birthOf({ reference }: Pick<Year, 'reference'>, age: number, birthday: DayOfYear): number {
  // A day's grace keeps a reference time on the birthday itself from falling before it in leap years.
  return Math.floor(reference - phaseOf(birthday) + 1 / 730) + phaseOf(birthday) - age
}

/** Typed ages by the year's key, or by '' for every year. */
export function typedAges(items: string[], keys: string[]): Map<string, Age[]> {
  const typed = new Map<string, Age[]>()
  for (const item of items) {
    const [name, value] = named(item)
    checkName(name, keys, 'fishing year', 'ages')
    const texts = value.split(/[/\s]+/)
    const key = keys.find((one) => sameName(one, name)) ?? ''
    const ages = [
      ...(typed.get(key) ?? []),
      ...texts.map((text) => ({ age: parseInt(text), older: text.endsWith('+') })),
    ]
    if (texts.some((text) => !/^\d+\+?$/.test(text)) || ages.some(({ age }, j) => age < ages[j - 1]?.age)) {
      throw new InputError(`Write ages in increasing order, as 1/1/2/3+ or 1986=1/1/2, not "${item}".`, 'ages')
    }
    typed.set(key, ages)
  }
  return typed
}

export function givenFirstAge(options: ModalOptions, region: string, regions: string[]): number | undefined {
  const text = valueFor(options.regionAges, region, regions, 'regionAges')
  if (text === undefined) return options.firstAge
  if (/^\d{1,2}$/.test(text)) return Number(text)
  throw new InputError(`The youngest age of a region is a whole number, as in NSW=0, not "${text}".`, 'regionAges')
}

export interface AgeSettings {
  options: ModalOptions
  birthday: DayOfYear
  typed: Map<string, Age[]>
  firstAge?: number
  curve?: Growth
  /** Weight is proportional to length to this power. */
  exponent: number
}

/** A last group that makes no peak, or stands still while the one below it grows, holds several ages. */
function isLump({ fit: { groups, endsInTail } }: SolvedYear): boolean {
  const [young, old] = groups.slice(-2)
  return old !== undefined && (endsInTail || standsStill(old, rateOf(young.line, young)))
}

const CURVE_AGES = 40
const agedYear = lastMade<SolvedYear['fit'], Year>()

export function withAges(
  years: (SolvedYear & Pick<Year, 'reference'>)[],
  { options, birthday, typed, firstAge: given, curve, exponent }: AgeSettings,
): Pick<Region, 'years' | 'firstAge' | 'agesGuessed' | 'mayBeOlder'> {
  const { reference, year: dated } = years[0]
  const sinceBirthday = dated === null ? 0.5 : reference - birthOf(years[0], 0, birthday)
  const ladder = curve && indices(CURVE_AGES).map((age) => curve.lengthAt(age + sinceBirthday, reference || undefined))
  const typedFor = ({ key }: SolvedYear): Age[] | undefined => typed.get(key) ?? typed.get('')
  const barren = lacksCohorts(years.map(({ fit }) => fit))
  const isNamed = (year: SolvedYear): boolean =>
    (year.fit.cohorts !== 'absent' && !barren) ||
    year.edited ||
    Boolean(typedFor(year)) ||
    (options.groups !== undefined && given !== undefined)
  /** The groups that each stand for one age. Those that the user counted or drew all do. */
  const singles = (year: SolvedYear): number =>
    options.groups || year.edited || typedFor(year) ? year.fit.groups.length : year.fit.resolved
  const ranked = years.some(isNamed) ? years.filter(isNamed) : years
  const placed = rungsOf(
    ranked.map((year) => ({
      year: year.year ?? 0,
      reference: year.reference,
      fit: { groups: year.fit.groups.slice(0, singles(year)), gaps: year.fit.gaps, sd: year.fit.sd },
    })),
    ladder,
  )
  const { rungs, youngest } = placed
  const guess = guessFirstAge(
    placed,
    sinceBirthday,
    (dated === null ? [] : ranked).map((year) => ({
      ...{ birthday: birthOf(year, 0, birthday), reference: year.reference },
      ...{ times: year.season.times, groups: year.fit.groups },
    })),
  )
  const firstAge = given ?? (curve ? youngest : guess.age)
  const aged = years.map((year): Year => {
    if (!isNamed(year)) {
      const groups = year.fit.groups.map((group, j) => ({ ...group, age: j + 1, older: false, unaged: true }))
      return agedYear(year.fit, year.reference, () => ({ ...year, groups, catchAtAge: [] }))
    }
    const ages = rungs[ranked.indexOf(year)].map((rung) => Math.max(0, rung - youngest + firstAge))
    const own = typedFor(year)
    const lines = year.edited ? options.edits?.[year.key].lines : undefined
    const count = year.fit.groups.length
    const groups = year.fit.groups.map((group, j): AgedGroup => {
      if (j >= ages.length)
        return { ...group, age: Math.min(ages.at(-1)! + 1, options.olderFrom ?? Infinity), older: true, tail: true }
      const last = own?.[Math.min(j, own.length - 1)]
      const beyond = own && !last?.older ? Math.max(0, j + 1 - own.length) : 0
      const edit = lines?.[group.line.source!]
      const age = edit?.age ?? (last ? last.age + beyond : ages[j])
      const byRule = (options.older && j === count - 1 && count > 1) || age >= (options.olderFrom ?? Infinity)
      const older = edit?.older ?? (byRule || (last ? last.older : j === count - 1 && !options.groups && isLump(year)))
      return { ...group, age: older ? Math.min(age, options.olderFrom ?? age) : age, older }
    })
    const oldest = Math.max(...groups.filter(({ older }) => !older).map(({ age }) => age))
    const last = groups[count - 1]
    const free = !own && lines?.[last.line.source!]?.age === undefined
    if (last.older && free && last.age === oldest) last.age += 1
    const key = [year.reference, groups.map(ageName)]
    return agedYear(year.fit, key, () => ({ ...year, groups, catchAtAge: catchAtAge({ ...year, groups }, exponent) }))
  })
  return {
    years: aged,
    firstAge,
    agesGuessed: years.some(isNamed) && given === undefined && !curve?.hasAges && !typed.has(''),
    mayBeOlder: !curve && guess.mayBeOlder,
  }
}

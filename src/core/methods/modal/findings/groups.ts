/** What a reader should know before trusting a group. It lowers the verdict only if the headline rests on it. */
import { doubt, type Finding, note, type Remedy } from '../../../findings'
import { listOf, percent } from '../../../format'
import { mean, sum } from '../../../numerics/descriptive'
import { meanErrorAt } from '../fit/estimates'
import { REACH, reaches } from '../history'
import type { ModalResult } from '../result'
import { onceAYear } from '../reuse'
import { NEAR } from '../seasons/reference'
import { type AgedGroup, ageName, isAged, type Year } from '../year-types'

/** Means closer than two standard deviations make one peak. */
const OVERLAP = 2
const FEW_FISH = 20
/** A line misses its fish when it is this share of their length away from them, and this many standard errors. */
const MISS = { share: 0.05, errors: 3 }

type Test = (year: Year, j: number) => boolean

/** Whether a gap between group j and a neighbour of another age is of some kind. */
const beside =
  (is: Test): Test =>
  (year, j) =>
    [j - 1, j].some((k) => year.fit.gaps[k] && year.groups[k].age !== year.groups[k + 1].age && is(year, k))

/** The fish of the samples near the reference time lie well off the line, as when growth is curved. */
const missesFish: Test = ({ groups, season, reference }, j) => {
  const group = groups[j]
  const near = group.samples.filter(({ fish }, s) => fish >= 1 && Math.abs(season.times[s] - reference) <= REACH)
  const fish = near.map((one) => one.fish)
  if (group.line.pinned || group.older || sum(fish) < FEW_FISH) return false
  const miss = Math.abs(
    mean(
      near.map((one) => one.empirical - one.mean),
      fish,
    ),
  )
  const se = Math.hypot(...near.map((one) => one.empiricalSe * one.fish)) / sum(fish)
  return miss > MISS.share * near[0].mean && miss > MISS.errors * se
}

const CAUTIONS = {
  overlaps: beside(({ fit }, k) => fit.gaps[k].separation < OVERLAP || fit.gaps[k].mingled > 0),
  'few fish': ({ groups }, j) => groups[j].fish < FEW_FISH,
  extrapolated: ({ groups, reference }, j) =>
    !groups[j].older && (reference < groups[j].from - NEAR || reference > groups[j].to + NEAR),
  'not determined': ({ groups, reference }, j) => !groups[j].line.pinned && !(meanErrorAt(groups[j], reference) >= 0),
  'off its line': missesFish,
} satisfies Record<string, Test>

type Caution = keyof typeof CAUTIONS

const cautionsIn = onceAYear((year: Year) =>
  year.groups.map((_, j) => (Object.keys(CAUTIONS) as Caution[]).filter((caution) => CAUTIONS[caution](year, j))),
)

export const cautionsOf = (year: Year, j: number): Caution[] => cautionsIn(year)[j]

const has =
  (caution: Caution): Test =>
  (year, j) =>
    cautionsOf(year, j).includes(caution)

/** "1985 (ages 2 and 3)", or without dates "ages 2 and 3"; '' when there are none. */
function groupsWhere(years: Year[], holds: Test): string {
  const places = years.flatMap((year) => {
    const ages = [...new Set(year.groups.filter((_, j) => holds(year, j)).map(ageName))]
    if (ages.length === 0) return []
    const text = `${ages.length > 1 ? 'ages' : 'age'} ${listOf(ages)}`
    return [year.key === 'undated' ? text : `${year.key} (${text})`]
  })
  return listOf(places, 5)
}

/** Whether it holds for most of the well-sampled groups of an age that is found in at least half of the years. */
function bearsOnHeadline(years: Year[], holds: Test): boolean {
  const counts = (year: Year, group: AgedGroup): boolean =>
    !group.older && group.fish >= FEW_FISH && reaches(group, year.reference)
  const byAge = new Map<string, { all: number; held: number; years: number }>()
  for (const year of years) {
    year.groups.forEach((group, j) => {
      if (!counts(year, group)) return
      const key = `${year.region} ${group.age}`
      const tally = byAge.get(key) ?? {
        all: 0,
        held: 0,
        years: years.filter(({ region }) => region === year.region).length,
      }
      byAge.set(key, { ...tally, all: tally.all + 1, held: tally.held + Number(holds(year, j)) })
    })
  }
  return [...byAge.values()].some(({ all, held, years }) => 2 * held > all && 2 * all >= years)
}

export const proposalRemedy = ({ groups }: ModalResult['options']): Remedy | undefined =>
  groups ? { label: 'Let the number of groups be proposed', options: { groups: null } } : undefined

export function groupFindings(result: ModalResult): Finding[] {
  const { options } = result
  const years = result.years.filter(isAged)
  /** `serious` picks the groups whose means may be wrong; by default, all that it holds for. */
  const found = (
    code: string,
    holds: Test,
    text: (where: string) => string,
    serious: Test | false = holds,
    remedy?: Remedy,
  ): Finding[] => {
    const where = groupsWhere(years, holds)
    const level = where && serious && bearsOnHeadline(years, serious) ? doubt : note
    return where ? [{ ...level(code, text(where), remedy), about: where }] : []
  }
  const propose = proposalRemedy(options)
  const bend =
    options.shapes.length === 0 ? { label: 'Let the lines bend', options: { shapes: ['broken'] } } : undefined
  const dropped =
    years.length > 1 &&
    years.some(({ groups, reference }) => groups.some((one) => !one.older && !reaches(one, reference)))
  const leftOut = `Those over ${Math.round(12 * REACH)} month from their samples are left out of the comparison of years. `
  const unreached =
    years.length > 0 &&
    years.every(({ groups, reference }) => groups.every((one) => one.older || !reaches(one, reference)))
  const extrapolated = found(
    'extrapolated',
    has('extrapolated'),
    (where) =>
      `Means are extrapolated to the reference time, when the group was not caught: ${where}. ${dropped ? leftOut : ''}Another reference time may suit them.`,
    false,
    options.reference.length > 0
      ? { label: 'Let the reference time be proposed', options: { reference: null } }
      : undefined,
  )
  return [
    ...found(
      'overlap',
      has('overlaps'),
      (where) =>
        `Groups overlap too much to be told apart surely, being under ${OVERLAP} standard deviations apart or meeting during the year: ${where}. Their shares of the catch are doubtful. Try fewer groups, a broken line or a shorter fishing year.`,
      beside(
        ({ fit, groups }, k) => fit.gaps[k].separation < OVERLAP || (fit.gaps[k].mingled > 0 && !groups[k + 1].older),
      ),
      propose ?? bend,
    ),
    ...found(
      'older-fish',
      ({ groups }, j) => Boolean(groups[j].tail),
      (where) =>
        `The modes of the older fish run together, so they are counted as one plus group and give no growth: ${where}. Give the number of groups to age them all.`,
      false,
    ),
    ...found(
      'unresolved',
      ({ groups, fit, edited }, j) => j >= fit.resolved && !groups[j].older && !edited,
      (where) =>
        `The histograms show no trough between these groups, which may each hold several ages: ${where}. Count them as older fish.`,
      undefined,
      propose,
    ),
    ...found(
      'line-misfit',
      has('off its line'),
      (where) =>
        `Near the reference time the fish are over ${percent(MISS.share)} from their line, as when growth is curved: ${where}. Use a broken line, or compare the empirical means.`,
      result.years.length > 1 && options.means === 'empirical' ? false : undefined,
      bend,
    ),
    ...found(
      'few-fish',
      has('few fish'),
      (where) => `Groups rest on fewer than ${FEW_FISH} fish: ${where}. Treat their means with care, or remove them.`,
      false,
    ),
    ...extrapolated.map((finding): Finding => (unreached ? { ...finding, level: 'doubt' } : finding)),
    ...found(
      'not-determined',
      has('not determined'),
      (where) =>
        `The data do not determine the line of ${where}, which has no standard error. Make it constant, or remove it.`,
      undefined,
      propose,
    ),
    ...found(
      'at-bound',
      ({ groups }, j) => groups[j].tooSteep,
      (where) =>
        `The line of ${where} climbs faster than fish can grow, and only joins samples of different fish. Make the means constant.`,
      undefined,
      { label: 'Make the means constant', options: { shapes: ['constant'] } },
    ),
    ...found(
      'pinned',
      ({ groups }, j) => Boolean(groups[j].line.pinned),
      (where) =>
        `Pinned by hand, so not estimated and without standard errors: ${where}. Release a line to have it fitted.`,
      false,
    ),
  ]
}

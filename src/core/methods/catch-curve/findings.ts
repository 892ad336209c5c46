import { shareText } from '../../analysis/strata'
import { about, doubt, fatal, type Finding, note, type Remedy } from '../../findings'
import { formatNumber, formatShort, listOf, percent, plural } from '../../format'
import { indices, sum } from '../../numerics/descriptive'
import { FORMULAS } from '../../population/natural-mortality'
import { selectedAt } from '../../population/ogive'
import { limbFindings, seasonFindings } from '../../population/steady-state'
import { yearFindings } from '../../population/steady-years'
import { classesUsed } from './model'
import { NEAR_LINF } from './range'
import type { GroupFit, Result } from './run'

type Found = Finding | false

const FULLY_SELECTED = 0.75
/** The share of the fish beyond L∞, and of the range's classes that are empty, above which Z is in doubt. */
const MOST = { beyond: 0.05, empty: 0.1 }
/** Equal samples hide much of a Z over 2, by which a year class falls sevenfold in a year. Its estimate is a quarter less. */
const STEEP_Z = 1.5

function rangeFindings({ range, pooled: { points, source, Z } }: GroupFit, { setup, options, unit }: Result): Found[] {
  const { edges, openAbove, openBelow } = setup.classes
  const { curve } = setup.best
  const asymptote = curve?.asymptote ?? Infinity
  const inRange = indices(range.last + 1).slice(range.first)
  const used = classesUsed(points, range, setup.line)
  const empty = inRange.filter((i) => points.spans[i] > 0 && !used.includes(i))
  const beyond = sum(source.counts.filter((_, i) => edges[i + 1] >= asymptote)) / sum(source.counts)
  const [one, many] = curve ? ['class', 'classes'] : ['age', 'ages']
  return [
    openAbove &&
      range.last === points.ages.length - 1 &&
      note(
        'plus-group',
        `The plus group (${formatShort(edges[range.last])}${curve ? ` ${unit}` : ''} and over) is in the range, but was left out of the line: it spans no known time.`,
      ),
    openBelow &&
      range.first === 0 &&
      note('open-class', 'The open first class is in the range, but was left out of the line: it spans no known time.'),
    beyond > 0 &&
      (beyond > MOST.beyond ? doubt : note)(
        'above-linf',
        `${shareText(beyond)} of the fish are in classes that reach L∞ (${formatShort(asymptote)} ${unit}). They have no age and were left out. If they are more than a few, L∞ and Z are too low.`,
      ),
    options.to !== undefined &&
      used.some((i) => edges[i + 1] > NEAR_LINF * asymptote) &&
      doubt(
        'near-linf',
        'The line reaches beyond 95% of L∞, where a length says little of age. Try ending it earlier.',
        { label: 'End it where proposed', options: { to: null } },
      ),
    source.fixedSize === true &&
      (sum(used.map((i) => points.spans[i])) < 2 || Z.value > STEEP_Z) &&
      doubt(
        'fixed-size-samples',
        'Few year classes fill the range, and the samples are all of about one size. If recruitment is seasonal, that hides the fall in numbers within a year and makes Z too low. Raise each sample to its catch per unit of effort.',
        { label: 'Follow the cohorts instead', method: 'cohorts' },
      ),
    empty.length > 0 &&
      (empty.length > MOST.empty * inRange.length ? doubt : note)(
        'empty-classes',
        `The range has ${plural(empty.length, `empty ${one}`, `empty ${many}`)}, which least squares must drop; that makes Z too low. End the range earlier${curve ? ', use wider classes' : ''}, or choose the Poisson line.`,
        { label: 'Use the Poisson line', options: { line: 'poisson' } },
      ),
  ]
}

function fitFindings({ pooled, ogive, range }: GroupFit, { M, setup, options, pin, groups }: Result): Found[] {
  const { Z, lostDraws, line, points } = pooled
  const selected = (i: number): number => (ogive ? selectedAt(ogive.fit.coefficients, points.ages[i]) : 1)
  const later = indices(range.last - 1).find((i) => i > range.first && selected(i) >= 0.9)
  const beginLater: Remedy | undefined =
    later === undefined || groups.length > 1
      ? undefined
      : {
          label: `Begin at ${formatShort(setup.classes.edges[later])}`,
          options: { ...pin, from: setup.classes.edges[later] },
        }
  const typed = options.from !== undefined || options.to !== undefined
  const again = typed ? { label: 'Use the proposed range', options: { from: null, to: null } } : undefined
  const ascending = points.ages.slice(0, range.first).filter((_, i) => points.counts[i] > 0).length
  return [
    Number.isNaN(Z.value) &&
      fatal(
        'not-determined',
        'The catch does not fall with age in this range, so Z is not determined. Begin the range past the peak.',
        again,
      ),
    Z.lower === 0 &&
      doubt(
        'not-determined',
        'The interval of Z reaches zero, so these data hardly determine it. Try a wider range.',
        again,
      ),
    line?.df === 1 && doubt('few-points', 'The line rests on only three points. Try a wider range.', again),
    Z.value <= M.value &&
      doubt(
        'contradicts-data',
        `M (${formatNumber(M.value, 2)}) is not below Z (${formatNumber(Z.value, 2)}), so F and E are not determined. Fishing may be slight, M too high or Z too low.`,
      ),
    selected(range.first) < FULLY_SELECTED &&
      doubt(
        'not-selected',
        `By the ogive, only ${percent(Math.floor(100 * selected(range.first)) / 100)} of the fish at the first point are selected, which makes Z too low. Try beginning later.`,
        beginLater,
      ),
    lostDraws > 0.025 * setup.drawn.length &&
      doubt(
        'near-linf',
        `In ${lostDraws} of ${setup.drawn.length} plausible growth curves, L∞ is too low for this range to be aged, so the intervals are too narrow.`,
      ),
    !ogive &&
      Z.value > 0 &&
      ascending >= 2 &&
      note('no-ogive', 'Selection does not rise through the classes before the range, so there is no ogive.'),
  ]
}

/** No single year lowers the pooled curve, but years that disagree do. */
function findingsOfYears({ pooled, years, lengths, sampling, range }: GroupFit, { M, options }: Result): Found[] {
  const named = (kept: typeof years): string => listOf(kept.map(({ source }) => source.year ?? 'the undated samples'))
  const failed = years.filter((one) => Number.isNaN(one.Z.value))
  const unfished = years.filter((one) => one.Z.value <= M.value)
  const fullest = Math.max(...years.map(({ source }) => source.months ?? 0))
  const partial = years.filter(({ source }) => (source.months ?? Infinity) < (2 / 3) * fullest)
  const whole = years.filter((one) => !partial.includes(one)).map(({ sampledZ }) => sampledZ)
  return [
    failed.length > 0 &&
      note(
        'not-determined',
        `Z is not determined for ${named(failed)}: the range holds fewer than three points there, or they do not fall.`,
      ),
    unfished.length > 0 &&
      pooled.Z.value > M.value &&
      note('not-determined', `M is not below the Z of ${named(unfished)}, so F and E are not given there.`),
    partial.length > 0 &&
      note(
        'few-months',
        `Far fewer months were sampled in ${named(partial)} than in other years, which biases Z there. Rely on the other years, or on the pooled curve.`,
      ),
    ...yearFindings(
      'Z',
      whole,
      pooled.Z,
      lengths && sampling ? { data: lengths, first: range.first, sampling, options } : 'ages',
    ),
  ]
}

export function findingsOf(result: Result): Finding[] {
  const { groups, options, unitKnown, unit, basis } = result
  const own = groups.flatMap((group) => {
    const { name, lengths, sampling, pooled } = group
    const found = [
      ...(lengths ? limbFindings(lengths, { whole: false }) : []),
      ...fitFindings(group, result),
      ...rangeFindings(group, result),
      ...findingsOfYears(group, result),
      ...(lengths ? seasonFindings(lengths, pooled.Z.value) : []),
      ...(basis === 'key' ? [] : (sampling?.findings ?? [])),
    ]
    return about(
      name,
      found.filter((finding) => finding !== false),
      { headline: true },
    )
  })
  const assumed = !unitKnown && options.mFrom !== 'typed' && FORMULAS[options.mFrom].needs.includes('Linf')
  const text = `This formula for M depends on the unit of length, and ${unit} is only assumed. Set the unit in the import settings.`
  const remedy = { label: `The lengths are in ${unit}`, settings: { unit } }
  return [...result.findings, ...own, ...(assumed ? [doubt('unit-assumed', text, remedy)] : [])]
}

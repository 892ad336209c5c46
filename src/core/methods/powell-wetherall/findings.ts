import { countFindings } from '../../analysis/catch-checks'
import { plusRemedy } from '../../analysis/plus-group'
import { doubt, fatal, type Finding, note, type Remedy } from '../../findings'
import { formatShort, listOf, percent, significant } from '../../format'
import { sum } from '../../numerics/descriptive'
import type { Measured } from '../../present/carried-error'
import { limbFindings, seasonFindings } from '../../population/steady-state'
import { yearFindings } from '../../population/steady-years'
import { isDetermined, type Result, type Sample, valueOf } from './fit'
import { withVariedLinf } from './varied'

const FEW_FISH = 50
/** The share of the selected fish in an open class beyond which L∞ is in doubt. */
const MOST_OPEN = 0.01
/** The upper end of the interval of L∞ over its lower end. */
const WIDEST = 1.6
/** As is common in growth studies. */
const USUAL_CV = 0.1

/** What holds only in single years does not lower the pooled fit. */
function lineFindings({ design, pooled, years, replicates, proposed }: Result): Finding[] {
  const findings: Finding[] = []
  const again: Remedy | undefined = proposed.range
    ? undefined
    : { label: 'Use the proposed range', options: { from: null, to: null } }
  const check = (
    level: typeof note,
    code: string,
    holds: (sample: Sample) => boolean,
    text: (where: string) => string,
  ): void => {
    const named = years.length > 1 ? years.filter(holds).map(({ year }) => String(year)) : []
    const all = holds(pooled) ? ['the pooled years', ...named] : named
    const said = text(years.length > 1 ? ` in ${listOf(all, 12)}` : '')
    if (all.length > 0) findings.push(holds(pooled) ? level(code, said, again) : note(code, said))
  }
  check(
    fatal,
    'not-determined',
    ({ line }) => !line,
    (where) =>
      `There is no line${where}: fewer than three classes of the range have fish at or above them. Start lower.`,
  )
  check(
    fatal,
    'not-determined',
    ({ line }) => line?.ZK === Infinity,
    (where) => `The line does not fall${where}, so L∞ and Z/K are not determined. Move the range to longer fish.`,
  )
  check(
    fatal,
    'impossible',
    ({ line }) => line?.ZK === 0,
    (where) => `The line falls too steeply${where} for any positive Z/K. Start the range above the peak of the catch.`,
  )
  check(
    doubt,
    'not-straight',
    (sample) => isDetermined(sample) && !sample.straight,
    (where) =>
      `The plot is not straight${where}, so L∞ and Z/K depend on the range. Uneven year classes, changing selection or too few fish can bend it. Try a range of longer fish, or pool years.`,
  )
  check(
    doubt,
    'few-fish',
    (sample) =>
      isDetermined(sample) && (sample.measured * sample.tails.count[design.first]) / sum(sample.counts) < FEW_FISH,
    (where) => `Fewer than ${FEW_FISH} measured fish are at or above the first L′${where}. Pool years, or start lower.`,
  )
  check(
    doubt,
    'extrapolated',
    (sample) => isDetermined(sample) && sample.line!.Linf > 2 * design.edges[sample.tails.count.length],
    (where) =>
      `L∞ is over twice the length of the longest fish${where}: the line is too flat to trust. Check the range.`,
  )
  check(
    doubt,
    'few-fish',
    (sample) => isDetermined(sample) && (sample.failed ?? 0) > 0.025 * replicates,
    (where) => `Over 2.5% of the replicates had too few fish for a line${where}, so the intervals are too narrow.`,
  )
  return findings
}

function vagueFindings({ pooled }: Result): Finding[] {
  const { lower, upper = Infinity } = pooled.spreads?.Linf ?? {}
  const text =
    'The data hardly determine L∞ and Z/K: a far flatter line fits about as well. Add samples, or start lower.'
  return isDetermined(pooled) && lower !== undefined && upper > WIDEST * lower ? [doubt('not-determined', text)] : []
}

function openFindings({ data, design, pooled: { counts, tails } }: Result): Finding[] {
  const share = data.classes.openAbove ? counts.at(-1)! / tails.count[design.first] : 0
  if (!(share > 0)) return []
  const [lower, upper] = design.edges.slice(-2)
  const level = share > MOST_OPEN ? doubt : note
  if (design.plus) {
    const text = `The plus group (${formatShort(lower)}+) holds ${percent(share)} of the selected fish. They take the mean length that the line gives them, so L∞ lies beyond the data. Use the full lengths if you have them.`
    return [level('plus-group', text)]
  }
  const text = `The last class is open (${formatShort(lower)}+), and its fish are taken to be ${formatShort((lower + upper) / 2)} ${data.unit} long. If they are longer, L∞ is too low. Use the full lengths if you have them.`
  return [level('plus-group', text, plusRemedy(lower, data.unit))]
}

function variedFindings({ pooled, design, varied }: Result): Finding[] {
  if (!pooled.line || !isDetermined(pooled)) return []
  const cv = varied?.cv ?? USUAL_CV
  if (cv === 0) return []
  const { Linf, ZK } = varied
    ? { Linf: varied.Linf.value, ZK: varied.ZK.value }
    : withVariedLinf(pooled.line, cv, design)
  const size = Number.isNaN(ZK)
    ? `No stock with a CV of ${percent(cv)} gives this line.`
    : `With a CV of ${percent(cv)}, this line would come from an L∞ of ${formatShort(significant(Linf, 3))} and a Z/K of ${formatShort(significant(ZK, 3))}.`
  const text = `Where L∞ varies among fish, the method overstates L∞ and Z/K, and its intervals do not allow for that. ${size}`
  if (!varied)
    return [note('linf-varies', text, { label: `Allow for a CV of ${percent(cv)}`, options: { linfCv: cv } })]
  return [(ZK >= (pooled.spreads?.ZK?.lower ?? 0.9 * pooled.line.ZK) ? note : doubt)('linf-varies', text)]
}

function scatterFindings({ scatterSize, replicates }: Result): Finding[] {
  if (!scatterSize || replicates === 0) return []
  const text = `The classes scatter about the line more than their counts allow, so the intervals were widened to those of about ${formatShort(significant(scatterSize, 2))} independent fish.`
  return [note('excess-scatter', text)]
}

export function findingsOf(result: Result): Finding[] {
  const { data, pooled, years, replicates, sampling, design, options } = result
  const ZKOf = (sample: Sample): Measured => ({ value: valueOf(sample, 'ZK', result), ...sample.spreads?.ZK })
  return [
    ...limbFindings(data, { whole: true }),
    ...lineFindings(result),
    ...vagueFindings(result),
    ...openFindings(result),
    ...variedFindings(result),
    ...yearFindings('Z/K', years.map(ZKOf), ZKOf(pooled), { data, first: design.first, sampling, options }),
    ...seasonFindings(data, valueOf(pooled, 'Z', result)),
    ...(replicates > 0 ? countFindings(data, sampling, options.sampleSize) : sampling.findings),
    ...scatterFindings(result),
    ...result.findings,
  ]
}

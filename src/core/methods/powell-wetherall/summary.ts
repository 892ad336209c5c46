import { haulStatistics, haulText } from '../../analysis/haul-options'
import { formatShort, percent, plural } from '../../format'
import { sum } from '../../numerics/descriptive'
import { countStatistic, estimateOf, finite } from '../../present/estimates'
import type { Estimate, Summary } from '../../analysis/outcome'
import { findingsOf } from './findings'
import { isDetermined, valueOf, type Quantity, type Result } from './fit'

export function aboutQuantity(name: Quantity, { data, base }: Result): Pick<Estimate, 'name' | 'label' | 'unit'> {
  const about = {
    Linf: { label: 'L∞', unit: data.unit },
    ZK: { label: 'Z/K' },
    Z: { label: 'Z', unit: '1/year' },
    relativeZ: { label: `Z relative to ${base?.year}` },
  }
  return { name, ...about[name] }
}

export const quantitiesOf = ({ K }: Result): Quantity[] => (K === undefined ? ['Linf', 'ZK'] : ['Linf', 'ZK', 'Z'])

function variedEstimates(result: Result): Estimate[] {
  const { varied } = result
  if (!varied) return []
  return (['Linf', 'ZK', 'Z'] as const).slice(0, quantitiesOf(result).length).map((name) => {
    const { label, unit } = aboutQuantity(name, result)
    const about = { name: `${name}Varied`, label: `${label}, if L∞ varies by ${percent(varied.cv)}`, unit }
    return estimateOf(about, varied[name].value, varied[name])
  })
}

function descriptionOf(result: Result): string {
  const { data, design, proposed, years, K, uncertainK, replicates, sampling, scatterSize, varied } = result
  const [from, to] = [design.first, design.last].map((i) => formatShort(design.edges[i]))
  return [
    `L∞ and Z/K were estimated by the Powell–Wetherall method (Powell 1979; Wetherall et al. 1987), by ` +
      `${design.weighted ? 'weighted' : 'unweighted'} regression over cut-off lengths L′ from ${from} to ${to} ${data.unit}` +
      `${proposed.range ? ', a range proposed from the length frequencies' : ''}.`,
    years.length > 1 && `Each of ${years.length} years was fitted, and all of them pooled.`,
    K !== undefined &&
      `Z uses K = ${formatShort(K)} a year, ${uncertainK ? 'with its uncertainty' : 'taken as exact'}.`,
    replicates > 0 &&
      `Intervals are percentiles of ${plural(replicates, 'bootstrap replicate')} of the ${sampling.hauls ? `${sampling.unit}s, widened for their number` : 'fish within each year'}.`,
    replicates > 0 && haulText(sampling),
    replicates > 0 &&
      scatterSize &&
      'Fewer fish were drawn than counted, to match the scatter of the classes about the line.',
    varied &&
      `Further estimates are those of the steady stock, with a CV of ${percent(varied.cv)} in L∞, whose expected catch gives the same line.`,
  ]
    .filter(Boolean)
    .join(' ')
}

export function summary(result: Result): Summary {
  const { data, design, pooled, years, base } = result
  const [from, to] = [design.first, design.last].map((i) => design.edges[i])
  const note = years.length > 1 ? 'years pooled' : undefined
  return {
    converged: isDetermined(pooled),
    estimates: [
      ...quantitiesOf(result).map((name) =>
        estimateOf({ ...aboutQuantity(name, result), note }, valueOf(pooled, name, result), pooled.spreads?.[name]),
      ),
      ...variedEstimates(result),
    ],
    statistics: [
      ...(data.counts === 'proportions' ? [] : [{ ...countStatistic(sum(pooled.counts)), decimals: 0 }]),
      { name: 'from', label: 'First L′', value: from, unit: data.unit, format: 'plain' },
      { name: 'to', label: 'Last L′', value: to, unit: data.unit, format: 'plain' },
      { name: 'points', label: 'Points', value: pooled.line?.points ?? 0 },
      { name: 'a', label: 'Intercept a', value: finite(pooled.line?.a), unit: data.unit },
      { name: 'b', label: 'Slope b', value: finite(pooled.line?.b) },
      { name: 'r2', label: 'r²', value: finite(pooled.line?.r2), decimals: 3 },
      ...haulStatistics(result.sampling),
    ],
    findings: findingsOf(result),
    description: descriptionOf(result),
    proposed: { ...result.proposed.classes, from, to, ...(base && { baseYear: String(base.year) }) },
  }
}

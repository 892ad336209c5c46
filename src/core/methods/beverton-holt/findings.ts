import { countFindings } from '../../analysis/catch-checks'
import { sizeFindings } from '../../analysis/strata'
import type { LengthData, MeanLengthData } from '../../data/types'
import { doubt, fatal, type Finding, note } from '../../findings'
import { listOf } from '../../format'
import { seasonFindings } from '../../population/steady-state'
import { yearFindings } from '../../population/steady-years'
import type { GroupFit } from './model'

const UNCOUNTED = doubt(
  'no-sample-size',
  'The table does not give the number of fish of every year, so there are no intervals. Give the effective sample size.',
)

function samplingFindings({ sampling, pooled }: GroupFit, data: LengthData | MeanLengthData, size?: number): Finding[] {
  if (data.kind !== 'lengths') return size === undefined && data.columns.count.some(Number.isNaN) ? [UNCOUNTED] : []
  return [
    ...(sampling ? countFindings(data, sampling, size) : []),
    ...(sampling?.hauls ? [] : sizeFindings(data, size, 'there are no intervals')),
    ...seasonFindings(data, pooled.Z.value),
  ]
}

export function groupFindings(fit: GroupFit, data: LengthData | MeanLengthData, sampleSize?: number): Finding[] {
  const { years, pooled } = fit
  const undetermined = years.filter(({ Z }) => Number.isNaN(Z.value)).map(({ year }) => year ?? 'the undated samples')
  const text = `Z is not determined for ${listOf(undetermined)}: the mean length is not between L′ and L∞. Check L∞ and its unit.`
  return [
    ...(undetermined.length ? [(Number.isNaN(pooled.Z.value) ? fatal : note)('not-determined', text)] : []),
    ...fit.findings,
    ...yearFindings(
      'Z',
      years.map(({ sampledZ }) => sampledZ),
      pooled.Z,
      fit.selected ?? data.kind,
    ),
    ...samplingFindings(fit, data, sampleSize),
  ]
}

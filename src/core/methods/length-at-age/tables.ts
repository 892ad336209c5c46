import { compact } from '../../present/comparison'
import { finite } from '../../present/estimates'
import { histogramOf } from '../../present/plots'
import type { Cell, Column, Table } from '../../analysis/outcome'
import type { Analysis } from './analyse'
import { isCorrected, momentsOf, oldestOf, type Sample, sampleOf } from './sample'
import { predictor } from './uncertainty'
import { significant } from '../../format'

const MOST_AGES = 100

/** Each age that was read, at the mean exact age of its fish; where ages are fractions and seldom repeat, round ages alone. */
function agesOf(sample: Sample): ({ age: number } & Record<string, Cell>)[] {
  const { ages, lengths, data } = sample
  const { counts } = lengths
  const { read, age: exact, length } = data.columns
  if (read) {
    const { ages: rings, places } = sampleOf('', { ...data, columns: { ...data.columns, age: read } })
    const [at, { counts: n, means, squares }] = [exact, length].map((one) => momentsOf(one, places, rings.length))
    return Array.from(rings, (read, i) => ({
      ...{ read, age: significant(at.means[i], 3), n: n[i] },
      ...{ mean: means[i], sd: finite(Math.sqrt(squares[i] / (n[i] - 1))) },
    }))
  }
  if (ages.every(Number.isInteger) || ages.length <= Math.min(MOST_AGES, data.size / 3)) {
    return Array.from(ages, (age, at) => ({
      age,
      n: counts[at],
      mean: lengths.means[at],
      sd: finite(Math.sqrt(lengths.squares[at] / (counts[at] - 1))),
    }))
  }
  const round = histogramOf(ages, 25).edges.map((age) => significant(age, 10))
  return round.filter((age) => age >= ages[0] && age <= oldestOf(sample)).map((age) => ({ age }))
}

export function strataTables({ strata, data: { unit } }: Analysis): Table[] {
  if (!strata) return []
  const rows = strata.measured.flatMap((measured, k) =>
    measured > 0
      ? {
          from: significant(strata.from + k * strata.width, 10),
          measured,
          aged: strata.aged[k],
          share: strata.aged[k] / measured,
        }
      : [],
  )
  const columns: Column[] = [
    { key: 'from', label: 'Length class from', unit },
    { key: 'measured', label: 'Measured' },
    { key: 'aged', label: 'Aged' },
    { key: 'share', label: 'Share aged', format: 'percent' },
  ]
  return [{ id: 'subsample', title: 'The fish chosen for ageing', detail: true, columns, rows }]
}

export function lengthTable({ model, groups, data }: Analysis): Table {
  const length = (key: string, label: string): Column => ({ key, label, unit: data.unit, decimals: 1 })
  const rows = groups.flatMap((group) => {
    const predict = predictor(model, group)
    const { name } = group.sample
    return agesOf(group.sample).map((row) => ({
      ...(name && { group: name }),
      ...row,
      ...predict(row.age),
      fitted: Math.max(0, predict(row.age).fitted),
    }))
  })
  return compact({
    id: 'length-at-age',
    title: 'Length at age',
    note: `The 95% interval is that of the curve. The prediction interval should hold 95% of the fish of that age.${groups.some(({ sample }) => isCorrected(sample)) ? ' The mean and SD are of the sample as it is, and the rest of the stock.' : ''}`,
    detail: rows.length > 30,
    columns: [
      { key: 'group', label: 'Group' },
      { key: 'read', label: 'Age as read' },
      { key: 'age', label: 'Age', unit: 'years' },
      { key: 'n', label: 'Fish' },
      length('mean', 'Mean'),
      length('sd', 'SD'),
      length('fitted', 'Fitted'),
      length('lower', 'Lower 95%'),
      length('upper', 'Upper 95%'),
      length('predictionLower', 'Prediction from'),
      length('predictionUpper', 'Prediction to'),
    ],
    rows,
  })
}

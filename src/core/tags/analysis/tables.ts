import { finite } from '../../present/estimates'
import type { Table } from '../../analysis/outcome'
import { nearestTurn } from '../../numerics/circular'
import { indices } from '../../numerics/descriptive'
import { spreadOf } from '../../numerics/resample'
import { namesOf } from '../likelihood/model'
import { publishedTables, type NamedCurve } from '../published'
import { returnCells, returnColumns } from '../returns'
import { screeningTables } from '../screening-report'
import type { Analysis } from './analyse'
import { compact } from '../../present/comparison'
import { t0Of } from './curves'
import { crossingsOf, lengthsAtAge, pairsOf } from './curve-figures'
import { symbolOf } from './names'
import { allSuspects } from './summary'
import { significant } from '../../format'

/** Two phases are represented by the second, which is the one that published curves describe. */
export function estimatedCurves(analysis: Analysis): NamedCurve[] {
  return analysis.groups.map(({ name, values, spreads }) => {
    const phase = 'K2' in values ? '2' : ''
    const t0 = phase || 'D' in values ? null : finite(t0Of(analysis, values))
    const source = [name || 'These tag returns', phase && 'second phase', 'D' in values && 'Richards']
      .filter(Boolean)
      .join(', ')
    const { lower, upper } = spreads[`K${phase}`] ?? {}
    return { source, Linf: values[`Linf${phase}`], K: values[`K${phase}`], t0: t0 ?? undefined, lower, upper }
  })
}

/** The share of replicates in which one group's parameter is below another's (Hearn and Polacheck 2003). */
function differenceTable({ groups, model, constraints }: Analysis): Table {
  const rows = pairsOf(groups).flatMap(([first, second]) =>
    namesOf(model).all.flatMap((name) => {
      const states = [first, second].map(({ status }) => status[name])
      if (constraints.shared.includes(name) || states.includes('unused') || states.every((one) => one === 'fixed'))
        return []
      const raw = first.values[name] - second.values[name]
      const difference = name === 'w' ? nearestTurn(raw, 0) : raw
      const drawn = first.replicates.flatMap((one, i) => {
        const other = second.replicates[i]
        if (!one || !other) return []
        const apart = one[name] === other[name] ? 0 : one[name] - other[name]
        return [name === 'w' ? nearestTurn(apart, difference) : apart]
      })
      if (drawn.length === 0) return []
      const [below, above] = [-1, 1].map((sign) => drawn.filter((one) => Math.sign(one) === sign).length)
      const { lower = null, upper = null } = spreadOf(drawn)
      const P = Math.min(1, (2 * (drawn.length - Math.max(below, above) + 1)) / (drawn.length + 1))
      const about = { parameter: symbolOf(name), first: first.name, second: second.name }
      return [{ ...about, difference: finite(difference), lower, upper, below: below / drawn.length, P }]
    }),
  )
  return {
    id: 'differences',
    title: 'Bootstrap comparison of the groups',
    note: 'At the 5% level the groups differ in a parameter when the first is lower in under 2.5% or over 97.5% of replicates.',
    columns: [
      { key: 'parameter', label: 'Parameter' },
      { key: 'first', label: 'First group' },
      { key: 'second', label: 'Second group' },
      { key: 'difference', label: 'First − second' },
      { key: 'lower', label: 'Lower 95%' },
      { key: 'upper', label: 'Upper 95%' },
      { key: 'below', label: 'First is lower', format: 'percent' },
      { key: 'P', label: 'P', format: 'p' },
    ],
    rows,
  }
}

function crossingTable(analysis: Analysis): Table {
  return compact({
    id: 'crossings',
    title: 'Where the curves of the groups cross',
    columns: [
      { key: 'of', label: 'Crossing of' },
      { key: 'first', label: 'First group' },
      { key: 'second', label: 'Second group' },
      { key: 'length', label: 'Length', unit: analysis.screening.kept.unit, decimals: 1 },
      {
        key: 'age',
        label: analysis.anchor.age === undefined ? 'Time from the anchor' : 'Age',
        unit: 'years',
        decimals: 1,
      },
      { key: 'extrapolated', label: 'Beyond the data' },
    ],
    rows: crossingsOf(analysis).map(({ rate: _rate, ...cells }) => cells),
  })
}

function ageTable(analysis: Analysis): Table {
  const { unit } = analysis.screening.kept
  return compact({
    id: 'length-at-age',
    title: analysis.anchor.age === undefined ? 'Length by years from the anchor length' : 'Length at age',
    detail: true,
    columns: [
      { key: 'group', label: 'Group' },
      { key: 'age', label: analysis.anchor.age === undefined ? 'Time' : 'Age', unit: 'years' },
      { key: 'length', label: 'Length', unit, decimals: 1 },
      { key: 'lower', label: 'Lower 95%', decimals: 1 },
      { key: 'upper', label: 'Upper 95%', decimals: 1 },
      { key: 'rate', label: 'Growth rate', unit: `${unit}/year`, decimals: 2 },
      { key: 'extrapolated', label: 'Beyond the data' },
    ],
    rows: lengthsAtAge(analysis),
  })
}

function fishTable({ groups, screening: { kept }, model }: Analysis): Table {
  const mixed = model.terms.includes('outliers')
  const rounded = (value: number): number => significant(value, 6)
  const rows = groups.flatMap(({ name, kept: own, fish, expected, variance, trusted }) =>
    indices(fish.size).map((i) => {
      // Spreading these into a new row would take as long as a simple fit.
      const cells = returnCells(own, i)
      if (name) cells.group = name
      cells.expected = rounded(expected[i])
      cells.residual = rounded(fish.increment[i] - expected[i])
      cells.sd = rounded(Math.sqrt(variance[i]))
      if (mixed) cells.outlier = rounded(1 - trusted[i])
      return cells
    }),
  )
  const columns = [
    ...returnColumns(kept),
    { key: 'group', label: 'Group' },
    { key: 'expected', label: 'Expected increment', unit: kept.unit, decimals: 2 },
    { key: 'residual', label: 'Residual', unit: kept.unit, decimals: 2 },
    { key: 'sd', label: 'SD', unit: kept.unit, decimals: 2 },
    { key: 'outlier', label: 'Chance of being an outlier', decimals: 3 },
  ]
  return compact({ id: 'fish', title: 'Each fish', detail: true, columns, rows })
}

export function tablesOf(analysis: Analysis): Table[] {
  const { screening, published } = analysis
  return [
    differenceTable(analysis),
    crossingTable(analysis),
    ...publishedTables(published, estimatedCurves(analysis), screening.kept.unit),
    ...screeningTables(screening, allSuspects(analysis)),
    ageTable(analysis),
    fishTable(analysis),
  ].filter(({ rows }) => rows.length > 0)
}

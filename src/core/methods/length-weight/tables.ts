import type { Column, Table } from '../../analysis/outcome'
import { MONTH_NAMES } from '../../data/calendar'
import { indices } from '../../numerics/descriptive'
import { spreadCells, spreadColumns } from '../../present/carried-error'
import type { Condition, Conditions } from './condition'
import { idOf } from '../../tags/returns'
import { isLikelyCondition, type Result } from './run'
import { isometryP } from './summary'

const QUESTIONS = { b: 'The same b', a: 'The same a, given one b' }

export function tables(result: Result & Conditions): Table[] {
  const { all, groups, tests, suspect, byMonth, byLength, weightUnit } = result
  const { data, pairs, relation } = all
  const withFulton = isLikelyCondition(result.fulton)
  const condition = (id: string, first: Column, rows: Condition[], name: (at: number) => string | number): Table => ({
    id: `condition-by-${id}`,
    title: `Condition by ${id}`,
    note: 'Relative condition is weight over the median weight at that length. Fulton’s drifts with length unless b is 3.',
    columns: [
      first,
      { key: 'n', label: 'Fish' },
      ...spreadColumns({ key: 'relative', label: 'Relative condition', decimals: 3 }),
      ...(withFulton ? [{ key: 'fulton', label: 'Fulton’s K', decimals: 3 }] : []),
    ],
    rows: rows.map(({ at, fish, relative, fulton }) => ({
      [first.key]: name(at),
      n: fish,
      ...spreadCells('relative', relative),
      ...(withFulton && { fulton }),
    })),
  })
  const every: Table[] = [
    {
      id: 'groups',
      title: 'The relation of each group',
      columns: [
        { key: 'group', label: 'Group' },
        { key: 'n', label: 'Fish' },
        { key: 'a', label: 'a' },
        { key: 'aMean', label: 'a, corrected' },
        { key: 'b', label: 'b', decimals: 3 },
        { key: 'bSe', label: 'SE', decimals: 3 },
        { key: 'p', label: 'P of b = 3', format: 'p' },
      ],
      rows: groups.map((fit) => {
        const { line, aMean } = fit.relation
        const a = Math.exp(line.intercept)
        return { group: fit.name, n: fit.data.size, a, aMean, b: line.slope, bSe: line.se[1], p: isometryP(fit) }
      }),
    },
    {
      id: 'comparison',
      title: 'Do the groups differ?',
      note: 'Analysis of covariance. The second test has meaning only if the first finds no difference.',
      columns: [
        { key: 'hypothesis', label: 'Hypothesis' },
        { key: 'F', label: 'F', decimals: 2 },
        { key: 'df1', label: 'df' },
        { key: 'df2', label: 'Residual df' },
        { key: 'p', label: 'P', format: 'p' },
      ],
      rows: tests.map(({ of, ...test }) => ({ hypothesis: QUESTIONS[of], ...test })),
    },
    condition('month', { key: 'month', label: 'Month' }, byMonth, (month) => MONTH_NAMES[month - 1]),
    condition('length', { key: 'length', label: 'Middle of class', unit: data.unit }, byLength, (at) => at),
    {
      id: 'suspects',
      title: 'Suspect fish',
      columns: [
        { key: 'row', label: 'Row', format: 'plain' },
        { key: 'length', label: 'Length', unit: data.unit },
        { key: 'weight', label: 'Weight', unit: weightUnit },
        { key: 'expected', label: 'Expected weight', unit: weightUnit },
      ],
      rows: indices(data.size)
        .filter((i) => suspect[i])
        .map((i) => ({
          row: idOf(data, i),
          length: data.columns.length[i],
          weight: Math.exp(pairs.y[i]),
          expected: Math.exp(pairs.y[i] - relation.line.residuals[i]),
        })),
    },
  ]
  return every.filter(({ rows }) => rows.length > 0)
}

import { MONTH_NAMES } from '../../data/calendar'
import type { LengthData } from '../../data/types'
import type { Axis, Figure, Layer, Points } from '../../figures/types'
import { extent, indices } from '../../numerics/descriptive'
import { lengthAxis } from '../../present/class-range'
import { finite } from '../../present/estimates'
import { curveLine, plotted } from '../../present/plots'
import { PICK_HINT } from '../../tags/screening-options'
import type { Condition, Conditions } from './condition'
import type { Pairs } from './model'
import { idOf } from '../../tags/returns'
import type { Result } from './run'

/** More points than this only hide one another. */
const MOST_POINTS = 2500

type Fish = { data: LengthData; pairs: Pairs }

/** Every fish, at a height that `heightOf` gives from the logarithms of its length and weight. */
function fishLayers({ all, groups, suspect, leftOut }: Result, heightOf: (x: number, y: number) => number): Points[] {
  const every = Math.ceil(all.data.size / MOST_POINTS)
  const points = ({ data, pairs }: Fish, rows: number[], style: Partial<Points>): Points => {
    const ids = rows.map((i) => idOf(data, i))
    const y = plotted(rows.map((i) => heightOf(pairs.x[i], pairs.y[i])))
    return {
      type: 'points',
      x: rows.map((i) => data.columns.length[i]),
      y,
      ids,
      notes: ids.map((id) => `Row ${id}`),
      ...style,
    }
  }
  const marked = points(
    all,
    indices(all.data.size).filter((i) => suspect[i]),
    { label: 'Suspect', tone: 'accent' },
  )
  const ids = new Set(marked.ids)
  const drawn = ({ data }: Fish): number[] =>
    indices(Math.ceil(data.size / every))
      .map((i) => i * every)
      .filter((i) => ids.size === 0 || !ids.has(idOf(data, i)))
  return [
    ...(groups.length ? groups : [all]).map((fit, tone) =>
      points(fit, drawn(fit), { label: fit.name || 'Fish', tone }),
    ),
    marked,
    points(leftOut, indices(leftOut.data.size), { label: 'Left out', tone: 'muted', hollow: true }),
  ].filter(({ x }) => x.length > 0)
}

/** A gross slip would flatten all the other fish on a linear axis. */
function hasGrossSlip({ all, suspect, leftOut }: Result): boolean {
  const [, heaviest] = extent(all.pairs.y.filter((_, i) => !suspect[i]))
  return [all, leftOut].some(({ pairs }) => pairs.y.some((logWeight) => logWeight > heaviest + Math.log(3)))
}

const CONDITION_AXIS: Axis = { label: 'Relative condition' }
const EVEN: Layer = { type: 'rule', axis: 'y', at: 1, tone: 'muted', dash: 'dashed' }

function conditionFigure(by: string, x: Axis, rows: Condition[], shift = 0): Figure {
  const means: Points = {
    type: 'points',
    x: rows.map(({ at }) => at + shift),
    y: rows.map(({ relative }) => relative.value),
    lower: rows.map(({ relative }) => finite(relative.lower)),
    upper: rows.map(({ relative }) => finite(relative.upper)),
  }
  return {
    id: `condition-by-${by}`,
    title: `Condition by ${by}`,
    caption: `Mean weight over the median weight at that length (Le Cren’s condition) by ${by}, with 95% intervals.`,
    x,
    y: CONDITION_AXIS,
    panels: [{ layers: [EVEN, means] }],
  }
}

export function figures(result: Result & Conditions): Figure[] {
  const { all, groups, weightUnit, byMonth, byLength } = result
  const x = lengthAxis(all.data.unit)
  const { intercept, slope } = all.relation.line
  const curves = (groups.length ? groups : [all]).map(({ name, relation: { line }, data }, tone) =>
    curveLine((length) => Math.exp(line.intercept) * length ** line.slope, ...extent(data.columns.length), {
      ...(name ? { tone, label: name } : { tone: 'ink', label: 'Fitted' }),
    }),
  )
  const every = Math.ceil(all.data.size / MOST_POINTS)
  const log = hasGrossSlip(result) && ({ scale: 'log' } as const)
  const thinned = every > 1 ? ` One fish in ${every} is drawn, with every suspect.` : ''
  return [
    {
      id: 'length-weight',
      title: 'Weight against length',
      caption: `The weight and length of each fish, with the fitted median weight.${thinned}`,
      hint: PICK_HINT,
      x,
      y: { label: `Weight (${weightUnit})`, ...(log || { min: 0 }) },
      panels: [{ layers: [...fishLayers(result, (_, y) => Math.exp(y)), ...curves] }],
    },
    {
      id: 'residuals',
      title: 'Condition of each fish',
      caption: `Weight over the median weight at that length. A bend shows that one relation does not suit all sizes.${thinned}`,
      hint: PICK_HINT,
      x,
      y: { ...CONDITION_AXIS, ...log },
      panels: [{ layers: [EVEN, ...fishLayers(result, (logL, logW) => Math.exp(logW - intercept - slope * logL))] }],
    },
    ...(byMonth.length > 1 ? [conditionFigure('month', { label: 'Month', categories: MONTH_NAMES }, byMonth, -1)] : []),
    conditionFigure('length', x, byLength),
  ]
}

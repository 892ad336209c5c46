import { yearName } from '../../analysis/compositions'
import { midpointsOf } from '../../data/samples'
import type { Figure, Layer, Panel } from '../../figures/types'
import { formatNumber } from '../../format'
import { extent } from '../../numerics/descriptive'
import { logistic } from '../../population/ogive'
import { contributionFigures } from '../../present/contributions'
import { curveLine, plotted } from '../../present/plots'
import { chanceFigures, levelRules, SPR_AXIS } from '../../present/spawning-status'
import { YEAR_AXIS, yearSeries } from '../../present/year-series'
import type { Result, YearFit } from './run'

function seriesOf({ years, pooled }: Result, name: 'SPR' | 'FM'): Layer[] {
  return [
    ...yearSeries(
      years.map((one) => [one.composition.year, one[name]]),
      { label: 'Each year', tone: 0 },
    ),
    { type: 'rule', axis: 'y', at: pooled[name].value, tone: 'muted', label: 'All years pooled' },
  ]
}

function yearFigures(result: Result): Figure[] {
  if (result.years.length < 2) return []
  const highest = extent(result.years.map(({ FM }) => FM.value))[1]
  const long = result.years.some(({ FM }) => FM.upper! > 2.5 * highest + 1)
  return [
    {
      id: 'spr',
      title: 'SPR by year',
      caption: 'Egg production per recruit as a share of that without fishing. Bars are 95% intervals.',
      x: YEAR_AXIS,
      y: SPR_AXIS,
      panels: [{ layers: [...levelRules(result.levels, 'y'), ...seriesOf(result, 'SPR')] }],
    },
    {
      id: 'fishing',
      title: 'F/M by year',
      caption: 'Fishing mortality of fully selected fish over natural mortality. Bars are 95% intervals.',
      x: YEAR_AXIS,
      y: { label: 'F/M', min: 0, ...(long && { max: 2.5 * highest + 1 }) },
      panels: [{ layers: seriesOf(result, 'FM') }],
    },
  ]
}

function fitFigure({ years, pooled, samples: { classes, unit } }: Result): Figure {
  const inPercent = (shares: number[]): number[] => plotted(shares.map((share) => 100 * share))
  const panel = (one: YearFit): Panel => ({
    title: years.length < 2 ? undefined : one === pooled ? 'All years' : yearName(one.composition),
    note: `SPR = ${formatNumber(one.SPR.value, 2)}`,
    layers: [
      { type: 'bars', edges: classes.edges, y: inPercent(one.composition.shares), tone: 'muted', label: 'Observed' },
      { type: 'line', x: midpointsOf(classes), y: inPercent(one.predicted), tone: 0, label: 'Fitted' },
    ],
  })
  return {
    id: 'fit',
    title: 'Observed and fitted lengths',
    caption: 'Modes that the line misses are strong year classes, or signs of more than one gear.',
    x: { label: `Length (${unit})` },
    y: { label: 'Share of the catch (%)', min: 0 },
    panels: [...new Set([pooled, ...years])].map(panel),
    perPage: 12,
  }
}

function selectionFigure({ years, pooled, history: { centre }, samples: { unit } }: Result): Figure {
  const ogive = (at50: number, at95: number, style: object): Layer =>
    curveLine((length) => logistic(length, at50, at95), 0, centre.Linf, style)
  const each = years.length > 1 ? years : []
  const layers = [
    ...each.map(({ fit }) => ogive(fit.SL50, fit.SL95, { tone: 'muted', thin: true, label: 'Selection, each year' })),
    ogive(pooled.fit.SL50, pooled.fit.SL95, { tone: 0, label: 'Selection' }),
    ogive(centre.L50, centre.L95, { tone: 1, dash: 'dashed', label: 'Maturity' }),
  ]
  return {
    id: 'selection',
    title: 'Selection and maturity',
    caption: 'Where selection lies to the left of maturity, fish are caught before they have spawned.',
    x: { label: `Length (${unit})` },
    y: { label: 'Share selected or mature', min: 0, max: 1 },
    panels: [{ layers }],
  }
}

export function figures(result: Result): Figure[] {
  const [SPR, FM] = yearFigures(result)
  const [status] = chanceFigures(result.pooled.SPR, result.levels)
  const ordered = [
    SPR,
    status,
    fitFigure(result),
    ...contributionFigures(result.contributions),
    selectionFigure(result),
    FM,
  ]
  return ordered.filter((figure) => figure !== undefined)
}

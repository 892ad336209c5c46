import type { Figure, Layer, Panel } from '../../figures/types'
import { evenlySpaced, quantiles } from '../../numerics/descriptive'
import { contributionFigures } from '../../present/contributions'
import { curveLine, plotted } from '../../present/plots'
import { chanceFigures, levelRules, replicated } from '../../present/spawning-status'
import { isopleth } from './isopleth'
import { type Curve, MODELS } from './model'
import { spawningRatio } from './references'
import type { Result } from './run'
import { POINTS } from './summary'
import { highestF, weightUnitOf } from './tables'

const BAND = { draws: 200, points: 21 }

type Reading = (curve: Curve) => (F: number) => number

function curvesFigure(result: Result): Figure {
  const { model, centre, drawn, references, trial, levels } = result
  const most = highestF(result)
  const curve = MODELS[model](centre, centre.life.SL50)
  const others = drawn.slice(0, BAND.draws).map((one) => MODELS[model](one, one.life.SL50))
  // The curves bend most near zero.
  const x = evenlySpaced(0, 1, BAND.points).map((share) => most * share ** 2)
  const panel = (label: string, reading: Reading, marked: (keyof typeof POINTS)[], rules: Layer[] = []): Panel => {
    const at = reading(curve)
    const readings = others.map(reading)
    const ends = others.length
      ? x.map((F) =>
          quantiles(
            readings.map((one) => one(F)),
            [0.025, 0.975],
          ),
        )
      : []
    const [lower, upper] = [0, 1].map((end) => plotted(ends.map((both) => both[end])))
    const points = marked.filter((name) => references[name] <= most)
    const [Fs, values] = [points.map((name) => references[name]), points.map((name) => at(references[name]))]
    const layers: (Layer | false | undefined)[] = [
      ends.length > 0 && { type: 'band', x, lower, upper, tone: 0, label: '95% interval' },
      ...rules,
      references.F >= 0 && { type: 'rule', axis: 'x', at: references.F, tone: 'muted', label: 'Present F' },
      curveLine(at, 0, most, { tone: 0, label: trial && 'Present selection' }),
      trial &&
        trial.Lc !== centre.life.SL50 &&
        curveLine(reading(MODELS[model](centre, trial.Lc)), 0, most, {
          tone: 1,
          dash: 'dashed',
          label: 'Selection tried',
        }),
      { type: 'points', x: Fs, y: values, tone: 'ink' },
      { type: 'labels', x: Fs, y: values, text: points.map((name) => POINTS[name]), tone: 'ink' },
    ]
    return { y: { label }, layers: layers.filter((layer): layer is Layer => Boolean(layer)) }
  }
  const unit = weightUnitOf(result)
  const panels = [
    panel(`Yield per recruit (${unit})`, (one) => (F) => one(F).yield, ['F01', 'Fmax']),
    panel(`Biomass per recruit (${unit})`, (one) => (F) => one(F).biomass, []),
    ...(Number.isNaN(centre.life.L50) ? [] : [panel('SPR', spawningRatio, ['F40', 'F30'], levelRules(levels, 'y'))]),
  ]
  return {
    id: 'curves',
    title: 'Yield, biomass and SPR against F',
    caption: 'F0.1 is where the slope of yield has fallen to a tenth of that at the origin.',
    x: { label: 'Fishing mortality F (1/year)', min: 0, max: most },
    y: { label: 'Per recruit', min: 0, free: true },
    columns: 1,
    aspect: 0.36,
    panels,
  }
}

export const figures = (result: Result): Figure[] => [
  isopleth(result),
  curvesFigure(result),
  ...chanceFigures(
    replicated(
      result.references.SPR,
      result.drawnReferences.map(({ SPR }) => SPR),
    ),
    result.levels,
  ),
  ...contributionFigures(result.contributions),
]

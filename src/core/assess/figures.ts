/** Figures across a stock's analyses. Unsupported results are not drawn. */
import type { Figure, Layer, Panel } from '../figures/types'
import { growthOf, inUnit } from '../growth/growth'
import { extent } from '../numerics/descriptive'
import { curveLine } from '../present/plots'
import type { Picture } from './picture'
import { COMPARED, type Value } from './quantities'
import { isUsable, verdictIn } from './sources'

/** Curves are drawn until the slowest has reached this share of its asymptote, or the largest fish behind it. */
const NEARLY_GROWN = 0.92

function growthFigure({ fitted, chosen, unit, unitKnown }: Picture): Figure[] {
  const curves = fitted.filter(isUsable).flatMap((one) => {
    const given = one.outcome.provides?.growth
    return given && unit ? [{ one, estimate: inUnit(given, unit) }] : []
  })
  if (curves.length === 0) return []
  const grown = curves.map(({ estimate }) => growthOf(estimate))
  const ends = grown.map((growth, i) =>
    growth.ageAt(Math.min(NEARLY_GROWN * growth.asymptote, curves[i].estimate.lengthRange?.[1] ?? Infinity)),
  )
  const [, oldest] = extent(ends.filter(Number.isFinite))
  const relative = grown.some(({ hasAges }) => !hasAges)
  const layers = curves.map(({ one }, tone) =>
    curveLine((age) => (grown[tone].lengthAt(age) >= 0 ? grown[tone].lengthAt(age) : NaN), 0, Math.max(1, oldest), {
      tone,
      label: one.analysis.name + (verdictIn(one) === 'doubtful' ? ' (doubtful)' : ''),
      ...(one !== chosen.growth && curves.length > 1 && { dash: 'dashed' }),
    }),
  )
  const caption = [
    'The growth curve of each analysis, averaged over the seasons.',
    curves.length > 1 && chosen.growth && 'The unbroken one is used for the key estimates.',
    relative && 'Lengths and tags alone give no absolute age, so their curves start from zero length at age 0.',
  ]
  const [x, y] = [
    { label: 'Age (years)', min: 0 },
    { label: unitKnown ? `Length (${unit})` : 'Length', min: 0 },
  ]
  return [
    {
      id: 'growth',
      title: 'Growth curves',
      caption: caption.filter(Boolean).join(' '),
      x,
      y,
      panels: [{ layers }],
      aspect: 0.45,
    },
  ]
}

function comparisonFigure({ compared }: Picture): Figure[] {
  const usable = COMPARED.map((name) => compared[name].filter(({ from }) => isUsable(from))).filter(
    ({ length }) => length > 1,
  )
  const rows = [...new Set(usable.flat().map(({ from }) => from!))].reverse()
  const panelOf = (values: Value[]): Panel => {
    const layers = (['supported', 'doubtful'] as const).flatMap((verdict, tone): Layer[] => {
      const own = values.filter((one) => one.verdict === verdict)
      const y = own.map(({ from }) => rows.indexOf(from!))
      const [x0, x1] = [own.map(({ value, lower = value }) => lower), own.map(({ value, upper = value }) => upper)]
      const label = verdict === 'supported' ? 'Supported' : 'Doubtful'
      const points: Layer = {
        type: 'points',
        x: own.map(({ value }) => value),
        y,
        ids: own.map(({ from }) => from!.analysis.id),
        hollow: tone > 0,
        tone,
        label,
      }
      return own.length > 0 ? [{ type: 'segments', x0, x1, y0: y, y1: y, tone }, points] : []
    })
    return { title: values[0].unit ? `${values[0].label} (${values[0].unit})` : values[0].label, layers }
  }
  const figure: Figure = {
    id: 'comparison',
    title: 'Estimates across methods',
    caption:
      'Each analysis’s estimate, with its 95% interval and verdict. Analyses that share data are not independent.',
    hint: 'Click a point to open its analysis.',
    x: { label: '', free: true },
    y: { label: '', categories: rows.map(({ analysis }) => analysis.name) },
    columns: usable.length,
    aspect: Math.min(2, (0.12 + 0.04 * rows.length) * usable.length),
    panels: usable.map(panelOf),
  }
  return usable.length > 0 ? [figure] : []
}

/** Status by year, or else against the target and the limit. */
export function statusFigure({ chosen: { status, yearly } }: Picture): Figure[] {
  if (!isUsable(status)) return []
  const { figures } = status.outcome
  const byYear = isUsable(yearly) ? yearly.outcome.figures.find(({ id }) => id === 'spr') : undefined
  const figure = byYear ?? figures.find(({ id }) => id === 'status') ?? figures.at(0)
  const other = byYear &&
    yearly !== status && { caption: `${byYear.caption} These are by LBSPR; the key estimate is not.` }
  return figure ? [{ aspect: 0.45, ...figure, ...other }] : []
}

export function figuresOf(picture: Picture): Figure[] {
  return [...statusFigure(picture), ...growthFigure(picture), ...comparisonFigure(picture)]
}

/** Figures 1 and 2 of Leigh and Hearn (2000): a season's histograms with their lines, and one sample with its ages. */
import { isoDate } from '../../../data/calendar'
import { InputError } from '../../../errors'
import type { Figure, Handle, Layer, Line, Panel } from '../../../figures/types'
import { listOf } from '../../../format'
import { sum } from '../../../numerics/descriptive'
import { meanAt } from '../fit/model'
import { commandsFor, type Grip, handleId, panelId } from '../gestures'
import type { FittedYears } from '../result'
import { onceAYear } from '../reuse'
import { type AgedGroup, ageName, isAged, type Year } from '../year-types'
import { gridOf, Histogram, VISIBLE } from './histogram'
import { lengthAxis, shortLabel, styleOf } from './parts'

/** Beyond this many samples the figure is drawn more sparingly, to keep up with a drag. */
const MANY = 200

/** A group's mean across one panel, slanted so that it joins up with the panels above and below. */
function meanLine({ season: { times } }: Year, group: AgedGroup, s: number, y: number[]): Line {
  const { line } = group
  const { tone, label } = styleOf(group)
  const at = (time: number): number => Math.round(1000 * Math.max(0, meanAt(line, time))) / 1000
  const [before, after] = [times[s - 1] ?? times[s], times[s + 1] ?? times[s]]
  const x = [at((before + times[s]) / 2), at(times[s]), at((times[s] + after) / 2)]
  return { type: 'line', x, y, dash: 'dashed', tone, label }
}

const GRIP_NAMES: Record<Grip, string> = {
  first: 'first sample',
  last: 'last sample',
  knot: 'bend',
  whole: 'whole line',
}

/** Each line has a handle at its first and last sample, and one between them for its knot or for the whole of it. */
function handlesOf(year: Year): Handle[][] {
  const { times } = year.season
  const handles = times.map((): Handle[] => [])
  year.groups.forEach((group, j) => {
    const { line } = group
    const [first, last] = [times.indexOf(group.from), times.indexOf(group.to)]
    const knot = line.shape === 'broken' ? times.findIndex((time) => time >= line.knot - 1e-6) : -1
    const middle: [Grip, number] = knot > first && knot < last ? ['knot', knot] : ['whole', (first + last) >> 1]
    const ends: [Grip, number][] = [
      ['first', first],
      ['last', last],
    ]
    const grips = line.shape === 'constant' || first === last ? [middle] : last - first > 1 ? [...ends, middle] : ends
    const commands = commandsFor(group, year.groups.length, times.length, year.edited)
    const { label, tone } = styleOf(group)
    for (const [grip, s] of grips) {
      handles[s].push({
        id: handleId((line.source ?? j) + 1, grip, year.key),
        label: grips.length === 1 ? label : `${label}, ${GRIP_NAMES[grip]}`,
        x: meanAt(line, times[s]),
        tone,
        pinned: line.pinned ?? false,
        commands,
      })
    }
  })
  return handles
}

function countAxis({ counts }: FittedYears): Figure['y'] {
  return { label: counts === 'proportions' ? 'Proportion' : 'Number of fish', min: 0, free: true }
}

/** `count` is the number of samples in all years. */
const panelsOf = onceAYear((year: Year, result: FittedYears, count: number, stacked: boolean): Panel[] => {
  const curves = (result.options.groupCurves ?? (count > MANY ? 'hide' : 'show')) === 'show'
  const grid = count > MANY ? gridOf(year, 60, 2.5) : gridOf(year, count > 40 ? 60 : 100, 4)
  const handles = handlesOf(year)
  // Limits that stay put keep a handle under the pointer while the fit changes.
  const x = { min: grid.edges[0], max: grid.edges[grid.edges.length - 1] }
  return year.samples.map((sample, s): Panel => {
    const time = year.season.times[s]
    const histogram = new Histogram(result.form, year, s, grid)
    const layers: Layer[] = [histogram.bars, histogram.mixture, ...(curves ? histogram.groupCurves() : [])]
    const heights = [histogram.top, histogram.top / 2, 0]
    for (const group of year.groups) {
      if (time >= group.from && time <= group.to) layers.push(meanLine(year, group, s, heights))
    }
    const panel: Panel = { id: panelId(year.key, time), x, y: { max: histogram.top }, layers, handles: handles[s] }
    if (result.measured) panel.note = `n = ${Math.round(sample.total / sample.factor)}`
    if (stacked) panel.page = year.key
    if (year.key !== 'undated')
      panel.title = stacked && result.dated ? `${shortLabel(sample)} ${Math.floor(time)}` : year.key
    return Object.freeze(panel)
  })
})

export function histogramsFigure(result: FittedYears): Figure {
  const stacked = result.years.some(({ samples }) => samples.length > 1)
  const count = sum(result.years.map(({ samples }) => samples.length))
  const panels = result.years.flatMap((year) => panelsOf(year, result, count, stacked))
  const lines = stacked ? 'follow each group’s mean through the samples in which it was caught' : 'mark the means'
  return {
    id: 'histograms',
    title: stacked ? 'The season’s histograms' : 'Histogram and fitted groups',
    caption: `Length frequencies with the fitted mixture and its groups. Dashed lines ${lines}.`,
    hint: 'Drag a handle to move a group’s line. Its menu pins, releases, reshapes, ages or removes the group. Double-click to add one.',
    x: lengthAxis(result),
    y: countAxis(result),
    panels,
    stacked,
    listens: ['point'],
  }
}

/** The sample asked for, or the one whose groups are most evenly and amply caught. */
function chosenSample({ years, options }: FittedYears): { year: Year; s: number } {
  const all = years.flatMap((year) => year.samples.map((sample, s) => ({ year, s, sample })))
  const wanted = options.showSample?.trim().toLowerCase()
  const named = all.filter(({ year, sample }) => {
    if (!wanted) return true
    return [sample.label, isoDate(sample.time)].some((date) =>
      [date, `${year.region} ${date}`].some((name) => name.toLowerCase().startsWith(wanted)),
    )
  })
  if (named.length === 0) {
    const examples = listOf(
      all.slice(0, 2).map(({ sample }) => sample.label),
      2,
      'or',
    )
    throw new InputError(
      `No fitted sample is from "${options.showSample}". Name one such as ${examples}.`,
      'showSample',
    )
  }
  const scores = named.map(({ year, s }) => sum(year.groups.map(({ samples }) => Math.log1p(samples[s].fish / 20))))
  return named[scores.indexOf(Math.max(...scores))]
}

export function sampleFigure(result: FittedYears): Figure {
  const { year, s } = chosenSample(result)
  const histogram = new Histogram(result.form, year, s, gridOf(year, 100, 8))
  const { bars, mixture, top, parts } = histogram
  const peaks = parts.map((part) => histogram.peakOf(part))
  const shown = year.groups.flatMap((group, j) =>
    peaks[j] > (VISIBLE / 3) * top
      ? [{ ...group.samples[s], text: group.unaged ? `Group ${j + 1}` : `Age ${ageName(group)}`, peak: peaks[j] }]
      : [],
  )
  const name = `${year.region} ${year.samples[s].label}`.trim()
  const labels: Layer = {
    type: 'labels',
    x: shown.map(({ mean }) => mean),
    y: shown.map(({ mean, sd, peak }) =>
      Math.max(peak, ...bars.y.filter((_, i) => Math.abs(bars.edges[i] - mean) < sd)),
    ),
    text: shown.map(({ text }) => text),
    tone: 'ink',
  }
  return {
    id: 'sample',
    title: isAged(year) ? 'One sample, with its ages' : 'One sample, with its groups',
    caption: `${result.dated ? `The sample of ${name}` : 'The sample'}, with ${isAged(year) ? 'the age of each fitted group' : 'its fitted groups, which are not ages'}.`,
    x: lengthAxis(result),
    y: countAxis(result),
    panels: [{ note: result.dated ? name : undefined, layers: [bars, mixture, ...histogram.groupCurves(), labels] }],
  }
}

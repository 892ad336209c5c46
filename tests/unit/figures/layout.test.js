import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { InputError } from '../../../src/core/errors.ts'
import { clipRuns } from '../../../src/core/figures/clip.ts'
import { rangesOf } from '../../../src/core/figures/limits.ts'
import { pagesOf } from '../../../src/core/figures/pages.ts'
import { sceneOf } from '../../../src/core/figures/scene.ts'
import { wrap } from '../../../src/core/figures/text.ts'
import { GREYSCALE, stylerFor } from '../../../src/core/figures/theme.ts'
import { ticksFor } from '../../../src/core/figures/ticks.ts'
import { lookOf } from '../../../src/export/figure/sheet.ts'
import { faultsOf, scenesOf, textsOf } from './checks.js'
import { EXAMPLES, histograms, scatter, years } from './examples.js'

const look = lookOf({}, 8)
const plot = (layers, more) => ({
  id: 'a',
  title: 'A',
  x: { label: 'x' },
  y: { label: 'y' },
  panels: [{ layers }],
  ...more,
})
const wordsOf = (scene) => textsOf(scene).map((item) => item.text)

describe('nothing is clipped or overlaps', () => {
  test.for([...EXAMPLES, years(30), histograms(30)])('$id at the journal widths', (figure) => {
    for (const widthMm of [85, 140, 170]) {
      const scenes = scenesOf(figure, { widthMm, panelLetters: true, title: figure.title })
      expect(scenes.flatMap((scene) => faultsOf(scene))).toEqual([])
      expect(Math.max(...scenes.map((scene) => (scene.height * 25.4) / 72))).toBeLessThan(225.01)
    }
  })

  test('at any size, unless the size is refused', () => {
    const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 })
    const words = maybe(fc.lorem({ maxCount: 14 }))
    const settings = fc.record({
      widthMm: fc.integer({ min: 30, max: 250 }),
      heightMm: maybe(fc.integer({ min: 20, max: 250 })),
      fontPt: fc.integer({ min: 5, max: 14 }),
      title: words,
      x: fc.record({ label: words }),
      y: fc.record({ label: words }),
      legend: fc.constantFrom('top', 'bottom', 'none'),
      panelLetters: fc.boolean(),
      columns: maybe(fc.integer({ min: 1, max: 4 })),
    })
    let drawn = 0
    const property = fc.property(fc.constantFrom(...EXAMPLES), settings, (figure, chosen) => {
      try {
        expect(scenesOf(figure, chosen).flatMap((scene) => faultsOf(scene, chosen.fontPt))).toEqual([])
        drawn++
      } catch (error) {
        if (!(error instanceof InputError)) throw error
      }
    })
    fc.assert(property, { seed: 1, numRuns: 300 })
    expect(drawn).toBeGreaterThan(200)
  })

  test.for([
    ['no panels', { ...plot([]), panels: [] }],
    ['no values', plot([{ type: 'points', x: [], y: [] }])],
    ['one value', plot([{ type: 'points', x: [2001], y: [0] }], { x: { label: 'Year', scale: 'whole' } })],
    [
      'missing values',
      plot([
        { type: 'line', x: [1, 2, 3, 4], y: [1, 2, NaN, Infinity] },
        { type: 'bars', edges: [0, 1], y: [null] },
      ]),
    ],
    [
      'zeros on a log axis',
      plot([{ type: 'bars', edges: [0, 1, 2], y: [0, 30] }], { y: { label: 'n', scale: 'log' } }),
    ],
    ['huge and tiny values', plot([{ type: 'points', x: [1e-9, 3e-9], y: [-1e15, 1e15] }])],
    ['nearly equal values', plot([{ type: 'points', x: [1, 1 + 1e-11], y: [0.1 + 0.2, 0.3] }])],
    ['a level heatmap', plot([{ type: 'heatmap', xEdges: [0, 1], yEdges: [0, 1], values: [[0]] }])],
  ])('with %s', ([, figure]) => {
    expect(faultsOf(scenesOf(figure, { widthMm: 85 })[0])).toEqual([])
  })
})

describe('pages', () => {
  test('thirty years are each drawn once, in panels of one size, with letters that run on', () => {
    const scenes = scenesOf(years(30), { panelLetters: true })
    expect(scenes.map((scene) => scene.frames.length)).toEqual([12, 12, 6])
    expect(scenes.flatMap((scene) => scene.frames.map((frame) => frame.panel))).toEqual(years(30).panels)
    expect(scenes[2].frames[0].box.height).toBeCloseTo(scenes[0].frames[0].box.height, 0)
    expect(wordsOf(scenes[2])).toEqual(expect.arrayContaining(['(y) 2014', '(ad) 2019']))
  })

  test('are named by their panels, or as the method names them', () => {
    expect(pagesOf(years(13), {}).map((page) => page.name)).toEqual(['1990 to 2001', '2002'])
    const panels = ['1990', '1991', '1990', '1990'].map((page) => ({ page, layers: [] }))
    const names = pagesOf({ ...plot([]), panels }, { perPage: 2 }).map((page) => page.name)
    expect(names).toEqual(['1990 (1 of 2)', '1990 (2 of 2)', '1991'])
  })

  test('carry their name where no panel does, and list numbered series in order', () => {
    const layers = [10, 2].map((tone) => ({ type: 'line', x: [0, 1], y: [0, tone], tone, label: `Age ${tone}` }))
    const panels = [
      { page: '1990', title: 'Jan', layers },
      { page: '1991', title: 'Jan 1991', layers },
    ]
    const [first, second] = scenesOf({ ...plot([]), panels }).map(wordsOf)
    expect(first.slice(0, 3)).toEqual(['1990', 'Age 2', 'Age 10'])
    expect(second).not.toContain('1991')
  })

  test('take fewer panels when they are low, unless the user has set the grid', () => {
    expect(scenesOf(years(12), { heightMm: 80 }).length).toBe(2)
    const [scene] = scenesOf(years(30), { columns: 5, perPage: 30 })
    expect(new Set(scene.frames.map((frame) => frame.box.left)).size).toBe(5)
    expect(scene.frames.length).toBe(30)
  })
})

describe('axes', () => {
  const labels = (range, length = 400) =>
    ticksFor({ label: '', ...range }, 'x', length, look).ticks.map((tick) => tick.lines.join(' '))

  test('ticks suit the scale', () => {
    expect(labels({ min: -0.21, max: 0.41 }, 150)).toEqual(['−0.2', '0.0', '0.2', '0.4'])
    expect(labels({ min: 1999.8, max: 2002.2, scale: 'whole' })).toEqual(['2000', '2001', '2002'])
    expect(labels({ min: 0, max: 21000 }, 150)).toEqual(['0', '5,000', '10,000', '15,000', '20,000'])
    expect(labels({ min: 0.1, max: 1000, scale: 'log' }, 150)).toEqual(['0.1', '1', '10', '100', '1000'])
    expect(labels({ min: 1999.7, max: 2000.1, scale: 'date' })).toEqual(['Oct 1999', 'Nov', 'Dec', 'Jan 2000', 'Feb'])
    expect(labels({ min: 0, max: 0.99, scale: 'date' }, 150)).toEqual(['Jan', 'Apr', 'Jul', 'Oct'])
  })

  test('are shared unless free, and clipped lines do not widen them', () => {
    const far = { type: 'line', x: [0, 99], y: [0, 999], clipped: true }
    const panels = [10, 100].map((top) => ({ layers: [{ type: 'bars', edges: [0, 1], y: [top] }, far] }))
    const ends = (y) => rangesOf(plot([], { y }), panels, 'y', {}).map(({ min, max }) => [min, max])
    expect(ends({ label: 'n' })).toEqual([
      [0, 104],
      [0, 104],
    ])
    expect(ends({ label: 'n', free: true })).toEqual([
      [0, 10.4],
      [0, 104],
    ])
  })

  test('widen for a clipped band only if it nearly fits', () => {
    const top = (upper) => {
      const band = { type: 'band', x: [0, 1], lower: [0, 0], upper: [1, upper], clipped: true }
      return scenesOf(plot([band, { type: 'line', x: [0, 1], y: [0, 10] }]))[0].frames[0].y.range.max
    }
    expect(top(13)).toBeGreaterThan(13)
    expect(top(50)).toBeCloseTo(10.4)
  })

  test('take the user’s label and limits', () => {
    const [scene] = scenesOf(scatter(40), { x: { label: 'Idade', min: 2, max: 6 }, y: { min: 0 }, legend: 'none' })
    expect(scene.frames[0].x.range).toMatchObject({ min: 2, max: 6 })
    expect(scene.frames[0].y.range.min).toBe(0)
    expect(wordsOf(scene)).toContain('Idade')
    expect(wordsOf(scene)).not.toContain('Linear')
    expect(faultsOf(scene)).toEqual([])
  })

  test('stay where they are while a scene is held', () => {
    const sceneFor = (top, held) => {
      const figure = plot([{ type: 'points', x: [0, top], y: [0, top] }])
      return sceneOf({ figure, settings: {}, pages: pagesOf(figure, {}), page: 0, width: 400, held }, look)
    }
    const before = sceneFor(1)
    expect(sceneFor(5000, before).frames[0].x.place(0.5)).toBe(before.frames[0].x.place(0.5))
    expect(sceneFor(5000).frames[0].x.range.max).toBeGreaterThan(5000)
  })
})

test('a line is broken at the edges of the plot, and an area follows them', () => {
  const box = { left: 0, top: 0, width: 10, height: 10 }
  expect(clipRuns([[0, 0, 4, 20, 8, 0]], box)).toEqual([
    [0, 0, 2, 10],
    [6, 10, 8, 0],
  ])
  expect(clipRuns([[0, 0, 4, 20, 8, 0]], box, true)).toEqual([[0, 0, 2, 10, 6, 10, 8, 0]])
})

test('text wraps between statements, and ends in an ellipsis when it must', () => {
  expect(wrap('L∞ = 60, K = 0.25', 55, look)).toEqual(['L∞ = 60,', 'K = 0.25'])
  expect(wrap('Midwater trawl', 30, look, 1)).toEqual(['Midw…'])
})

test('greyscale tells series apart by dash, symbol and fill', () => {
  const layers = [0, 1, 2, 3, 'ink', 'accent'].flatMap((tone) =>
    ['line', 'points', 'bars'].map((type) => ({ type, tone })),
  )
  const styleOf = stylerFor(plot(layers), GREYSCALE)
  for (const [type, part] of Object.entries({ line: 'dash', points: 'symbol', bars: 'fill' })) {
    const styles = layers.filter((layer) => layer.type === type).map((layer) => String(styleOf(layer)[part]))
    expect(new Set(styles).size).toBe(6)
  }
})

test.for([85, 170])('the key to a bubble plot has the sizes of its bubbles at %i mm', (widthMm) => {
  const bubbles = { type: 'points', x: [1, 2], y: [1, 2], size: [1, 50 / 130], sizeKey: { label: 'Fish', full: 130 } }
  const [scene] = scenesOf(plot([bubbles]), { widthMm })
  const radii = scene.items.flatMap(({ circles }) => circles?.[2] ?? [])
  const [hundred, fifty, , largest, plottedFifty] = radii
  expect(wordsOf(scene).slice(0, 4)).toEqual(['Fish', '100', '50', '10'])
  expect(fifty).toBeCloseTo(plottedFifty, 10)
  expect((hundred / largest) ** 2).toBeCloseTo(100 / 130, 10)
  expect(faultsOf(scene)).toEqual([])
})

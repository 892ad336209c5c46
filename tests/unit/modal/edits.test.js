import { beforeAll, expect, test } from 'vitest'
import { method } from '../../../src/core/methods/modal'
import { checkOptions } from '../../../src/core/analysis/options'
import { runMethod } from '../../../src/core/work/fit'
import { Mapper } from '../../../src/worker/mapper'
import { changeText, fromChangeText } from '../../../src/host/outcome-text'
import { dataOf, figureOf, fit, rowsOf, simulate, SUMMER } from './support'

const SEASONS = simulate({ years: 2, ages: 3 })
const INPUTS = { data: [dataOf(SEASONS)], extra: {}, links: {} }
let yearsFitted = 0
const owner = { alone: true, turn: { pause: () => {} }, progress: () => yearsFitted++ }
const map = new Mapper(() => {}).mapFor(owner, 'modal', 1)

/** Options as a project stores them, with their outcome. */
async function stateOf(given) {
  const options = JSON.parse(JSON.stringify(given))
  const previews = []
  const preview = (figure) => previews.push(figure)
  return { options, previews, outcome: await runMethod(method, INPUTS, options, { seed: 1, map, preview }) }
}

const panelsOf = ({ outcome }) => figureOf(outcome, 'histograms').panels.filter(({ page }) => page === '1971')
const handlesOf = (state) =>
  panelsOf(state).flatMap((panel) => panel.handles.map((handle) => ({ ...handle, panel: panel.id })))
const handle = (state, label) => handlesOf(state).find((one) => one.label === label)
const groups = ({ outcome }, year = 1971) => rowsOf(outcome, 'groups').filter((row) => row.year === year)
const negLogLik = ({ outcome }) => rowsOf(outcome, 'years')[0].negLogLik

function after({ options, outcome }, gesture) {
  const change = method.edit({ figure: 'histograms', ...gesture }, checkOptions(method.options, options), outcome)
  return stateOf({ ...options, ...change })
}

function drag(state, label, by) {
  const { id, panel, x } = handle(state, label)
  return after(state, { type: 'drag', panel, handle: id, x: x + by })
}

function command(state, age, chosen) {
  const { id, panel, commands } = handlesOf(state).find(({ label }) => label.startsWith(age))
  expect(commands.map((one) => one.id)).toContain(chosen)
  return after(state, { type: 'command', panel, handle: id, command: chosen })
}

let start
beforeAll(async () => (start = await stateOf({ ...SUMMER, groups: 3 })))

test('after each edit the window holds what a fresh fit gives, and the other year’s panels are the same objects', async () => {
  const edits = [
    (state) => drag(state, 'Age 2, last sample', 2),
    (state) => drag(state, 'Age 1, first sample', -3),
    (state) => command(state, 'Age 3', 'age-up'),
    (state) => command(state, 'Age 4', 'remove'),
    (state) => command(state, 'Age 1', 'reset'),
  ]
  const lastPanel = (outcome) => figureOf(outcome, 'histograms').panels.at(-1)
  let state = await stateOf(start.options)
  let held = fromChangeText(undefined, changeText(undefined, state.outcome))
  for (const edit of edits) {
    const next = await edit(state)
    const received = fromChangeText(held, changeText(state.outcome, next.outcome))
    const fresh = await fit(dataOf(SEASONS), next.options)
    expect(JSON.stringify({ ...received, run: null })).toBe(JSON.stringify({ ...fresh, run: null }))
    expect(next.previews).toEqual([figureOf(fresh, 'histograms')])
    expect(lastPanel(next.outcome)).toBe(lastPanel(state.outcome))
    expect(lastPanel(received)).toBe(lastPanel(held))
    state = next
    held = received
  }
})

test('a dragged end stays where it is dropped, the rest follows, and no other year is fitted again', async () => {
  yearsFitted = 0
  const moved = await drag(start, 'Age 2, last sample', 3)
  expect(yearsFitted).toBe(1)
  expect(handle(moved, 'Age 2, last sample')).toMatchObject({
    pinned: true,
    x: expect.closeTo(handle(start, 'Age 2, last sample').x + 3, 3),
  })
  expect(handle(moved, 'Age 2, first sample').x).toBeCloseTo(handle(start, 'Age 2, first sample').x, 3)
  expect(groups(moved)[2].mean).toBeGreaterThan(groups(start)[2].mean)
  expect(groups(moved)[1].se).toBeNull()
  expect(groups(moved, 1972)).toEqual(groups(start, 1972))
  expect(moved.outcome.warnings.join()).toMatch(/Pinned by hand.*1971 \(age 2\)/)
  expect(negLogLik(await command(moved, 'Age 2', 'release'))).toBeCloseTo(negLogLik(start), 4)
  expect((await command(moved, 'Age 1', 'reset')).options.edits).toBeUndefined()
})

test('without pinning, a dragged line settles on the nearest peak', async () => {
  const moved = await drag(await stateOf({ ...start.options, pinDragged: false }), 'Age 1, whole line', 4)
  expect(groups(moved)[0].mean).toBeCloseTo(groups(start)[0].mean, 3)
})

test('an end dragged past the other levels the line', async () => {
  expect(groups(await drag(start, 'Age 1, last sample', -20))[0].rate).toBe(0)
})

test('a handle keeps its line when that is dragged past another', async () => {
  const { id } = handle(start, 'Age 1, whole line')
  const moved = await drag(start, 'Age 1, whole line', 60)
  expect(handlesOf(moved).find((one) => one.id.split('|')[0] === id.split('|')[0]).pinned).toBe(true)
  expect(groups(moved)[2].note).toMatch(/pinned/)
})

test('a group can be removed, and added again by a double click', async () => {
  const fewer = await command(start, 'Age 3', 'remove')
  expect(groups(fewer)).toHaveLength(2)
  const again = await after(fewer, {
    type: 'point',
    panel: panelsOf(fewer)[4].id,
    x: SEASONS[0].samples[4].means[2] + 2,
    y: 0,
  })
  expect(negLogLik(again)).toBeCloseTo(negLogLik(start), 4)
})

test('the menu pins, reshapes and ages a line, and later edits keep that', async () => {
  let state = await command(start, 'Age 1', 'pin')
  expect(negLogLik(state)).toBeCloseTo(negLogLik(start), 4)
  state = await command(state, 'Age 2', 'broken')
  expect(negLogLik(state)).toBeLessThan(negLogLik(start))
  state = await command(state, 'Age 3', 'constant')
  state = await command(state, 'Age 3', 'older')
  state = await command(state, 'Age 2', 'age-down')
  expect(
    rowsOf(state.outcome, 'lines')
      .slice(0, 3)
      .map(({ shape, age }) => [shape, age]),
  ).toEqual([
    ['line', 1],
    ['broken', 1],
    ['constant', 3],
  ])
  expect(groups(state).map(({ note }) => note)).toEqual(['pinned', '', 'older fish'])
  const bent = await drag(state, 'Age 1, bend', 0.5)
  expect(handle(bent, 'Age 1, bend').x).toBeCloseTo(handle(state, 'Age 1, bend').x + 0.5, 3)
})

test('lines drawn for other months are set aside with a warning', async () => {
  const { outcome } = await stateOf({ ...start.options, edits: { 1971: { lines: [{ points: [[1960.2, 50]] }] } } })
  expect(groups({ outcome })).toEqual(groups(start))
  expect(outcome.warnings.join()).toMatch(/edited lines of 1971 .* not used/)
})

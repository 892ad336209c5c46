import axe from 'axe-core'
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest'
import { figureSvgs } from '../../../src/export/figure.ts'
import { years } from '../../unit/figures/examples.js'
import { missing } from '../support/programs.js'
import { openStage } from './stage.js'

const PATIENTLY = { timeout: 30_000 }
let stage
beforeAll(async () => void (stage = missing.browser ? undefined : await openStage()))
beforeEach((context) => context.skip(!!missing.browser, missing.browser))
afterAll(() => stage?.close())

const commands = [
  { id: 'pin', label: 'Pin' },
  { id: 'remove', label: 'Remove' },
]
const FIGURE = {
  id: 'plot',
  title: 'Plot',
  x: { label: 'Length (cm)', min: 0, max: 100 },
  y: { label: 'Fish', min: 0, max: 10 },
  listens: ['point', 'hover'],
  panels: [
    {
      id: 'only',
      layers: [{ type: 'points', x: [50, 10], y: [2, 8], ids: ['a', 'b'], notes: ['<img src=x> & co', 'Tag 2'] }],
      handles: [
        { id: 'from', label: 'From', x: 20, stops: [10, 20, 30, 40, 60] },
        { id: 'mode', label: 'Mode', x: 70, y: 5, along: 'x', commands },
      ],
    },
  ],
}
const about = { figure: 'plot', panel: 'only' }

async function centreOf(locator) {
  const { x, y, width, height } = await locator.boundingBox()
  return [x + width / 2, y + height / 2]
}

/** The screen position of data, from the tick labels. */
async function placeOf(page, x, y) {
  const label = (text) => centreOf(page.locator('svg text').getByText(text, { exact: true }))
  const [[x20], [x80], [, y2], [, y8]] = await Promise.all(['20', '80', '2', '8'].map(label))
  return [x20 + ((x - 20) * (x80 - x20)) / 60, y2 + ((y - 2) * (y8 - y2)) / 6]
}

test('a figure drawn over others is the same as when it is drawn first', async () => {
  const drawing = (page) =>
    page.locator('.picture svg').evaluate((svg) =>
      [...svg.querySelectorAll('path, text')].map((one) => {
        const attributes = [...one.attributes].filter(({ name }) => name !== 'class')
        return [one.textContent, ...attributes.map(({ name, value }) => `${name}=${value}`).sort()]
      }),
    )
  const { page, errors } = await stage.show(years(6), true)
  for (const figure of [FIGURE, years(4)]) {
    await page.evaluate((given) => window.show(given), figure)
    expect(await drawing(page)).toEqual(await drawing((await stage.show(figure)).page))
  }
  expect(errors).toEqual([])
})

test('a handle stays under the pointer while refits replace the figure and its axes', async () => {
  const { page, errors, gestures } = await stage.show(FIGURE)
  await page.evaluate(() => {
    window.refit = ({ type, x }, figure) => {
      if (type !== 'drag') return
      const next = structuredClone(figure)
      next.x.max = 200
      next.panels[0].handles[1].x = x
      window.show(next)
    }
  })
  const handle = page.getByRole('slider', { name: 'Mode' })
  const [[x, y], [target]] = [await centreOf(handle), await placeOf(page, 40, 5)]
  await page.mouse.move(x, y)
  await page.mouse.down()
  await page.mouse.move((x + target) / 2, y + 30)
  await expect.poll(async () => (await gestures()).length, PATIENTLY).toBeGreaterThan(0)
  await page.mouse.move(target, y + 30)
  await expect.poll(async () => (await gestures()).at(-1).x, PATIENTLY).toBeCloseTo(40, 0)
  expect((await centreOf(handle))[0]).toBeCloseTo(target, 0)
  await page.mouse.up()

  expect((await gestures()).at(-1)).toEqual({ ...about, type: 'drag', handle: 'mode', x: expect.closeTo(40, 0), y: 5 })
  await page.locator('svg text').getByText('200').waitFor()
  expect(await page.getByRole('menu').count()).toBe(0)
  expect(errors).toEqual([])
})

test('a handle rests on its stops, and Escape takes it back', async () => {
  const { page, gestures } = await stage.show(FIGURE)
  await page.mouse.move(...(await placeOf(page, 20, 5)))
  await page.mouse.down()
  await page.mouse.move(...(await placeOf(page, 54, 5)))
  await expect.poll(async () => (await gestures()).at(-1)?.x, PATIENTLY).toBe(60)
  await page.keyboard.press('Escape')
  expect((await gestures()).at(-1)).toMatchObject({ type: 'drag', handle: 'from', x: 20 })
})

test('handles, their menus and points work by keyboard', async () => {
  const { page, errors, gestures } = await stage.show(FIGURE)
  await page.evaluate(() => {
    window.refit = ({ type, handle, x }, figure) => {
      const next = structuredClone(figure)
      if (type === 'drag') next.panels[0].handles.find(({ id }) => id === handle).x = x
      window.show(next)
    }
  })
  const keys = [
    'Tab',
    'ArrowRight',
    'Enter',
    'Tab',
    'ArrowRight',
    'ArrowRight',
    'Home',
    'Tab',
    'Shift+ArrowLeft',
    'Enter',
  ]
  for (const key of keys) await page.keyboard.press(key)
  await page.getByRole('menuitem', { name: 'Remove' }).press('Enter')
  expect((await gestures()).map(({ id, x, command }) => id ?? x ?? command)).toEqual(['b', 30, 40, 10, 60, 'remove'])
  await expect.poll(() => page.evaluate(() => document.activeElement.dataset.handle), PATIENTLY).toBe('mode')
  expect(errors).toEqual([])
})

test('the pointer finds points, picks them, hovers, double-clicks and opens menus', async () => {
  const { page, errors, gestures } = await stage.show(FIGURE)
  await page.mouse.click(...(await placeOf(page, 50, 2)))
  expect(await page.getByRole('tooltip').innerText()).toBe('<img src=x> & co\nLength (cm): 50\nFish: 2')
  await page.mouse.dblclick(...(await placeOf(page, 90, 8)))
  for (const button of ['left', 'right']) {
    await page.getByRole('slider', { name: 'Mode' }).click({ button })
    await page.getByRole('menuitem', { name: 'Pin' }).click()
  }
  const all = await gestures()
  const pin = { ...about, type: 'command', handle: 'mode', command: 'pin' }
  expect(all.filter(({ type }) => type !== 'hover')).toEqual([
    { ...about, type: 'pick', id: 'a' },
    { ...about, type: 'point', x: expect.closeTo(90, 0), y: expect.closeTo(8, 0) },
    pin,
    pin,
  ])
  expect(all).toContainEqual({ ...about, type: 'hover', x: expect.closeTo(50, 0), y: expect.closeTo(2, 0) })
  expect(errors).toEqual([])
})

test('the page is kept through a refit, and the drawing follows the window’s width', async () => {
  const { page } = await stage.show(years(30))
  await page.getByRole('button', { name: 'Next page' }).click()
  await page.evaluate((figure) => window.show(figure), years(28))
  expect(await page.locator('svg text[style*="bold"]').first().textContent()).toBe('2002')
  await page.setViewportSize({ width: 500, height: 800 })
  await expect.poll(() => page.locator('.picture svg').getAttribute('width'), PATIENTLY).toBe('406')
})

test('a browser accepts the font inside an exported SVG', async () => {
  const { page } = await stage.show(FIGURE)
  const sources = figureSvgs(years(2), {})[0].svg.match(/url\(data:[^)]+\)/g)
  const load = (all) => Promise.all(all.map(async (source) => (await new FontFace('Subset', source).load()).status))
  expect(await page.evaluate(load, sources)).toEqual(['loaded', 'loaded'])
})

test.for([false, true])('axe finds no fault (dark: %s)', async (dark) => {
  const { page } = await stage.show({ ...FIGURE, perPage: 1, panels: [...FIGURE.panels, { layers: [] }] }, dark)
  await page.evaluate(axe.source)
  const { violations } = await page.evaluate(() => window.axe.run('#app'))
  expect(violations.map(({ id }) => id)).toEqual([])
})

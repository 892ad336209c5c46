import { describe, expect, test } from 'vitest'
import { readFile } from '../../../src/core/data/import/read'
import { method } from '../../../src/core/methods/length-at-age'
import { SCHOOLING_STOCK, schoolingSamples } from '../../../src/core/sample/schooling-stock'
import { WHOLE_STOCK, wholeStockCsv } from '../../../src/core/sample/whole-stock'
import { fitLocally } from '../../../src/core/work/local'
import { estimate } from '../mortality/stock.js'
import { fitRows, surveyRows } from './surveys.js'

const read = (text, settings) => readFile({ name: 'fish.csv', bytes: new TextEncoder().encode(text) }, settings).data
const levelOf = ({ findings }, code) => findings.find((one) => one.code === code)?.level
const holds = (outcome, name, truth) => estimate(outcome, name).lower < truth && truth < estimate(outcome, name).upper

describe('whole ages of fish born in late April and caught all year', () => {
  const bream = read(wholeStockCsv(), { map: { age: 'Age (years)' } })

  test('are counted from a birthday that the lengths give', async () => {
    const outcome = await fitLocally(method, bream)
    expect([4, 5]).toContain(outcome.proposed.birthMonth)
    expect(Math.abs(estimate(outcome, 'Linf').value / WHOLE_STOCK.Linf - 1)).toBeLessThan(0.06)
    for (const name of ['Linf', 'K']) expect(holds(outcome, name, WHOLE_STOCK[name]), name).toBe(true)
    const [youngest] = outcome.tables.find(({ id }) => id === 'length-at-age').rows
    expect(youngest).toMatchObject({ read: 0, n: 28 })
    expect(youngest.age).toBeGreaterThan(0.8)

    const { birthMonth, birthSpread } = outcome.proposed
    expect((await fitLocally(method, bream, { birthMonth, birthSpread })).estimates).toEqual(outcome.estimates)
  })

  test.each([{ useDates: false }, { fix: ['t0=-1.3'] }])('stay as given, with a doubt, under %j', async (options) => {
    const outcome = await fitLocally(method, bream, options)
    expect(estimate(outcome, 'Linf').value).toBeGreaterThan(65)
    expect(levelOf(outcome, 'whole-ages')).toBe('doubt')
  })

  test('cannot have a birthday and be used as given', () =>
    expect(fitLocally(method, bream, { useDates: false, birthMonth: 4 })).rejects.toThrow(/Clear one of the two/))
})

test('a sharp 1 January is found as it would be typed, and fish with no date are kept', async () => {
  const rows = surveyRows(2, { fish: 600, season: { u: 0, w: 0 } })
  const found = await fitRows(rows)
  expect(found.estimates).toEqual((await fitRows(rows, { birthMonth: 1 })).estimates)
  expect(found.verdict).toBe('supported')

  const gappy = await fitRows(rows.map((row, i) => (i % 4 ? row : { ...row, Date: '' })))
  expect(gappy.statistics.find(({ name }) => name === 'n').value).toBe(600)
  expect(holds(gappy, 't0', -0.5)).toBe(true)
})

test('ages from one season are used as given', async () => {
  const rows = surveyRows(1)
  const outcome = await fitRows(rows.map((row, i) => ({ ...row, Date: `202${i % 3}-09-${10 + (i % 19)}` })))
  expect(outcome.proposed.useDates).toBe(false)
  expect(estimate(outcome, 't0').value).toBeCloseTo(estimate(await fitRows(rows), 't0').value, 8)
})

test('gear that takes only the largest of the young is doubted, and the remedy recovers K', async () => {
  const data = read(schoolingSamples({ ...SCHOOLING_STOCK, agedAClass: 12 }, 1), { kind: 'ages' })
  const plain = await fitLocally(method, data, { profile: false })
  const { level, remedy } = plain.findings.find(({ code }) => code === 'size-selected')
  expect(level).toBe('doubt')
  expect(holds(plain, 'K', SCHOOLING_STOCK.K)).toBe(false)
  expect(holds(await fitLocally(method, data, { profile: false, ...remedy.options }), 'K', SCHOOLING_STOCK.K)).toBe(
    true,
  )
})

import { describe, expect, test } from 'vitest'
import { method as bevertonHolt } from '../../src/core/methods/beverton-holt'
import { method } from '../../src/core/methods/powell-wetherall'
import { simulateSteadyCatch } from '../../src/core/methods/powell-wetherall/simulate'
import { seededRandom } from '../../src/core/numerics/random'
import { csvText } from '../../src/core/sample/part'
import { fitLocally } from '../../src/core/work/local'
import { dataFrom, estimatesOf, figureOf, rowsOf, statisticsOf } from './tags/support'

const STOCK = { Linf: 80, ZK: 2.5, selected: 30, width: 1, fish: 4000 }

function catches(years, settings = {}) {
  const rows = years.flatMap((changes, i) =>
    simulateSteadyCatch({ ...STOCK, ...changes }, seededRandom(i)).map((row) => [2000 + i, ...row]),
  )
  return dataFrom(csvText(['year', 'length', 'count'], rows), { label: 'midpoint', ...settings })
}

const table = (counts, settings) =>
  dataFrom(
    csvText(
      ['length', 'count'],
      counts.map((count, i) => [10 + 2 * i, count]),
    ),
    { label: 'lower', ...settings },
  )

test('a sample small enough to work by hand', async () => {
  // From L′ = 12, 14 and 16 the mean lengths are 15, 16⅓ and 17⅔: L̄ − L′ = 7 − L′ / 3.
  const outcome = await fitLocally(method, table([1, 4, 3, 2, 1]), { from: 12, to: 16, k: 0.5 })
  expect(outcome.estimates.map(({ value }) => value)).toEqual([21, 2, 1].map((value) => expect.closeTo(value, 9)))
  expect(outcome.warnings.join()).toMatch(/Fewer than 50/)
})

describe('steady states', () => {
  test('a huge sample gives back the truth, from a proposed range', async () => {
    const outcome = await fitLocally(method, catches([{ fish: 1e7 }]), { bootstrap: 0 })
    expect(estimatesOf(outcome)).toMatchObject({
      Linf: { value: expect.closeTo(80, 0) },
      ZK: { value: expect.closeTo(2.5, 1) },
    })
    expect(outcome.proposed.from).toBeGreaterThanOrEqual(30)
    expect(outcome.proposed.from).toBeLessThanOrEqual(33)
  })

  test('the intervals of 60 years cover the truth about 95% of the time', async () => {
    const outcome = await fitLocally(method, catches(Array(60).fill({})), { from: 32, to: 60, bootstrap: 200 })
    const years = rowsOf(outcome, 'years')
    expect(years.filter(({ ZKLower, ZKUpper }) => ZKLower < 2.5 && 2.5 < ZKUpper).length).toBeGreaterThanOrEqual(53)
    expect(years.filter(({ straight }) => straight).length).toBeGreaterThanOrEqual(57)
  })

  test('without K, Z is relative to the base year', async () => {
    const outcome = await fitLocally(
      method,
      catches([
        { ZK: 4, fish: 1e6 },
        { ZK: 2, fish: 1e6 },
      ]),
      { baseYear: 2001, bootstrap: 100 },
    )
    const [first, base] = rowsOf(outcome, 'years')
    expect([first.relativeZ, base.relativeZ]).toEqual([expect.closeTo(2, 1), 1])
    expect(first.relativeZLower).toBeLessThan(first.relativeZ)
    expect(figureOf(outcome, 'plots-by-year').panels.map(({ title }) => title)).toEqual(['2000', '2001'])
  })

  test('the uncertainty of a linked K widens the interval of Z', async () => {
    const growth = {
      curve: 'vb',
      parameters: { Linf: 80, K: 0.2 },
      uncertainty: { names: ['K'], covariance: [[0.04 ** 2]] },
    }
    const { Z, ZK } = estimatesOf(
      await fitLocally(method, { data: [catches([{}])], extra: {}, links: { growth } }, { growth: 'a' }),
    )
    expect(Z.value).toBeCloseTo(0.2 * ZK.value, 9)
    expect(Z.se / Z.value).toBeCloseTo(Math.hypot(0.2, ZK.se / ZK.value), 1)
  })
})

test('a range that takes in partly selected fish is not straight', async () => {
  const outcome = await fitLocally(method, catches([{}]), { from: 15, to: 40, bootstrap: 0 })
  expect(outcome.warnings.join()).toMatch(/not straight/)
})

test('a line that rises determines nothing, and says so', async () => {
  const outcome = await fitLocally(method, table([900, 300, 60, 10, 0, 0, 0, 0, 0, 20]), { from: 10, to: 16 })
  expect([outcome.converged, estimatesOf(outcome).ZK.value]).toEqual([false, null])
  expect(outcome.warnings[0]).toMatch(/does not fall/)
})

test('raised numbers get intervals only with a sample size, which sets their width', async () => {
  const data = catches([{ fish: 1e6 }], { counts: 'raised' })
  const fits = [undefined, 4000, 64_000].map((sampleSize) => fitLocally(method, data, { from: 32, to: 55, sampleSize }))
  const [none, few, many] = await Promise.all(fits)
  expect(estimatesOf(none).ZK.lower).toBeUndefined()
  expect(none.warnings.join()).toMatch(/effective sample size/)
  expect(estimatesOf(few).ZK.se / estimatesOf(many).ZK.se).toBeCloseTo(4, 0)
})

test('huge counts that pass for measured fish get the interval that their scatter allows', async () => {
  const raised = (by, seed) => {
    const rows = simulateSteadyCatch(STOCK, seededRandom(seed)).map(([length, count]) => [length, by * count])
    const data = dataFrom(csvText(['length', 'count'], rows), { label: 'midpoint', counts: 'measured' })
    return fitLocally(method, data, { from: 32, to: 60, bootstrap: 300 })
  }
  const [measured, huge, huger] = await Promise.all([1, 1e3, 1e5].map((by) => raised(by, 1)))
  const errorOf = (outcome) => estimatesOf(outcome).ZK.se
  expect(errorOf(huge) / errorOf(measured)).toBeCloseTo(1, 0)
  expect(errorOf(huger) / errorOf(huge)).toBeCloseTo(1, 1)
  const codesOf = ({ findings }) => findings.map(({ code }) => code)
  expect([measured, huge].map((one) => codesOf(one).includes('excess-scatter'))).toEqual([false, true])
  expect(huge.findings[0]).toMatchObject({
    code: 'no-hauls',
    level: 'doubt',
    remedy: { settings: { counts: 'raised' } },
  })

  const repeats = await Promise.all(Array.from({ length: 40 }, (_, seed) => raised(1e3, seed)))
  const held = repeats.map((one) => estimatesOf(one).ZK).filter(({ lower, upper }) => lower < 2.5 && upper > 2.5)
  expect(held.length).toBeGreaterThanOrEqual(35)
})

test('a drag snaps to a class edge, holds the other end, and leaves three points', async () => {
  const outcome = await fitLocally(method, catches([{}]), { bootstrap: 0 })
  const { to } = statisticsOf(outcome)
  const drag = (x) => method.edit({ figure: 'lengths', type: 'drag', handle: 'from', x }, {}, outcome)
  expect([drag(40.3), drag(500)]).toEqual([
    { from: 40, to },
    { from: to - 2, to },
  ])
})

test.each([
  [{ from: 16 }, /at least 3 classes.*fish up to 20/],
  [{ from: 16, to: 12 }, /ends before it begins/],
  [{ baseYear: 1990 }, /base year 1990/],
])('%j is refused', (options, message) =>
  expect(fitLocally(method, table([1, 4, 3, 2, 1]), options)).rejects.toThrow(message),
)

test('intervals from a great many fish come with a warning, until the effective number is given', async () => {
  const data = catches([{ fish: 1e6 }], { counts: 'measured' })
  const warned = async (options) => (await fitLocally(method, data, { bootstrap: 20, ...options })).warnings.join()
  expect(await warned({})).toMatch(/as independent/)
  expect(await warned({ sampleSize: 2000 })).not.toMatch(/as independent/)
})

test('the Beverton–Holt Z of a great many fish is doubted likewise', async () => {
  const data = catches([{ fish: 1e6 }], { counts: 'measured' })
  const verdictWith = async (options) =>
    (await fitLocally(bevertonHolt, data, { linf: 80, k: 0.3, ...options })).verdict
  expect([await verdictWith({}), await verdictWith({ sampleSize: 2000 })]).toEqual(['doubtful', 'supported'])
})

test('an L∞ that the sample hardly bounds is doubted', async () => {
  const codesOf = async (changes) => (await fitLocally(method, catches([changes]))).findings.map(({ code }) => code)
  expect(await codesOf({ ZK: 8, fish: 150 })).toContain('not-determined')
  expect(await codesOf({})).not.toContain('not-determined')
})

import { describe, expect, test } from 'vitest'
import { growthOf } from '../../../src/core/growth/growth'
import { method as bevertonHolt } from '../../../src/core/methods/beverton-holt'
import { growthTerms } from '../../../src/core/population/growth-terms'
import { equilibriumZ } from '../../../src/core/population/mean-lengths'
import { method as gedamkeHoenig } from '../../../src/core/methods/gedamke-hoenig'
import { expectedMeans, likelihood } from '../../../src/core/methods/gedamke-hoenig/model'
import { mean, variance } from '../../../src/core/numerics/descriptive'
import { fitLocally } from '../../../src/core/work/local'
import {
  byColumn,
  estimate,
  GROWTH,
  lengthRows,
  lengthsOf,
  meanRows,
  meansOf,
  rowsOf,
  SMALL,
  steps,
  summedMean,
  warned,
} from './stock.js'

const CURVES = [
  ['vb', { Linf: 80, K: 0.3 }],
  ['gompertz', { Linf: 80, K: 0.4 }],
  ['logistic', { Linf: 80, K: 0.5 }],
  ['richards', { Linf: 80, K: 0.3, D: 0.5 }],
  ['linear', { R: 8 }],
  ['two-phase', { Linf1: 60, K1: 0.5, Linf2: 120, K2: 0.12, Lstar: 45 }],
  ['vb-log-k', { Linf: 80, K1: 0.4, K2: 0.2, alpha: 2, beta: 4 }],
]

test.each(CURVES)('mean length under %s growth agrees with a sum over ages', (curve, parameters) => {
  const growth = growthOf({ curve, parameters })
  const start = growth.ageAt(30)
  const lengthAfter = (age) => growth.lengthAt(start + age)
  const terms = growthTerms({ curve, parameters }, 30)
  for (const Z of [0.2, 0.7, 2]) {
    expect(
      Math.abs(
        equilibriumZ(
          terms,
          30,
          summedMean(lengthAfter, () => Z, 0),
        ) /
          Z -
          1,
      ),
    ).toBeLessThan(0.005)
  }
  const ZAt = (time) => (time < 1990.3 ? 0.3 : time < 1993.8 ? 1 : 0.5)
  const years = [1989, 1991, 1994, 1999]
  expectedMeans(years, terms, [0.3, 1, 0.5, 1990.3, 1993.8]).forEach((mean, i) => {
    expect(Math.abs(mean - summedMean(lengthAfter, ZAt, years[i]))).toBeLessThan(curve === 'vb' ? 1e-4 : 0.05)
  })
})

describe('Beverton–Holt', () => {
  const fit = (data, options) => fitLocally(bevertonHolt, data, options)

  test('Z and its interval follow from t.test in R', async () => {
    const Z = estimate(await fit(lengthsOf(SMALL), { linf: 48, k: 0.4, from: 18 }), 'Z')
    expect([Z.value, Z.lower, Z.upper].map((one) => one.toFixed(6))).toEqual(['2.317863', '2.172820', '2.480237'])
  })

  test('each year has its Z and its mean sizes, and L′ can be dragged', async () => {
    const data = byColumn('year', { 2001: lengthRows({ Z: 0.6 }), 2002: lengthRows({ Z: 1.2 }) })
    const outcome = await fit(data, { ...GROWTH, from: 33.5 })
    const [first, second] = rowsOf(outcome, 'years')
    expect([first.Z.toFixed(2), second.Z.toFixed(2)]).toEqual(['0.60', '1.20'])
    expect(second.meanOfAll).toBeLessThan(first.meanOfAll)
    expect(outcome.statistics.find(({ name }) => name === 'Lprime').value).toBe(34)
    expect(bevertonHolt.edit({ figure: 'lengths', type: 'drag', handle: 'from', x: 39.7 }, {}, outcome)).toEqual({
      from: 40,
    })
  })

  test('a table of means gives the standard error that the samples would', async () => {
    const sampled = await fit(byColumn('year', { 2001: lengthRows({ fish: 1e5 }) }), { ...GROWTH, from: 34 })
    const [{ meanLength, n, ZSe }] = rowsOf(sampled, 'years')
    const tabled = await fit(meansOf([[2001, meanLength, n]]), { ...GROWTH, from: 34 })
    expect(estimate(tabled, 'Z').se / ZSe).toBeCloseTo(1, 1)
  })

  test('a mean above L∞ gives no Z, and a table needs its L′', async () => {
    const outcome = await fit(lengthsOf(SMALL), { linf: 21, k: 0.4, from: 18 })
    expect([outcome.converged, estimate(outcome, 'Z').value]).toEqual([false, null])
    expect(warned(outcome)).toMatch(/Z is not determined/)
    await expect(fit(lengthsOf(SMALL), { linf: 4.8, k: 0.4 })).rejects.toThrow(/not below L∞/)
    await expect(fit(meansOf([[2001, 40, 9]]), GROWTH)).rejects.toMatchObject({ setting: 'from' })
    await expect(fit(meansOf([[2001, 40, 9]]), { ...GROWTH, from: 45 })).rejects.toThrow(/2001 is not above L′/)
  })
})

describe('Gedamke–Hoenig', () => {
  const fit = (rows, options) => fitLocally(gedamkeHoenig, meansOf(rows), { ...GROWTH, from: 30, ...options })
  const means = [
    47.1, 46.2, 47.9, 46.6, 47.4, 46.9, 46, 44.1, 42.3, 41.9, 40.2, 40.8, 39.7, 40.4, 39.9, 40.6, 39.5, 40.1, 40.3,
    39.8,
  ]
  const rows = means.map((mean, i) => [1991 + i, mean, [50, 120, 80, 200][i % 4]])

  test('the fit is that of nlminb and integrate in R', async () => {
    const outcome = await fit(rows)
    expect(outcome.estimates.map(({ name, value, se }) => [name, value.toFixed(3), se.toFixed(3)])).toEqual([
      ['Z1', '0.593', '0.011'],
      ['Z2', '1.152', '0.019'],
      ['changeYear1', '1996.709', '0.155'],
    ])
    expect(rowsOf(outcome, 'models')[1].AIC).toBeCloseTo(2 * 14.6543218 + 8, 5)
  })

  test('the gradient agrees with finite differences', () => {
    const series = { years: steps(1991, 2010), means, weights: rows.map((row) => row[2]) }
    const objective = likelihood(series, growthTerms({ curve: 'gompertz', parameters: { Linf: 80, K: 0.4 } }, 30), 3)
    const x = Float64Array.from([-0.5, 0.3, -0.2, 0.1, 0.21, 0.33, 0.47])
    const gradient = new Float64Array(7)
    objective(x, gradient)
    const moved = (j, by) =>
      objective(
        x.map((at, i) => at + (i === j ? by : 0)),
        new Float64Array(7),
      )
    gradient.forEach((slope, j) => expect(slope).toBeCloseTo((moved(j, 1e-5) - moved(j, -1e-5)) / 2e-5, 4))
  })

  test.each([
    [[0.5], []],
    [[0.9, 0.4], [1989.3]],
    [
      [0.3, 0.9, 0.5],
      [1988.6, 2000.2],
    ],
    [
      [0.3, 0.7, 0.35, 1.1],
      [1986.5, 1994.1, 2003.7],
    ],
  ])('it finds Z = %j changing in %j, with no starting values', async (Z, changes) => {
    const { estimates, converged } = await fit(meanRows({ Z, changes, sigma: 1, step: 0.01 }))
    const truth = [...Z, ...changes]
    expect([converged, estimates.length]).toEqual([true, truth.length])
    estimates.forEach(({ value }, j) => expect(Math.abs(value - truth[j])).toBeLessThan(j < Z.length ? 0.02 : 0.2))
  })

  test('more changes never fit worse, and a needless one is called so', async () => {
    const outcome = await fit(rows, { changes: 2 })
    const fits = rowsOf(outcome, 'models').map(({ negLogLik }) => negLogLik)
    expect(fits).toEqual(fits.toSorted((a, b) => b - a))
    expect(warned(outcome)).toMatch(/1 change is about as well supported/)
    expect(warned(await fit(rows, { changes: 0 }))).toMatch(/1 change fits better/)
  })

  test('it takes length samples, with years missing', async () => {
    const samples = Object.fromEntries(
      [1990, 1991, 1995, 1996].map((year) => [year, lengthRows({ fish: 5000, seed: year })]),
    )
    const outcome = await fitLocally(gedamkeHoenig, byColumn('year', samples), GROWTH)
    expect(estimate(outcome, 'Z1').value).toBeCloseTo(0.9, 1)
    expect(rowsOf(outcome, 'models')).toHaveLength(1)
  })

  test('too short a series is refused', async () => {
    await expect(fit(rows.slice(0, 2))).rejects.toThrow(/at least 3 years/)
    await expect(fit(rows.slice(0, 8), { changes: 2 })).rejects.toThrow(/at least 11 years.*have 8/)
  })
})

test('a steady Z from Gedamke–Hoenig has the t interval of a weighted mean', async () => {
  const rows = meanRows({ Z: [0.5], years: 6, sigma: 12, step: 0.05 }).map(([year, length]) => [
    year,
    Number(length),
    100,
  ])
  const means = rows.map(([, length]) => length)
  const { value, upper } = estimate(
    await fitLocally(gedamkeHoenig, meansOf(rows), { ...GROWTH, from: 30, changes: 0 }),
    'Z1',
  )
  const slope = 1 / (80 - mean(means)) + 1 / (mean(means) - 30)
  expect(Math.log(upper / value)).toBeCloseTo(2.570582 * Math.sqrt(variance(means) / 6) * slope, 4)
})

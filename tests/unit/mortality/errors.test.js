// Standard errors and intervals against SciPy, printed tables and direct calculation.
import { describe, expect, test } from 'vitest'
import { method as ageLengthKey } from '../../../src/core/methods/age-length-key'
import { method as ageSlicing } from '../../../src/core/methods/age-slicing'
import { method as bevertonHolt } from '../../../src/core/methods/beverton-holt'
import { method as catchCurve } from '../../../src/core/methods/catch-curve'
import { chapmanRobson } from '../../../src/core/methods/catch-curve/chapman-robson'
import { method as powellWetherall } from '../../../src/core/methods/powell-wetherall'
import { mean, sum, variance } from '../../../src/core/numerics/descriptive'
import { heterogeneityOf } from '../../../src/core/population/steady-years'
import { joinSpreads } from '../../../src/core/present/carried-error'
import { fitLocally } from '../../../src/core/work/local'
import { haulAges, haulLengths, haulRows } from './haul-stock.js'
import { byColumn, estimate, GROWTH, lengthRows, lengthsOf, rowsOf, SMALL, steps, table } from './stock.js'

const fitted = async (method, data, options, name = 'Z') => estimate(await fitLocally(method, data, options), name)

describe('Chapman–Robson, against SciPy', () => {
  test('counts that fall evenly have the plain error', () => {
    const { value, se, upper } = chapmanRobson([512, 256, 128, 64, 32, 16, 8, 4, 2, 1], false)
    expect([value, se, upper - value].map((one) => one.toFixed(6))).toEqual(['0.697085', '0.022239', '0.043587'])
  })

  test('scatter widens it by √(χ² / df), with Student’s t', () => {
    const { value, se, upper } = chapmanRobson([300, 90, 110, 20, 25, 4], false)
    expect(se).toBeCloseTo(0.13285725, 7)
    expect((upper - value) / se).toBeCloseTo(2.776445, 5)
  })

  test('with a plus group it is that of the Fisher information', () => {
    expect(chapmanRobson([400, 200, 100, 100], true).se).toBeCloseTo(0.02672612, 7)
  })

  test('a sample size moves the error and not the estimate', () => {
    const [all, quarter] = [1, 0.25].map((share) => chapmanRobson([400, 200, 100, 100], true, share))
    expect([quarter.value, quarter.se]).toEqual([all.value, expect.closeTo(2 * all.se, 9)])
  })
})

describe('the catch curve', () => {
  const halving = table(
    ['Age', 'Number'],
    [
      [1, 400],
      [2, 200],
      [3, 100],
    ],
  )

  test('a perfect line has the interval of its counts', async () => {
    // The slope is (ln N₃ − ln N₁) / 2, and ln N has a variance of 1 / N.
    const { value, upper } = await fitted(catchCurve, halving, { from: 1, to: 3 })
    expect(upper - value).toBeCloseTo((1.959964 * Math.sqrt(1 / 400 + 1 / 100)) / 2, 6)
    // For the Poisson line, the information is Σ N (age − mean age)².
    const poisson = await fitted(catchCurve, halving, { from: 1, to: 3, line: 'poisson', sampleSize: 70 })
    expect(poisson.se).toBeCloseTo(1 / Math.sqrt(40 + 20 * 4 + 10 * 9 - 110 ** 2 / 70), 6)
  })

  test('E = 1 − M / Z has the error of the delta method, and what is handed on has the errors shown', async () => {
    const outcome = await fitLocally(catchCurve, lengthsOf(SMALL), {
      linf: 48,
      k: 0.4,
      from: 18,
      to: 34,
      m: 1,
      mCv: 0.2,
    })
    const [Z, F, E, L50, L95] = ['Z', 'F', 'E', 'L50', 'L95'].map((name) => estimate(outcome, name))
    expect(E.se).toBeCloseTo(Math.hypot(Z.se / Z.value ** 2, 0.2 / Z.value), 9)
    const { mortality, selection } = outcome.provides
    expect(mortality.parameters).toEqual({ Z: Z.value, F: F.value, M: 1 })
    expect(mortality.uncertainty.covariance[1]).toEqual(
      [Z.se ** 2, F.se ** 2, -0.04].map((one) => expect.closeTo(one, 9)),
    )
    expect(selection).toMatchObject({ parameters: { L50: L50.value, L95: L95.value }, unit: 'cm' })
    const [[, both], [, upper]] = selection.uncertainty.covariance
    expect([upper, both / (L50.se * L95.se) > 0.5]).toEqual([expect.closeTo(L95.se ** 2, 9), true])
  })
})

test('independent errors add as squares', () => {
  const sources = [
    { se: 3, lower: 94, upper: 105 },
    { se: 4, lower: 92, upper: 112 },
  ]
  expect(joinSpreads(100, sources)).toEqual({ se: 5, lower: 90, upper: 113 })
})

test('a sliced share has Wilson’s interval, as in SciPy', async () => {
  const data = lengthsOf([
    ['0-10', 0],
    ['10-20', 30],
    ['20-30', 0],
    ['30-40', 70],
  ])
  const { lower, upper } = await fitted(ageSlicing, data, { ...GROWTH, t0: 0, plusAge: 1, plusLength: 0 }, 'share0')
  expect([lower, upper]).toEqual([expect.closeTo(0.21894885, 7), expect.closeTo(0.39584855, 7)])
})

test('Z relative to the base year has the error of both years', async () => {
  const data = byColumn('year', { 2001: lengthRows({ fish: 3000 }), 2002: lengthRows({ fish: 3000 }) })
  const [, row] = rowsOf(await fitLocally(powellWetherall, data, { from: 30, to: 56, bootstrap: 500 }), 'years')
  expect(Math.log(row.relativeZUpper / row.relativeZLower) / Math.log(row.ZKUpper / row.ZKLower)).toBeCloseTo(1.4, 0.6)
})

test('Cochran’s Q and τ² of three years', () => {
  // Q = 200 on two degrees of freedom, and τ² = (200 − 2) / (300 − 100).
  expect(heterogeneityOf([1, 2, 3].map((value) => ({ value, se: 0.1 }))).tau ** 2).toBeCloseTo(0.99, 9)
  expect(heterogeneityOf([1, 2, 3].map((value) => ({ value, se: 1 }))).p).toBeCloseTo(Math.exp(-1), 9)
})

describe('with fish of a haul alike', () => {
  const STOCK = { alike: 0.4, years: 1, haulsAMonth: 3, fish: 60 }
  const rows = haulRows(1, STOCK)
  const data = haulLengths(1, STOCK)
  const ofMonth = (month) => steps(1, 3).map((haul) => 3 * month + haul)

  /** Leaves out each haul in turn, and raises the other two of its month. */
  function jackknife(statistic) {
    const without = (haul, month) =>
      statistic(
        rows.map(([, own, length, age]) => ({
          length: Number(length),
          age,
          weight: own === haul ? 0 : ofMonth(month).includes(own) ? 1.5 : 1,
        })),
      )
    return Math.sqrt(
      sum(steps(0, 11).map((month) => (4 / 3) * variance(ofMonth(month).map((haul) => without(haul, month))))),
    )
  }
  const total = (fish, holds) => sum(fish.filter(holds).map(({ weight }) => weight))

  test('Beverton–Holt has the jackknife’s error', async () => {
    const meanOf = (fish) =>
      mean(
        fish.map(({ length }) => length),
        fish.map(({ length, weight }) => (length >= 28 ? weight : 0)),
      )
    const { se } = await fitted(bevertonHolt, data, { ...GROWTH, regroup: 2, from: 28 }, 'meanLength')
    expect(se / jackknife(meanOf)).toBeCloseTo(1, 1)
  })

  test('so has a catch curve on ages', async () => {
    const aged = table(['Date', 'Haul', 'Length (cm)', 'Age (years)'], rows)
    const slopeOf = (fish) => Math.log(total(fish, ({ age }) => age === 1) / total(fish, ({ age }) => age === 3)) / 2
    const { se } = await fitted(catchCurve, aged, { from: 1, to: 3 })
    expect(se / jackknife(slopeOf)).toBeCloseTo(1, 1)
  })

  test('and so have the shares from slicing and from a key', async () => {
    const expected = jackknife((fish) => total(fish, ({ age }) => age === 1) / total(fish, () => true))
    expect((await fitted(ageSlicing, data, { ...GROWTH, t0: 0 }, 'share1')).se / expected).toBeCloseTo(1, 1)
    expect((await fitted(ageLengthKey, haulAges(1, STOCK), {}, 'share1')).se / expected).toBeCloseTo(1, 0.7)
  })

  test.each([catchCurve, bevertonHolt, powellWetherall])(
    '$id widens its interval, and keeps its estimate',
    async (method) => {
      const options = { ...GROWTH, bootstrap: 200 }
      const [outcome, single] = [
        await fitLocally(method, data, options),
        await fitted(method, data, { ...options, byHaul: false }),
      ]
      const { value, lower, upper } = estimate(outcome, 'Z')
      expect([value, (upper - lower) / (single.upper - single.lower) > 1.3]).toEqual([single.value, true])
      expect(outcome.statistics.find(({ name }) => name === 'effectiveSampleSize').value).toBeLessThan(200)
    },
  )

  test('raised numbers get their intervals from the hauls', async () => {
    const outcome = await fitLocally(bevertonHolt, { ...data, counts: 'raised' }, { ...GROWTH, regroup: 2, from: 28 })
    expect(estimate(outcome, 'Z')).toEqual(await fitted(bevertonHolt, data, { ...GROWTH, regroup: 2, from: 28 }))
    expect(outcome.verdict).toBe('supported')
  })
})

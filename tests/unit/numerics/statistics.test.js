import { describe, expect, test } from 'vitest'
import * as describeData from '../../../src/core/numerics/descriptive'
import * as distributions from '../../../src/core/numerics/distributions'
import { seededRandom } from '../../../src/core/numerics/random'
import { compareNested, fitLine, lineBand, regress } from '../../../src/core/numerics/regression'
import { normalDraws, resampleCounts, spreadOf } from '../../../src/core/numerics/resample'
import { multinomialDraw } from '../../../src/core/numerics/variates'

const x = [1, 2, 4, 5, 7, 9]
const y = [2.1, 3.9, 8.4, 9.7, 14.9, 17.2]
const weights = [1, 2, 1, 3, 1, 2]
const near = (values) => values.map((value) => expect.closeTo(value, 9))

describe('against R', () => {
  test('quantile, mad and rank', () => {
    expect(describeData.quantiles(y, [0.3])).toEqual(near([6.15]))
    expect(describeData.robustDeviation(y)).toBeCloseTo(8.1543, 9)
    expect(describeData.ranks([5, 1, 5, 3, 5])).toEqual([4, 1, 4, 2, 4])
  })

  test('tail probabilities keep their digits', () => {
    expect(distributions.normalCdf(-8) / 6.22096057427e-16).toBeCloseTo(1, 9)
    expect(distributions.fTestP(71.57, 1, 27) / 4.50933448544e-9).toBeCloseTo(1, 9)
    expect(distributions.tQuantile(0.975, 7)).toBeCloseTo(2.36462425159, 9)
    expect(distributions.tQuantile(0.975, 100)).toBeCloseTo(1.98397151852, 9)
    expect(distributions.tTestP(distributions.tQuantile(0.05, 292), 292)).toBeCloseTo(0.1, 10)
    expect(distributions.tTestP(2.5, 7)).toBeCloseTo(0.0409922185858, 10)
    expect(distributions.chiSquareP(16.83, 7)).toBeCloseTo(0.0185258808091, 10)
    expect(distributions.signTestP(3, 14)).toBeCloseTo(0.057373046875, 10)
  })

  test('a weighted line and its band', () => {
    const line = fitLine(x, y, weights)
    expect([...line.coefficients, ...line.se, line.r2]).toEqual(
      near([0.21071932299, 1.93046544429, 0.4727699985087, 0.0847753739894, 0.99234512512]),
    )
    expect(lineBand(line, [3])).toMatchObject({ lower: near([5.23218662678]), upper: near([6.77204468493]) })
  })

  test('a weighted quadratic, and its F test against the line', () => {
    const quadratic = regress([x, x.map((at) => at * at)], y, weights)
    expect(quadratic.coefficients).toEqual(near([-0.279613767326, 2.1895940403883, -0.0250609977677]))
    expect(quadratic.se).toEqual(near([0.8810472988474, 0.3911652970227, 0.0367903891908]))
    const { F, p } = compareNested(fitLine(x, y, weights), quadratic)
    expect([F, p]).toEqual(near([0.464010653037, 0.544624838624]))
  })
})

test('a regression that the data cannot determine is undefined', () => {
  expect(fitLine([0.1, 0.1, 0.1], [1, 2, 3])).toBeUndefined()
  expect(regress([x, x.map((at) => 2 * at + 1)], y)).toBeUndefined()
})

describe('resampling', () => {
  test.each([40, 300, 13e9])('multinomial draws of %d fish have binomial margins', (size) => {
    const random = seededRandom(1)
    const draws = describeData.indices(20000).map(() => multinomialDraw(size, [1, 0, 3, 4, 0], random))
    expect(draws.every((one) => describeData.sum(one) === size && one[1] === 0 && one[4] === 0)).toBe(true)
    const third = draws.map((one) => (one[2] - size * 0.375) / Math.sqrt(size * 0.375 * 0.625))
    expect(Math.abs(describeData.mean(third))).toBeLessThan(0.02)
    expect(describeData.variance(third)).toBeCloseTo(1, 1)
  })

  test('a resample has as many records as the sample', () => {
    expect(describeData.sum(resampleCounts(77, seededRandom(1)))).toBe(77)
  })

  test('normal draws follow a singular covariance', () => {
    const covariance = [
      [4, -0.01, 4, 0],
      [-0.01, 1e-4, -0.01, 0],
      [4, -0.01, 4, 0],
      [0, 0, 0, 0],
    ]
    const draws = normalDraws([100, 0.2, 100, 7], covariance, 8000, seededRandom(2))
    const column = (index) => draws.map((draw) => draw[index])
    expect(describeData.standardDeviation(column(0))).toBeCloseTo(2, 1)
    expect(describeData.correlation(column(0), column(1))).toBeCloseTo(-0.5, 1)
    expect(draws.every((draw) => Math.abs(draw[0] - draw[2]) < 1e-9 && draw[3] === 7)).toBe(true)
  })

  test('an interval is open where too many replicates have no limit', () => {
    expect(spreadOf([...describeData.indices(91), ...new Array(10).fill(Infinity)])).toEqual({ lower: 2.5 })
  })
})

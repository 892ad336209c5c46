// Each quick routine against the plain one for which it stands.
import { expect, test } from 'vitest'
import { significant } from '../../../src/core/format'
import { growthOf } from '../../../src/core/growth/growth'
import { restructureAll } from '../../../src/core/methods/elefan/restructure'
import { scorerOf } from '../../../src/core/methods/elefan/score'
import { placeAmong, placeNear } from '../../../src/core/numerics/cumulative'
import { indices, median, quantiles } from '../../../src/core/numerics/descriptive'
import { decay, logOnePlus } from '../../../src/core/numerics/elementary'
import { seededRandom } from '../../../src/core/numerics/random'

const EDGE_CASES = [0, -0, NaN, Infinity, -Infinity]

test.for([
  ['exp(−x)', decay, (x) => Math.exp(-x)],
  ['ln(1 + x)', logOnePlus, Math.log1p],
])('%s is right to the last digits, inside its table and beyond', ([, quick, plain]) => {
  const { uniform } = seededRandom(1)
  const values = indices(5000).flatMap(() => [20 * uniform() - 0.9, 10 ** (-12 * uniform())])
  expect([...values, 15.9999, 16].filter((x) => !(Math.abs(quick(x) / plain(x) - 1) < 2e-15))).toEqual([])
  for (const x of EDGE_CASES) expect(quick(x) + 0).toBe(plain(x) + 0)
})

test('significant digits are those of toPrecision, at ties and powers of ten too', () => {
  const random = seededRandom(2)
  const powers = indices(61).map((power) => Number(`1e${power - 30}`))
  const values = [
    ...EDGE_CASES,
    ...powers.flatMap((power) => [1, 1 - 2e-16, 1 - 1e-13, 1 + 3e-16, 1.005, -2.5].map((share) => share * power)),
    ...indices(3000).flatMap(() => [random.normal() * powers[random.below(61)], (random.below(1e6) + 0.5) / 1000]),
  ]
  for (const digits of [1, 3, 6, 12, 15])
    expect(values.filter((x) => !Object.is(significant(x, digits), Number(x.toPrecision(digits))))).toEqual([])
})

test('selection finds the quantiles that sorting does, among ties and infinities', () => {
  const random = seededRandom(3)
  const many = [0, 0.025, 0.5, 0.975, 1]
  for (const size of [1, 2, 3, 10, 41, 200]) {
    const tied = indices(size).map(() => [-Infinity, 1, 1, 2, Infinity][random.below(5)])
    for (const values of [indices(size), indices(size).map(random.normal), tied]) {
      const before = [...values]
      const sorted = quantiles(values, many)
      expect([...quantiles(values, many.slice(0, 2)), ...quantiles(values, many.slice(2))]).toEqual(sorted)
      expect(values).toEqual(before)
    }
  }
  expect(median([NaN, 3, 1])).toBe(3)
})

test('a length has the same place among the classes from any edge', () => {
  const edges = [2, 3, 5, 6, 10]
  for (const length of [...EDGE_CASES, 2, 2.5, 3, 5.9, 6, 9.99, 10, 11])
    for (const near of edges.keys()) expect(placeNear(edges, length, near)).toBe(placeAmong(edges, length))
})

test('lengths through the year are those of each date alone', () => {
  const growth = growthOf({ curve: 'vb', parameters: { Linf: 80, K: 0.5, t0: -0.3, u: 0.75, w: 0.4 } })
  const ages = [0.1, 0.75, 2.4, 9]
  for (const date of [0.02, 0.6, 2006.3, NaN])
    expect([...growth.lengthsThrough(ages)(date)]).toEqual(
      ages.map((age) => expect.closeTo(growth.lengthAt(age, date), 9)),
    )
})

test('ELEFAN gives up only on curves that would have lost', () => {
  const { uniform, below } = seededRandom(4)
  const counts = indices(12).map(() => indices(30).map(() => below(40)))
  const times = indices(12).map((month) => month / 12)
  const score = scorerOf(restructureAll(times, counts, 5, 5))
  const curves = indices(500).map(() => [30 + 15 * uniform(), 0.1 + uniform(), uniform(), uniform(), uniform()])
  const scores = curves.map((curve) => score(...curve))
  expect(curves.map((curve, i) => score(...curve, scores[i]))).toEqual(scores)
  expect(curves.some((curve) => score(...curve, Math.max(...scores)) === -Infinity)).toBe(true)
})

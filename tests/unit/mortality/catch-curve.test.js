import { describe, expect, test } from 'vitest'
import { method } from '../../../src/core/methods/catch-curve'
import { monthlyCohorts } from '../../../src/core/sample/monthly-cohorts'
import { fitLocally } from '../../../src/core/work/local'
import {
  byColumn,
  estimate,
  GROWTH,
  lengthRows,
  lengths,
  lengthsOf,
  linked,
  read,
  rowsOf,
  seasonalCatch,
  SMALL,
  steps,
  table,
  warned,
} from './stock.js'

const fit = (data, options) => fitLocally(method, data, options)
const valueOf = (outcome, name) => estimate(outcome, name).value
const small = (options, rows = SMALL) => fit(lengthsOf(rows), { linf: 48, k: 0.4, from: 18, to: 34, ...options })

describe('on lengths', () => {
  test('the line and the ogive are those of lm in R', async () => {
    const outcome = await small()
    expect(valueOf(outcome, 'Z')).toBeCloseTo(2.45547104, 7)
    expect(estimate(outcome, 'Z').se).toBeCloseTo(0.05270996, 7)
    expect(valueOf(outcome, 'L50')).toBeCloseTo(15.5616293, 6)
    expect(valueOf(outcome, 'L75')).toBeCloseTo(16.6797757, 6)
  })

  test('the interval is that of confint in R, unless the fish are too few to be so sure', async () => {
    expect(estimate(await small({ sampleSize: 1e6 }), 'Z').lower).toBeCloseTo(2.33083179, 7)
    const counted = await small()
    expect(estimate(counted, 'Z').lower).toBeLessThan(2.2)
    expect(counted.description).toMatch(/the wider one is given/)
  })

  test('the Poisson line is that of a quasi-Poisson glm in R, empty class included', async () => {
    const Z = estimate(await small({ line: 'poisson', to: 38 }), 'Z')
    expect(Z.value).toBeCloseTo(2.35927923, 7)
    expect(Z.se).toBeCloseTo(0.06835935, 6)
    expect(warned(await small({ to: 38 }))).toMatch(/1 empty class.*Poisson/)
  })

  test('the proposed range recovers Z and selection, and gives the same fit when typed', async () => {
    const outcome = await fit(lengths(), GROWTH)
    expect(valueOf(outcome, 'Z')).toBeCloseTo(0.9, 1)
    expect(Math.abs(valueOf(outcome, 'L50') - 25)).toBeLessThan(0.3)
    expect(outcome.proposed.to + 2).toBeLessThanOrEqual(0.95 * GROWTH.linf)
    expect((await fit(lengths(), { ...GROWTH, ...outcome.proposed })).estimates).toEqual(outcome.estimates)
  })

  test('each year has its own Z, F and E', async () => {
    const data = byColumn('year', { 2001: lengthRows({ Z: 0.6 }), 2002: lengthRows({ Z: 1.2 }) })
    const outcome = await fit(data, { ...GROWTH, from: 34, to: 60, m: 0.3 })
    expect(rowsOf(outcome, 'years').map(({ year, Z }) => [year, Z.toFixed(2)])).toEqual([
      [2001, '0.60'],
      [2002, '1.20'],
    ])
    expect(rowsOf(outcome, 'fishing').map(({ E }) => E.toFixed(2))).toEqual(['0.50', '0.75'])
    expect((await fit(data, { ...GROWTH, byYear: false })).tables.map(({ id }) => id)).not.toContain('years')
  })

  test('respecting seasonal growth more than halves the worst error, whenever fish are born', async () => {
    const errors = { seasonal: [], plain: [] }
    for (const born of [0.05, 0.3, 0.55, 0.8]) {
      const data = seasonalCatch({ Linf: 40, K: 0.6, Z: 1.1, born, u: 0.9, w: 0.55 })
      const errorWith = async (season) =>
        Math.abs(valueOf(await fit(data, { linf: 40, k: 0.6, from: 12, to: 33, ...season }), 'Z') / 1.1 - 1)
      errors.seasonal.push(await errorWith({ amplitude: 0.9, summer: 0.55 }))
      errors.plain.push(await errorWith({}))
    }
    expect(Math.max(...errors.seasonal)).toBeLessThan(0.08)
    expect(Math.max(...errors.plain)).toBeGreaterThan(0.2)
  })

  test('samples of one size from a short-lived stock are warned of', async () => {
    const data = read(monthlyCohorts({ Linf: 40, K: 1, Z: 3, born: 0.05, u: 0, w: 0, L50: 6, lifespan: 10 }, 500, 1))
    expect(warned(await fit(data, { linf: 40, k: 1, from: 12, to: 29 }))).toMatch(/all of about one size/)
  })

  test.each([
    [2.4, 'cohorts'],
    [0.9, undefined],
  ])('over a longer range, samples of one size are doubted only if Z is high: %f', async (Z, method) => {
    const data = read(monthlyCohorts({ Linf: 40, K: 0.7, Z, born: 0.05, u: 0, w: 0, L50: 6, lifespan: 10 }, 2000, 1))
    const { findings } = await fit(data, { linf: 40, k: 0.7, from: 10, to: 33 })
    expect(findings.find(({ code }) => code === 'fixed-size-samples')?.remedy.method).toBe(method)
  })

  test('a seasonal curve without dates falls back on average growth, and says so', async () => {
    const outcome = await small({ amplitude: 0.5, summer: 0.5 })
    expect(valueOf(outcome, 'Z')).toBeCloseTo(2.45547104, 7)
    expect(warned(outcome)).toMatch(/average growth/)
  })

  test('a drawn L∞ just above the last class does not flatten its line', async () => {
    const uncertainty = {
      names: ['Linf', 'K'],
      draws: steps(1, 200).map((i) => (i % 2 ? [40.52, 0.58] : [38.01, 0.68])),
    }
    const data = seasonalCatch({ Linf: 40, K: 0.6, Z: 1.1, born: 0.3, u: 0, w: 0 })
    const outcome = await fit(linked(data, { parameters: { Linf: 40, K: 0.6 }, uncertainty }), { from: 14, to: 37 })
    expect(estimate(outcome, 'Z').lower).toBeGreaterThan(0.9)
  })

  test('a handle dragged on either figure sets the range that it is dropped on', async () => {
    const [outcome, wanted] = [await small(), await small({ from: 22, to: 30 })]
    for (const { id: figure, panels } of wanted.figures.filter(({ panels }) => panels[0].handles)) {
      const edits = panels[0].handles.map(({ id, x }) =>
        method.edit({ figure, type: 'drag', handle: id, x }, {}, outcome),
      )
      expect(edits).toEqual([{ from: 22 }, { to: 30 }])
    }
    expect.assertions(2)
  })

  test('a rising limb gives no Z, and too narrow a range is refused', async () => {
    const outcome = await small({ from: 10, to: 14 })
    expect([outcome.converged, valueOf(outcome, 'Z')]).toEqual([false, null])
    expect(warned(outcome)).toMatch(/does not fall/)
    await expect(small({ to: 20 })).rejects.toThrow(/Fewer than three.*Widen/)
    await expect(small({ linf: 4.8 })).rejects.toThrow(/Check that L∞ \(4.8\) is in cm/)
    await expect(small({ from: 300, to: undefined })).rejects.toThrow(/No class begins/)
  })
})

describe('M, F and E', () => {
  test('the formulas give what R gives', async () => {
    const outcome = await small({ mFrom: 'pauly', temperature: 22, maxAge: 9 })
    expect(rowsOf(outcome, 'natural').map(({ M }) => M.toFixed(6))).toEqual([
      '0.654668',
      '0.588004',
      '0.769202',
      '0.468042',
    ])
    expect(valueOf(outcome, 'F')).toBeCloseTo(2.45547104 - 0.769201668, 6)
    expect(valueOf(outcome, 'E')).toBeCloseTo(1 - 0.769201668 / 2.45547104, 6)
  })

  test('the error of M is carried into F', async () => {
    const [exact, unsure] = [await small({ m: 1 }), await small({ m: 1, mCv: 0.3 })]
    expect(estimate(exact, 'F').se).toBeCloseTo(estimate(exact, 'Z').se, 9)
    expect(estimate(unsure, 'F').se).toBeCloseTo(Math.hypot(0.3, estimate(exact, 'Z').se), 9)
  })

  test('an M above Z gives no negative F', async () => {
    const outcome = await small({ m: 3 })
    expect([valueOf(outcome, 'F'), valueOf(outcome, 'E')]).toEqual([null, null])
    expect(warned(outcome)).toMatch(/M \(3.00\) is not below Z/)
  })

  test('a formula names what it lacks, and warns of an assumed unit', async () => {
    await expect(small({ mFrom: 'pauly' })).rejects.toMatchObject({ setting: 'temperature' })
    await expect(small({ mFrom: 'hoenig' })).rejects.toMatchObject({ setting: 'maxAge' })
    const outcome = await fit(lengthsOf(SMALL, { unit: undefined }), { linf: 48, k: 0.4, mFrom: 'then-growth' })
    expect(warned(outcome)).toMatch(/cm is only assumed/)
  })
})

describe('on ages', () => {
  const numbers = [40, 150, 212, 120, 81, 35, 24, 9, 5]
  const rows = numbers.map((number, i) => [i + 1, number])
  const fish = table(
    ['age', 'length'],
    rows.flatMap(([age, number]) => steps(1, number).map((i) => [age + (i % 10) / 10, 10 * age + (i % 7)])),
  )

  test('the regression and Chapman–Robson are those of R, from aged fish or a table', async () => {
    for (const data of [fish, table(['Age', 'Number'], rows, { kind: 'table' })]) {
      const outcome = await fit(data, {})
      expect(outcome.proposed).toEqual({ from: 4, to: 9 })
      expect(valueOf(outcome, 'Z')).toBeCloseTo(0.65312106, 7)
      expect(estimate(outcome, 'Z').se).toBeCloseTo(0.03754987, 7)
      expect(valueOf(outcome, 'ZChapmanRobson')).toBeCloseTo(0.671883815, 7)
    }
  })

  test('a plus group stays out of the line, and Chapman–Robson is the censored maximum likelihood of R', async () => {
    const outcome = await fit(table(['Age', 'Number'], rows.with(8, ['9+', 5])), { from: 4, to: 9 })
    expect(rowsOf(outcome, 'points').at(-1).used).toBe(false)
    expect(warned(outcome)).toMatch(/plus group \(9 and over\)/)
    expect(valueOf(outcome, 'ZChapmanRobson')).toBeCloseTo(0.666383774, 6)
  })

  test('proportions give a line, but Chapman–Robson needs a sample size', async () => {
    const shares = table(
      ['Age', 'Catch'],
      rows.map(([age, number]) => [age, number / 676]),
      { kind: 'table' },
    )
    const outcome = await fit(shares, { from: 4, to: 9 })
    expect(valueOf(outcome, 'Z')).toBeCloseTo(0.65312106, 7)
    expect(valueOf(outcome, 'ZChapmanRobson')).toBe(null)
    expect(warned(outcome)).toMatch(/needs counts.*effective sample size/)
    expect(valueOf(await fit(shares, { from: 4, sampleSize: 676 }), 'ZChapmanRobson')).toBeCloseTo(0.671883815, 7)
  })

  test('a key undoes the choice of aged fish by length', async () => {
    const key = table(
      ['age', 'length'],
      rows.flatMap(([age]) => steps(1, 5).map(() => [age, 10 * age + 3])),
    )
    const measured = lengthsOf(rows.map(([age, number]) => [`${10 * age}-${10 * age + 10}`, number]))
    expect(valueOf(await fit({ data: [measured], extra: { key }, links: {} }, { from: 4, to: 9 }), 'Z')).toBeCloseTo(
      0.65312106,
      7,
    )
  })

  test('a handle dragged on the ages sets an age', async () => {
    const gesture = { figure: 'catch-curve', type: 'drag', handle: 'from', x: 4.5 }
    expect(method.edit(gesture, {}, await fit(fish, {}))).toEqual({ from: 5 })
  })

  test('mean lengths at age are refused, since they count no fish', async () => {
    const means = [1, 2, 3, 4, 5].map((age) => [age, 10 + 6 * age])
    await expect(fit(table(['age', 'mean length'], means), {})).rejects.toThrow(/mean lengths at age/)
  })

  test('too few ages, or a table without any, are refused', async () => {
    await expect(
      fit(
        table(
          ['age', 'length'],
          [
            [0.2, 9],
            [0.7, 15],
            [1.1, 19],
          ],
        ),
        {},
      ),
    ).rejects.toThrow(/at least three ages/)
    await expect(fit(table(['boats', 'tonnes'], rows, { kind: 'table' }), {})).rejects.toMatchObject({
      setting: 'ageColumn',
    })
  })
})

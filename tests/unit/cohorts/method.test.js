import { beforeAll, describe, expect, it } from 'vitest'
import { correlation, sum } from '../../../src/core/numerics/descriptive'
import { SCHOOLING_STOCK, schoolingSamples, yearClassesOf } from '../../../src/core/sample/schooling-stock'
import { estimate, fit, levelOf, missed, rows, simulated, STOCK, withLengths } from './support'

const TRUTH = { Linf: STOCK.Linf, K: STOCK.K, Z: STOCK.M + STOCK.F }
const SLOW = { timeout: 60_000 }
const text = simulated()

describe('a stock simulated by another model', SLOW, () => {
  let outcome
  beforeAll(async () => {
    outcome = await fit(text, {}, { naturalMortality: { M: 1.2, sdLog: 0.2, description: '' } })
  }, SLOW.timeout)

  it('is supported, with intervals that hold the truth and are of some use', () => {
    expect(outcome.verdict).toBe('supported')
    expect(missed(outcome, { ...TRUTH, C: STOCK.u, ts: STOCK.w, SL50: 10, F: STOCK.F })).toEqual([])
    expect(estimate(outcome, 'K').upper / estimate(outcome, 'K').lower).toBeLessThan(1.5)
    expect(outcome.proposed).toMatchObject({ seasonal: true, dome: false, secondPulse: false })
  })

  it('has a profile of K that rises on both sides, and every fish at some age', () => {
    const profile = rows(outcome, 'profile')
    expect(Math.min(profile[0].rise, profile.at(-1).rise)).toBeGreaterThan(4)
    expect(Math.min(...profile.map(({ rise }) => rise))).toBeGreaterThan(-0.1)
    const aged = rows(outcome, 'catch-at-age').flatMap(({ year: _, ...ages }) => Object.values(ages))
    expect(sum(aged)).toBeCloseTo(2800, -1)
  })

  it('hands on growth, selection and mortality in draws that stay together', () => {
    const { growth, selection, mortality } = outcome.provides
    const drawn = ({ uncertainty: { names, draws } }, name) => draws.map((row) => row[names.indexOf(name)])
    expect(growth.parameters).toMatchObject({ K: estimate(outcome, 'K').value, u: estimate(outcome, 'C').value })
    expect(correlation(drawn(growth, 'Linf'), drawn(growth, 'K'))).toBeLessThan(-0.8)
    expect(drawn(selection, 'L50')).toHaveLength(drawn(growth, 'K').length)
    expect(mortality.uncertainty.draws.every(([Z, F, M]) => Math.abs(Math.max(0, Z - M) - F) < 1e-3)).toBe(true)
  })

  it('is the same in millimetres', async () => {
    const inMm = await fit(withLengths(text, (length) => Math.round(10 * length)).replace('(cm)', '(mm)'), { m: 1.2 })
    expect(estimate(inMm, 'Linf').value / estimate(outcome, 'Linf').value).toBeCloseTo(10, 4)
    expect(estimate(inMm, 'K').value).toBeCloseTo(estimate(outcome, 'K').value, 5)
  })
})

describe('other stocks', SLOW, () => {
  const steady = { years: 1, birthSd: 0.7, recruitmentSd: 0, u: 0, M: 2, K: 1.2 }

  it('gives no growth from lengths without cohorts, but does with aged fish', async () => {
    expect(levelOf(await fit(simulated(steady)), 'no-cohorts')).toBe('fatal')
    const aged = await fit(simulated({ years: 1, agedAClass: 8 }))
    expect([aged.verdict, missed(aged, { ...TRUTH, t0: STOCK.birthday })]).toEqual(['supported', []])
    expect(rows(aged, 'sources')).toHaveLength(3)
  })

  it('finds a second pulse, and each gear’s selection', async () => {
    const outcome = await fit(
      simulated({ secondPulse: 0.35, gears: [...STOCK.gears, { name: 'Line', SL50: 17, SL95: 21 }] }),
    )
    expect([outcome.proposed.secondPulse, levelOf(outcome, 'model-chosen')]).toEqual([true, 'note'])
    expect(missed(outcome, { Linf: STOCK.Linf, K: STOCK.K, 'SL50@Line': 17 })).toEqual([])
  })

  it('doubts level selection for a gillnet, and recovers growth under a dome', async () => {
    const netted = simulated({ years: 1, gears: [{ name: 'Gillnet', SL50: 10, SL95: 13, SR50: 24 }] })
    expect(levelOf(await fit(netted), 'level-selection')).toBe('doubt')
    expect(missed(await fit(netted, { dome: true, m: 1.2 }), TRUTH)).toEqual([])
  })

  it('doubts Z where the lengths show a dome, and otherwise says what Z rests on', async () => {
    const gears = [{ name: 'Trawl', SL50: 10, SL95: 13, SR50: 22 }]
    const domed = await fit(schoolingSamples({ ...SCHOOLING_STOCK, gears }, 2), { secondPulse: false })
    expect(estimate(domed, 'Z').lower).toBeGreaterThan(SCHOOLING_STOCK.M + SCHOOLING_STOCK.F)
    expect(domed.findings.find(({ code }) => code === 'level-selection')).toMatchObject({
      level: 'doubt',
      remedy: { options: { dome: true } },
    })
    expect(levelOf(domed, 'equal-hauls')).toBe('note')
    const level = await fit(simulated({ years: 1 }))
    expect([levelOf(level, 'level-selection'), estimate(level, 'Z').note]).toEqual([
      'note',
      'if no large fish escape the gear',
    ])
  })

  it('follows year classes and a rise in F through yearly samples', async () => {
    const stock = {
      years: 10,
      months: [9],
      haulsAMonth: 12,
      recruitmentSd: 0.8,
      F: 0.2,
      yearlyF: [...Array(5).fill(0.2), ...Array(5).fill(1.6)],
    }
    const outcome = await fit(simulated(stock), { yearlyF: true, m: 1.2 })
    const years = rows(outcome, 'mortality')
    expect(years[8].F - years[2].F).toBeGreaterThan(0.6)
    const truth = new Map(
      yearClassesOf({ ...STOCK, ...stock }, 1).map(({ year, strength }) => [year, Math.log(strength)]),
    )
    const found = rows(outcome, 'year-classes')
    expect(
      correlation(
        found.map(({ strength }) => Math.log(strength)),
        found.map(({ year }) => truth.get(year)),
      ),
    ).toBeGreaterThan(0.75)
  })

  it('fits raised numbers of a fish that lives under a year', async () => {
    const stock = {
      K: 2,
      M: 2,
      F: 1,
      u: 0,
      lifespan: 0.9,
      birthday: 0.1,
      birthSd: 0.03,
      months: [4, 5, 6, 7, 8, 9],
      years: 1,
    }
    const raised = simulated(stock)
      .replace('\n', ',Count\n')
      .replaceAll(/(?<=\d)\n/g, ',317.4\n')
    const outcome = await fit(raised, { lifespan: 0.9, seasonal: false, mk: 1 })
    expect(missed(outcome, { Linf: STOCK.Linf, K: 2 })).toEqual([])
    // With M/K at 1, each draw's M is the K of the same row.
    const { growth, mortality } = outcome.provides
    expect(mortality.uncertainty.draws.map((row) => row[2])).toEqual(growth.uncertainty.draws.map((row) => row[1]))
  })
})

describe('what the user brings', SLOW, () => {
  const short = simulated({ years: 1 })

  it('is held where fixed, and doubted if the samples disagree', async () => {
    const outcome = await fit(short, { fix: ['K=0.4', 'SL95=13'], dome: false, secondPulse: false })
    expect(estimate(outcome, 'SL95')).toMatchObject({ value: 13, note: 'fixed' })
    expect([outcome.provides.growth.parameters.K, levelOf(outcome, 'contradicts-data')]).toEqual([0.4, 'doubt'])
  })

  it('is reported when a prior, in another unit, is of another curve', async () => {
    const uncertainty = {
      names: ['Linf', 'K'],
      covariance: [
        [100, 0],
        [0, 1e-4],
      ],
    }
    const growth = { curve: 'vb', parameters: { Linf: 450, K: 0.3 }, unit: 'mm', unitKnown: true, uncertainty }
    const outcome = await fit(short, { dome: false, secondPulse: false }, { growth })
    expect(levelOf(outcome, 'sources-disagree')).toBe('doubt')
    expect(rows(outcome, 'sources')[1].Linf).toBeCloseTo(45)
  })

  it.for([
    [{ m: 1, mk: 1.5 }, /M or M\/K, not both/],
    [{ fix: ['F=0.5'] }, /when M or M\/K is given/],
    [{ fix: ['C=1.4'] }, /between 0 and 1/],
    [{ fix: ['t0=0'] }, /no parameter "t0"/],
    [{ fix: ['SL50=14', 'SL95=12'] }, /must rise/],
    [{ fix: ['SR50=25'], dome: false }, /turned off/],
    [{ yearlyF: true }, /two years/],
  ])('is refused with the reason: %j', async ([options, message]) => {
    await expect(fit(short, options)).rejects.toThrow(message)
  })

  it('is refused without dates', async () => {
    await expect(fit(short.replaceAll(/^[^,]*,/gm, ''))).rejects.toThrow(/no dates/)
  })
})

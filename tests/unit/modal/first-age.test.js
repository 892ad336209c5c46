import { expect, test } from 'vitest'
import { readFile } from '../../../src/core/data/import/read'
import { method } from '../../../src/core/methods/modal'
import { monthlyCohorts } from '../../../src/core/sample/monthly-cohorts'
import { fitLocally } from '../../../src/core/work/local'
import { findingOf } from './support'

/** Three cohorts, aged on 15 June. */
function fitted(changes, options) {
  const stock = { Linf: 50, K: 0.4, Z: 0.8, u: 0, w: 0, L50: 8, lifespan: 3, ...changes }
  const { data } = readFile({ name: 'stock.csv', bytes: new TextEncoder().encode(monthlyCohorts(stock, 300, 1)) }, {})
  const inputs = { data: [data], extra: {}, links: {}, years: { from: 2022, to: 2022 } }
  return fitLocally(method, inputs, { groups: 3, reference: '06-15', sd: 'linear', ...options })
}

test.each([
  ['on the birthday', { born: 0 }, 0],
  ['on the birthday, and growing fast', { born: 0, K: 1.1, L50: 5 }, 0],
  ['in October', { born: 0.8, lifespan: 3.2 }, 1],
])('the youngest fish of a stock born %s get their true age, with a note', async (_, stock, age) => {
  const outcome = await fitted(stock)
  expect(outcome.proposed.firstAge).toBe(age)
  expect(findingOf(outcome, 'ages-assumed').level).toBe('note')
})

test('fish born in August and first caught in spring are in doubt, until their age is given', async () => {
  const stock = { born: 0.65, K: 0.3, L50: 18, lifespan: 3.35 }
  const { level, remedy } = findingOf(await fitted(stock), 'ages-assumed')
  expect([level, remedy.options]).toEqual(['doubt', { firstAge: 1 }])
  expect(findingOf(await fitted(stock, remedy.options), 'ages-assumed')).toBeUndefined()
})

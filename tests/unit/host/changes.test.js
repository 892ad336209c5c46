import { expect, test } from 'vitest'
import { seededRandom } from '../../../src/core/numerics/random'
import { changeOf, sharing } from '../../../src/host/changes'
import { changeText, fromChangeText } from '../../../src/host/outcome-text'

const random = seededRandom(1)
const some = (make) => Array.from({ length: random.below(4) }, make)

/** From few enough choices that two values often have parts in common. */
function anyValue(depth) {
  const kind = random.below(depth > 0 ? 6 : 2)
  if (kind < 2) return [0, 1, null, '1', false][random.below(5)]
  if (kind < 4) return some(() => anyValue(depth - 1))
  return Object.fromEntries(some(() => [['a', 'b', 'length', '__proto__'][random.below(4)], anyValue(depth - 1)]))
}

function altered(value) {
  if (random.below(6) === 0) return anyValue(2)
  if (Array.isArray(value)) return value.flatMap((item) => (random.below(8) ? [altered(item)] : some(() => item)))
  if (typeof value !== 'object' || value === null) return value
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, altered(part)]))
}

test('any value is rebuilt from its change, to the order of its keys, and the old one is left alone', () => {
  for (let round = 0; round < 3000; round++) {
    const old = anyValue(4)
    const [now, before] = [altered(old), JSON.stringify(old)]
    const [was, is] = [{ value: old }, { value: now }]
    expect(JSON.stringify(fromChangeText(was, changeText(was, is)))).toBe(JSON.stringify(is))
    expect(JSON.stringify(old)).toBe(before)
  }
})

test('only what differs is sent, and the rest stays the same objects', () => {
  const old = { rows: [{ age: 1 }, { age: 2 }, { age: 3 }], panel: { x: [1, 2], y: [3, 4] } }
  const now = { rows: [{ age: 1 }, { age: 3 }], panel: { x: [1, 2], y: [3, 5] } }
  expect(changeOf(old, now)).toEqual({ rows: [1, 2, []], panel: { y: [[3, 5]] } })
  const shared = sharing(old, now)
  expect(shared.rows[1]).toBe(old.rows[2])
  expect(shared.panel.x).toBe(old.panel.x)
  expect(sharing(old, structuredClone(old))).toBe(old)
})

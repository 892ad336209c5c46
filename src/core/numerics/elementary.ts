/**
 * exp and log for hot loops, from a table and a short series. The engine's own are calls that it cannot inline, and
 * take several times as long. These differ from them by a few units of the last digit.
 */
const STEPS = 128
const FURTHEST = 16
const DECAYS = new Float64Array(FURTHEST * STEPS + 1).map((_, i) => Math.exp(-i / STEPS))

/** exp(−x). */
export function decay(x: number): number {
  if (!(x >= 0 && x < FURTHEST)) return Math.exp(-x)
  const node = (x * STEPS + 0.5) | 0
  const h = node * (1 / STEPS) - x
  return DECAYS[node] * (1 + h * (1 + h * (1 / 2 + h * (1 / 6 + h * (1 / 24 + h * (1 / 120))))))
}

const INVERSES = new Float64Array(FURTHEST * STEPS + 1).map((_, i) => 1 / (1 + i / STEPS))
const LOGS = INVERSES.map((_, i) => Math.log1p(i / STEPS))

/** ln(1 + x). */
export function logOnePlus(x: number): number {
  if (!(x >= 0 && x < FURTHEST)) return Math.log1p(x)
  const node = (x * STEPS + 0.5) | 0
  const h = (x - node * (1 / STEPS)) * INVERSES[node]
  return LOGS[node] + h * (1 - h * (1 / 2 - h * (1 / 3 - h * (1 / 4 - h * (1 / 5 - h * (1 / 6))))))
}

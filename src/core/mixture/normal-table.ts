/** The normal tail and density at once, from a table and a short series: several times faster than erfc and exp. */
import { normalCdf, normalDensity } from '../numerics/distributions'

const STEPS = 64
/** Beyond this the tail underflows. */
export const FURTHEST_Z = 37

let table: Float64Array | undefined

/** Each tail is the next one and the strip between them. Calling erfc for each would delay a first fit by a tenth. */
function filledTable(): Float64Array {
  const values = new Float64Array(2 * (FURTHEST_Z * STEPS + 1))
  for (let i = values.length - 2, tail = normalCdf(-FURTHEST_Z); i >= 0; i -= 2) {
    const node = i / 2 / STEPS
    values[i] = tail
    values[i + 1] = normalDensity(node)
    // With h the step, the terms are φ Heₙ(z) hⁿ⁺¹ / (n + 1)!, and Heₙ₊₁ = z Heₙ − n Heₙ₋₁.
    let strip = 0
    for (let n = 1, term = 1, before = 0; Math.abs(term) + Math.abs(before) > 1e-15; n++) {
      strip += term / n
      const next = (node * term - before / STEPS) / (n * STEPS)
      before = term
      term = next
    }
    tail += (values[i + 1] * strip) / STEPS
  }
  return values
}

/** For each edge, fills in its z, the density there, and the area of the tail on its own side of the mean. */
export function normalAtEdges(
  edges: Float64Array,
  mean: number,
  sd: number,
  z: Float64Array,
  density: Float64Array,
  tail: Float64Array,
): void {
  const values = (table ??= filledTable())
  const perSd = 1 / sd
  for (let e = 0; e < edges.length; e++) {
    const at = (edges[e] - mean) * perSd
    const size = Math.abs(at)
    if (!(size < FURTHEST_Z)) {
      z[e] = at < 0 ? -FURTHEST_Z : FURTHEST_Z
      density[e] = tail[e] = 0
      continue
    }
    const index = (size * STEPS + 0.5) | 0
    const node = index / STEPS
    const h = node - size
    // The density's Taylor coefficients are Hermite polynomials over factorials.
    const second = (node * node - 1) * (1 / 2)
    const third = node * (second - 1) * (1 / 3)
    const fourth = (node * third - second) * (1 / 4)
    const height = values[2 * index + 1]
    z[e] = at
    density[e] = height * (1 + h * (node + h * (second + h * (third + h * fourth))))
    tail[e] =
      values[2 * index] +
      height * h * (1 + h * (node / 2 + h * (second * (1 / 3) + h * (third / 4 + h * fourth * 0.2))))
  }
}

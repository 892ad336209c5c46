/** Sharing the fish of a class among parts of it, as if they were spread evenly through it. */
import type { Numbers } from './descriptive'

/** The number of fish below each edge. */
export function cumulativeOf(counts: Numbers): Float64Array {
  const below = new Float64Array(counts.length + 1)
  for (let i = 0; i < counts.length; i++) below[i + 1] = below[i] + counts[i]
  return below
}

/** Where a length lies among the classes: 2.5 is halfway through the third. Beyond them it is the nearer end. */
export function placeAmong(edges: number[], length: number): number {
  let [low, high] = [0, edges.length - 1]
  if (!(length > edges[low])) return low
  if (length >= edges[high]) return high
  while (high - low > 1) {
    const middle = (low + high) >> 1
    if (edges[middle] <= length) low = middle
    else high = middle
  }
  return low + (length - edges[low]) / (edges[high] - edges[low])
}

/** The same, sooner, for a length within a few classes of the edge `near`. */
export function placeNear(edges: number[], length: number, near: number): number {
  const last = edges.length - 1
  if (!(length > edges[0])) return 0
  if (length >= edges[last]) return last
  let low = near
  while (edges[low] > length) low--
  while (edges[low + 1] <= length) low++
  return low + (length - edges[low]) / (edges[low + 1] - edges[low])
}

export function fishBelow(cumulative: Float64Array, place: number): number {
  const index = Math.floor(place)
  return index === place
    ? cumulative[index]
    : cumulative[index] + (place - index) * (cumulative[index + 1] - cumulative[index])
}

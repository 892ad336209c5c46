export type Numbers = ArrayLike<number>

export function sum(values: Numbers): number {
  let total = 0
  // One loop that met every kind of array would be several times slower for all of them.
  if (Array.isArray(values)) for (let i = 0; i < values.length; i++) total += values[i]
  else for (let i = 0; i < values.length; i++) total += values[i]
  return total
}

export function dot(a: Numbers, b: Numbers): number {
  let total = 0
  if (Array.isArray(a) && Array.isArray(b)) for (let i = 0; i < a.length; i++) total += a[i] * b[i]
  else if (Array.isArray(a) || Array.isArray(b)) for (let i = 0; i < a.length; i++) total += a[i] * b[i]
  else for (let i = 0; i < a.length; i++) total += a[i] * b[i]
  return total
}

export function mean(values: Numbers, weights?: Numbers): number {
  return weights ? dot(values, weights) / sum(weights) : sum(values) / values.length
}

/** The sample covariance, with n − 1 below the line. */
export function covariance(a: Numbers, b: Numbers): number {
  const [meanA, meanB] = [mean(a), mean(b)]
  let total = 0
  for (let i = 0; i < a.length; i++) total += (a[i] - meanA) * (b[i] - meanB)
  return total / (a.length - 1)
}

export const variance = (values: Numbers): number => covariance(values, values)
export const standardDeviation = (values: Numbers): number => Math.sqrt(variance(values))
export const correlation = (a: Numbers, b: Numbers): number => covariance(a, b) / Math.sqrt(variance(a) * variance(b))

/** The least and the greatest value, passing over NaN. Unlike Math.min(...values), it takes any number of them. */
export function extent(values: Numbers): [number, number] {
  let [least, greatest] = [Infinity, -Infinity]
  for (let i = 0; i < values.length; i++) {
    if (values[i] < least) least = values[i]
    if (values[i] > greatest) greatest = values[i]
  }
  return [least, greatest]
}

/** The best of several fits: the first whose objective is least. */
export const lowest = <Fit extends { value: number }>(fits: readonly Fit[]): Fit =>
  fits.reduce((best, next) => (next.value < best.value ? next : best))

/** The value that sorting would put at `rank`, by Hoare's selection. It reorders the values, of which none is NaN. */
function select(values: Float64Array, rank: number): number {
  for (let left = 0, right = values.length - 1; left < right;) {
    const pivot = values[rank]
    let i = left
    let j = right
    while (i <= j) {
      while (values[i] < pivot) i++
      while (values[j] > pivot) j--
      if (i > j) break
      const moved = values[i]
      values[i++] = values[j]
      values[j--] = moved
    }
    if (!(j >= rank)) left = i
    if (rank < i) right = j
  }
  return values[rank]
}

/** Interpolated between order statistics, as R's default (type 7). NaN counts as the greatest value. */
export function quantiles(values: Numbers, probabilities: readonly number[]): number[] {
  const own = new Float64Array(values)
  const sorted = probabilities.length > 3 || own.includes(NaN) ? own.sort() : undefined
  const ranked = (rank: number): number => (sorted ? sorted[rank] : select(own, rank))
  return probabilities.map((probability) => {
    const position = probability * (own.length - 1)
    const below = ranked(Math.floor(position))
    const above = ranked(Math.ceil(position))
    const share = position % 1
    return below === above ? below : (1 - share) * below + share * above
  })
}

export const median = (values: Numbers): number => quantiles(values, [0.5])[0]

/** The median absolute deviation, scaled to estimate a normal standard deviation whatever the outliers. */
export function robustDeviation(values: Numbers): number {
  const centre = median(values)
  return 1.4826 * median(new Float64Array(values).map((value) => Math.abs(value - centre)))
}

/** From 1; tied values share their mean rank. */
export function ranks(values: Numbers): number[] {
  const order = indices(values.length).sort((a, b) => values[a] - values[b])
  const ranked = new Array<number>(values.length)
  for (let first = 0, next = 1; first < order.length; first = next++) {
    while (next < order.length && values[order[next]] === values[order[first]]) next++
    for (let i = first; i < next; i++) ranked[order[i]] = (first + next + 1) / 2
  }
  return ranked
}

/** 0 … count − 1. */
export const indices = (count: number): number[] =>
  new Array<number>(count > 0 ? Math.floor(count) : 0).fill(0).map((_, index) => index)

/** `count` values at equal steps, both ends included. */
export function evenlySpaced(from: number, to: number, count: number): number[] {
  return indices(count).map((index) => (index === count - 1 ? to : from + ((to - from) * index) / (count - 1)))
}

export const clamp = (value: number, least: number, greatest: number): number =>
  Math.min(greatest, Math.max(least, value))

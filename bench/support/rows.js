/** Lets several rows share one measurement. */
export function once(compute) {
  let result
  return (...given) => (result ??= compute(...given))
}

/** One of the numbers of a shared measurement, or its reason for giving none. */
export const partOf = (measure, pick) => async () => {
  const found = await measure()
  return typeof found === 'string' ? found : pick(found)
}

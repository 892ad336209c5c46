/** Numbers as people read them. Nothing here depends on the computer's locale. */

export const MISSING = '–'

function groupThousands(text: string): string {
  return text.replace(/\d{5,}/, (digits, at: number) =>
    text[at - 1] === '.' ? digits : digits.replace(/\B(?=(\d{3})+$)/g, ','),
  )
}

/** With `decimals`, that many; otherwise whole numbers as they are and the rest to four significant digits. */
export function formatNumber(value: number | null | undefined, decimals?: number): string {
  if (value === null || value === undefined || !Number.isFinite(value)) return MISSING
  const size = Math.abs(value)
  if (size >= 1e15 || (decimals === undefined && size > 0 && size < 1e-5)) return value.toExponential(2)
  const places = decimals ?? (Number.isInteger(value) ? 0 : Math.max(0, 3 - Math.floor(Math.log10(size))))
  return groupThousands(value.toFixed(places).replace(/^-(?=[0.]+$)/, ''))
}

/** Without trailing zeros, for use in a sentence: 21, 19.75, 0.05183. */
export function formatShort(value: number | null | undefined): string {
  const text = formatNumber(value)
  return /\.\d+$/.test(text) ? text.replace(/\.?0+$/, '') : text
}

/** The powers of ten that a double holds exactly. */
const POWERS = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`))

/** As `toPrecision` rounds, which is ten times slower and so is left the ties and the extremes. */
export function significant(value: number, digits: number): number {
  const scale = digits <= 12 ? POWERS[digits - 1 - Math.floor(Math.log10(Math.abs(value)))] : undefined
  if (scale !== undefined) {
    const whole = Math.round(value * scale)
    if (Math.abs(value * scale - whole) < 0.499) return whole / scale
  }
  return Number(value.toPrecision(digits))
}

/** A share for a sentence: "12%". One too small to show is "under 1%". */
export function percent(share: number, decimals = 0): string {
  const least = 10 ** -decimals
  const tiny = share > 0 && 100 * share < least / 2
  return `${tiny ? 'under ' : ''}${formatNumber(tiny ? least : 100 * share, decimals)}%`
}

export function formatP(p: number | null | undefined): string {
  return typeof p === 'number' && p < 0.001 ? '< 0.001' : formatNumber(p, 3)
}

/** Decimals that show a standard error to two digits, and its estimate to at least three. */
export function decimalsFor(value: number, se: number | undefined): number | undefined {
  if (!se || !Number.isFinite(se)) return undefined
  const forValue = value === 0 ? 0 : 2 - Math.floor(Math.log10(Math.abs(value)))
  return Math.min(Math.max(6, Math.min(12, forValue)), Math.max(0, forValue, 1 - Math.floor(Math.log10(se))))
}

export function plural(count: number, one: string, many = `${one}s`): string {
  const text = Number.isInteger(count) ? String(count).replace(/\B(?=(\d{3})+$)/g, ',') : formatShort(count)
  return `${text} ${count === 1 ? one : many}`
}

/** "a, b and c", cut short after `most` items. */
export function listOf(items: readonly (string | number)[], most = 6, joiner = 'and'): string {
  if (items.length > most) return `${items.slice(0, most).join(', ')} ${joiner} ${items.length - most} more`
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${joiner} ${items.at(-1)}`
}

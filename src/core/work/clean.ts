/** An outcome must be the same after a trip through JSON, which has no NaN, Infinity or typed arrays. */
import type { Cell, Outcome } from '../analysis/outcome'
import type { Figure } from '../figures/types'

const isUnusable = (value: unknown): boolean =>
  value === undefined || (typeof value === 'number' && !Number.isFinite(value))

/** An unusable number becomes null in a list, and is left out of an object. What needs no change is not copied. */
function plain(value: unknown): unknown {
  if (isUnusable(value)) return null
  // Adding zero turns −0 into 0.
  if (typeof value === 'number') return value + 0
  if (typeof value !== 'object' || value === null) return value
  if (ArrayBuffer.isView(value)) return Array.from(value as unknown as ArrayLike<unknown>, plain)
  return Array.isArray(value) ? plainList(value) : plainOnce(value as Record<string, unknown>)
}

const isPlainNumber = (item: unknown): boolean => typeof item === 'number' && item - item === 0 && !Object.is(item, -0)

function plainList(list: unknown[]): unknown[] {
  let kept = list
  for (let i = 0; i < list.length; i++) {
    if (isPlainNumber(list[i])) continue
    const item = plain(list[i])
    if (Object.is(item, list[i])) continue
    if (kept === list) kept = [...list]
    kept[i] = item
  }
  return kept
}

/** A method freezes a part that it hands back unchanged from fit to fit, which then needs cleaning only once. */
const cleaned = new WeakMap<object, Record<string, unknown>>()

function plainOnce(object: Record<string, unknown>): Record<string, unknown> {
  if (!Object.isFrozen(object)) return plainObject(object)
  return cleaned.get(object) ?? cleaned.set(object, plainObject(object)).get(object)!
}

function plainObject(object: Record<string, unknown>): Record<string, unknown> {
  let kept = Object.getPrototypeOf(object) === Object.prototype ? object : { ...object }
  for (const key in object) {
    if (typeof object[key] === 'string' || isPlainNumber(object[key])) continue
    const item = plain(object[key])
    if (Object.is(item, object[key])) continue
    if (kept === object) kept = { ...object }
    if (item === null) delete kept[key]
    else kept[key] = item
  }
  return kept
}

function withCell<One extends { value: Cell }>(one: One): One {
  return { ...(plain(one) as One), value: plain(one.value) }
}

function cleanRow(row: Record<string, Cell>): Record<string, Cell> {
  let cells = row
  for (const key in row) {
    if (typeof row[key] === 'string' || isPlainNumber(row[key])) continue
    if (cells === row) cells = { ...row }
    cells[key] = plain(row[key]) as Cell
  }
  return cells
}

export const cleanFigure = (figure: Figure): Figure => plain(figure) as Figure

export function cleanOutcome({ estimates, statistics, tables, ...rest }: Outcome): Outcome {
  return {
    ...(plain(rest) as typeof rest),
    estimates: estimates.map(withCell),
    statistics: statistics.map(withCell),
    tables: tables.map(({ rows, ...table }) => ({ ...(plain(table) as typeof table), rows: rows.map(cleanRow) })),
  }
}

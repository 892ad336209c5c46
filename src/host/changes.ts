/** What differs between two JSON values, so that only that need be sent, and all else stays the same object. */

type Splice = [start: number, end: number, items: unknown[]]

/** A new value in brackets, a new stretch of a list, or the changes within a list or object whose keys are the same. */
export type Change = [unknown] | Splice | { [key: string]: Change }

type Parts = Record<string, unknown>

const hasParts = (value: unknown): value is Parts => typeof value === 'object' && value !== null

function spliceOf(old: unknown[], now: unknown[]): Splice {
  const most = Math.min(old.length, now.length)
  let [head, tail] = [0, 0]
  while (head < most && !changeOf(old[head], now[head])) head++
  while (head + tail < most && !changeOf(old.at(-1 - tail), now.at(-1 - tail))) tail++
  return [head, old.length - tail, now.slice(head, now.length - tail)]
}

function changeInList(old: unknown[], now: unknown[]): Change | undefined {
  if (old.length !== now.length) return spliceOf(old, now)
  let change: Record<string, Change> | undefined
  for (let at = 0; at < now.length; at++) {
    if (old[at] === now[at]) continue
    // Where one number of a series has changed, so have most.
    if (!hasParts(now[at])) return [now]
    const own = changeOf(old[at], now[at])
    if (own) (change ??= {})[at] = own
  }
  return change
}

function changeInObject(old: Parts, now: Parts): Change | undefined {
  const keys = Object.keys(old)
  let change: Record<string, Change> | undefined
  let at = 0
  for (const key in now) {
    if (key !== keys[at++] || key === '__proto__') return [now]
    const own = changeOf(old[key], now[key])
    if (own) (change ??= {})[key] = own
  }
  return at === keys.length ? change : [now]
}

/** Undefined if they are equal. Parts that are one and the same object are not looked into. */
export function changeOf(old: unknown, now: unknown): Change | undefined {
  if (old === now) return undefined
  if (!hasParts(old) || !hasParts(now) || Array.isArray(old) !== Array.isArray(now)) return [now]
  return Array.isArray(now) ? changeInList(old as unknown as unknown[], now) : changeInObject(old, now)
}

/** `old` is left as it is. */
export function withChange(old: unknown, change: Change | undefined): unknown {
  if (!change) return old
  if (Array.isArray(change)) {
    const list = old as unknown[]
    return change.length === 1 ? change[0] : [...list.slice(0, change[0]), ...change[2], ...list.slice(change[1])]
  }
  const parts = (Array.isArray(old) ? [...(old as unknown[])] : { ...(old as Parts) }) as Parts
  for (const key in change) parts[key] = withChange(parts[key], change[key])
  return parts
}

/** Equal to `now`, and made of the parts of `old` wherever those are equal. */
export const sharing = <Value>(old: unknown, now: Value): Value => withChange(old, changeOf(old, now)) as Value

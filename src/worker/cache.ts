import { hashBytes, hashValue } from '../core/hash'

/** Roughly the bytes that a cloneable value holds. */
export function sizeOf(value: unknown): number {
  if (typeof value === 'string') return 16 + 2 * value.length
  if (typeof value !== 'object' || value === null) return 8
  if (ArrayBuffer.isView(value)) return 64 + value.byteLength
  // A long list is judged by every hundredth item.
  if (Array.isArray(value) && value.length > 20_000) return 100 * sizeOf(value.filter((_, at) => at % 100 === 0))
  const parts: Iterable<unknown> =
    Array.isArray(value) || value instanceof Map || value instanceof Set ? value : Object.values(value)
  let size = 64
  for (const part of parts) size += sizeOf(part)
  return size
}

/** JSON alone would take NaN for Infinity, and every Map for an empty one. */
function distinct(_key: string, value: unknown): unknown {
  if (typeof value === 'number' && !Number.isFinite(value)) return { number: String(value) }
  if (value instanceof Map || value instanceof Set) return { entries: [...value] }
  if (!ArrayBuffer.isView(value)) return value
  return { [value.constructor.name]: hashBytes(new Uint8Array(value.buffer, value.byteOffset, value.byteLength)) }
}

/** Differs for cloneable values that differ. */
export function fingerprint(value: unknown): string {
  return hashValue(JSON.stringify([value], distinct))
}

/** Forgets the least recently used values once they hold too many bytes. The newest is kept whatever its size. */
export class Cache<Value> {
  private readonly entries = new Map<string, { value: Value; size: number }>()
  private size = 0

  constructor(private readonly mostBytes: number) {}

  get(key: string): Value | undefined {
    const entry = this.entries.get(key)
    if (!entry) return undefined
    this.entries.delete(key)
    this.entries.set(key, entry)
    return entry.value
  }

  set(key: string, value: Value): Value {
    this.drop(key)
    const size = sizeOf(key) + sizeOf(value)
    for (const oldest of this.entries.keys()) {
      if (this.size + size <= this.mostBytes) break
      this.drop(oldest)
    }
    this.entries.set(key, { value, size })
    this.size += size
    return value
  }

  clear(): void {
    this.entries.clear()
    this.size = 0
  }

  private drop(key: string): void {
    this.size -= this.entries.get(key)?.size ?? 0
    this.entries.delete(key)
  }
}

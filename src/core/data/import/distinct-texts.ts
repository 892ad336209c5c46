function isPart(known: string, text: string, from: number, to: number): boolean {
  if (known.length !== to - from) return false
  for (let i = 0; i < known.length; i++) if (known.charCodeAt(i) !== text.charCodeAt(from + i)) return false
  return true
}

/** Numbers texts in the order in which they first come. On millions of cells a Map is the slowest step of an import. */
export class DistinctTexts {
  readonly texts: string[] = []
  /** Pairs of a hash and one more than its text's number, with zero for a free place. */
  private slots = new Int32Array(32)

  /** The number of a text, or of a part of one, which is cut out only if it is new. It is then `texts.length − 1`. */
  add(text: string, from = 0, to = text.length): number {
    let hash = 0x811c9dc5 | 0
    for (let i = from; i < to; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193)
    hash ^= hash >>> 15
    const { slots, texts } = this
    const mask = slots.length - 2
    let at = (hash << 1) & mask
    for (; slots[at + 1] !== 0; at = (at + 2) & mask)
      if (slots[at] === hash && isPart(texts[slots[at + 1] - 1], text, from, to)) return slots[at + 1] - 1
    slots[at] = hash
    slots[at + 1] = texts.push(text.slice(from, to))
    if (3 * texts.length > slots.length) this.grow()
    return texts.length - 1
  }

  private grow(): void {
    const old = this.slots
    const slots = (this.slots = new Int32Array(2 * old.length))
    const mask = slots.length - 2
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue
      let at = (old[from] << 1) & mask
      while (slots[at + 1] !== 0) at = (at + 2) & mask
      slots[at] = old[from]
      slots[at + 1] = old[from + 1]
    }
  }
}

/** The score around the best fit: over L∞ and K, and along K alone. Each point takes its own best anchor time. */
import { timeOfYear } from '../../numerics/circular'
import { evenlySpaced } from '../../numerics/descriptive'
import type { Span } from '../../analysis/option-types'
import type { Prepared } from './prepare'
import type { Score } from './score'
import type { Fit } from './search'

export interface Surface {
  linfEdges: number[]
  kEdges: number[]
  /** cells[row][column], rows along K. */
  cells: Fit[][]
  scan: Fit[]
}

const CELLS = 30
const SCAN_POINTS = 120
const ANCHORS = 24

const middles = (edges: number[]): number[] => edges.slice(1).map((upper, index) => (edges[index] + upper) / 2)

/** A fixed parameter is shown within the range that the data suggest. */
function shown(span: Span, proposed: Span): Span {
  if (span.from < span.to) return span
  return { from: Math.min(proposed.from, 0.9 * span.from), to: Math.max(proposed.to, 1.1 * span.to) }
}

export function surfaceOf({ problem: { spans }, proposed }: Prepared, score: Score, best: Fit): Surface {
  const { from, to } = spans.anchor
  const anchors = [
    best.anchor,
    ...(from < to ? middles(evenlySpaced(from, Math.min(to, from + 1), ANCHORS + 1)) : []),
  ].map(timeOfYear)
  const bestAt = (Linf: number, K: number): Fit => {
    let [anchor, ESP] = [anchors[0], -Infinity]
    for (const other of anchors) {
      const scored = score(Linf, K, other, best.C, best.ts, ESP)
      if (scored > ESP) [anchor, ESP] = [other, scored]
    }
    return { ...best, Linf, K, anchor, ESP }
  }
  const [Linf, K] = [shown(spans.Linf, proposed.Linf), shown(spans.K, proposed.K)]
  const logKs = (count: number): number[] => evenlySpaced(Math.log(K.from), Math.log(K.to), count)
  const linfEdges = evenlySpaced(Linf.from, Linf.to, CELLS + 1)
  const scanned = [...logKs(SCAN_POINTS).map(Math.exp), best.K].sort((a, b) => a - b)
  return {
    linfEdges,
    kEdges: logKs(CELLS + 1).map(Math.exp),
    cells: middles(logKs(CELLS + 1)).map((logK) => middles(linfEdges).map((length) => bestAt(length, Math.exp(logK)))),
    scan: scanned.map((one) => bestAt(best.Linf, one)),
  }
}

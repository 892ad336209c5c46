/** Reference points, each solved as a root. */
import type { Task } from '../../analysis/method'
import { findRoot } from '../../numerics/one-dimension'
import { type Curve, type Fishery, type ModelId, MODELS } from './model'

/** Infinity stands for a point that no F reaches, and NaN for one that lacks an input. */
export type References = Record<'F01' | 'Fmax' | 'F30' | 'F40' | 'E01' | 'F' | 'FM' | 'SPR', number>

/** In units of M. A root beyond this is of no use to a fishery. */
export const HIGHEST_F = 64

/** The first F at which a falling function reaches zero. */
export function firstRoot(f: (F: number) => number, M: number): number {
  for (let [from, to] = [0, M]; to <= HIGHEST_F * M; [from, to] = [to, 2 * to]) {
    const value = f(to)
    if (Number.isNaN(value)) return NaN
    if (value <= 0) return findRoot(f, from, to, 1e-7 * to) ?? NaN
  }
  return Infinity
}

export function spawningRatio(curve: Curve): (F: number) => number {
  const unfished = curve(0).spawners
  return (F) => curve(F).spawners / unfished
}

export function referencesOf(id: ModelId, fishery: Fishery): References {
  const { M, F, SL50 } = fishery.life
  const curve = MODELS[id](fishery, SL50)
  const step = 1e-5 * M
  const slope = (at: number): number => (curve(at + step).yield - curve(at - step).yield) / (2 * step)
  const tenth = slope(0) / 10
  const ratio = spawningRatio(curve)
  // With E = F/Z, dY/dE = dY/dF × Z²/M.
  const atE01 = id === 'beverton-holt' ? firstRoot((at) => slope(at) * (1 + at / M) ** 2 - tenth, M) : NaN
  return {
    F01: firstRoot((at) => slope(at) - tenth, M),
    Fmax: firstRoot(slope, M),
    F30: firstRoot((at) => ratio(at) - 0.3, M),
    F40: firstRoot((at) => ratio(at) - 0.4, M),
    E01: atE01 / (atE01 + M),
    F,
    FM: F / M,
    SPR: ratio(F),
  }
}

export const SOLVE: Task<ModelId, Fishery[], References[]> = {
  name: 'per-recruit-references',
  run: (id, fisheries) => fisheries.map((fishery) => referencesOf(id, fishery)),
}

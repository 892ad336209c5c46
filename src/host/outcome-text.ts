/**
 * Between a utility process and the window a value is copied three times, object by object, which takes a large
 * outcome hundreds of milliseconds. Outcomes are JSON, so they cross as text.
 */
import type { Outcome } from '../core/analysis/outcome'
import type { Figure } from '../core/figures/types'
import type { Project } from '../core/project/types'
import type { JobName } from '../core/work/jobs'
import { type Change, changeOf, withChange } from './changes'

export type Convert = (outcome: unknown) => unknown

/** The text that each outcome came from, since an unchanged one goes back with every save. */
const texts = new WeakMap<object, string>()

export const toText: Convert = (outcome) => texts.get(outcome as object) ?? JSON.stringify(outcome)

export const fromText: Convert = (text) => {
  if (typeof text !== 'string') return text
  const outcome = JSON.parse(text) as unknown
  if (typeof outcome === 'object' && outcome !== null) texts.set(outcome, text)
  return outcome
}

/** A fit's outcome as both a worker and the window hold it, under a name that they share. */
export interface Held {
  name: string
  outcome: Outcome
}

export interface FitText {
  name: string
  change: string
}

export interface FigureText {
  id: string
  change: string
}

/** From one fit to the next most of an outcome stays the same, and is neither written, read nor drawn again. */
export const changeText = <Value>(old: Value | undefined, now: Value): string =>
  JSON.stringify(changeOf(old, now) ?? {})

export const fromChangeText = <Value>(old: Value | undefined, text: string): Value =>
  withChange(old, JSON.parse(text) as Change) as Value

export const figureIn = (held: Held | undefined, id: string): Figure | undefined =>
  held?.outcome.figures.find((figure) => figure.id === id)

function inProject(project: Project, convert: Convert): unknown {
  const analyses = project.analyses.map((analysis) =>
    analysis?.result
      ? { ...analysis, result: { ...analysis.result, outcome: convert(analysis.result.outcome) } }
      : analysis,
  )
  return { ...project, analyses }
}

/** The arguments are not yet checked, so anything but a project passes as it is. */
export function inArgs(args: unknown, convert: Convert): unknown {
  const { project } = (args ?? {}) as { project?: Project }
  return Array.isArray(project?.analyses) ? { ...(args as object), project: inProject(project, convert) } : args
}

export const inResult = (job: JobName | undefined, result: unknown, convert: Convert): unknown =>
  job === 'unpackProject' ? inProject(result as Project, convert) : result

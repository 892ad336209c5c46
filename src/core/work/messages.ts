/** What the pool and its workers say to each other. */
import type { Failure } from '../errors'
import type { Figure } from '../figures/types'
import type { Outcome } from '../analysis/outcome'
import type { Keyed } from './items'
import type { JobName, Progress } from './jobs'

/** All that a worker needs, besides the items, to run a task for another's job. */
export interface Brief {
  /** Who declares the task: a method's id. */
  scope: string
  task: string
  seed: number
  shared: unknown
}

/** The results of consecutive items. After a failure, `values` are those that came before it. */
export interface ChunkResult {
  values: unknown[]
  milliseconds: number
  failure?: Failure
}

export type ToWorker =
  /** `alone`: no other worker could help with this job. */
  | { type: 'start'; name: JobName; args: unknown; alone: boolean }
  /** Stops the worker's job or chunk, which then fails as cancelled. */
  | { type: 'cancel' }
  | { type: 'file'; hash: string; bytes?: Uint8Array }
  /** Without a brief, the last one holds. */
  | { type: 'chunk'; brief?: Brief; entries: Keyed[] }
  | ({ type: 'gathered'; spread: number; start: number } & ChunkResult)
  | { type: 'clear' }

export type FromWorker =
  | { type: 'ready' }
  | { type: 'done'; result: unknown }
  | { type: 'failed'; failure: Failure }
  | { type: 'progress'; progress: Progress }
  | { type: 'partial'; outcome: Outcome }
  | { type: 'preview'; figure: Figure }
  | { type: 'need'; hash: string }
  | { type: 'spread'; spread: number; brief: Brief; entries: Keyed[]; perItem?: number }
  | ({ type: 'chunkDone' } & ChunkResult)

/** Keeps results in step with their inputs: at most one job an analysis, always ending on the latest inputs. */
import { defineStore } from 'pinia'
import { computed, shallowReactive } from 'vue'
import { failureOf, type Failure } from '../../core/errors'
import type { Figure } from '../../core/figures/types'
import { findMethod } from '../../core/methods/catalogue'
import type { Outcome } from '../../core/analysis/outcome'
import { chainOf, inputsHash, isCurrent, requestOf } from '../../core/project/inputs'
import type { Analysis } from '../../core/project/types'
import type { Progress } from '../../core/work/jobs'
import { useDocument } from './document'
import { host } from './host'

export interface Run {
  inputs: string
  started: number
  progress?: Progress
  partial?: Outcome
  preview?: Figure
  cancel?: () => void
  stopped?: boolean
  /** It has gone on long enough to be shown as running. */
  slow?: boolean
  finished?: Promise<void>
}

export type Status = 'current' | 'running' | 'stale' | 'unfitted' | 'failed'

/** A job this young may finish although its inputs have moved on; otherwise a drag would never show a result. */
const PATIENCE_MILLISECONDS = 300
/** A fit that ends at once should not flash a progress bar, nor wait while one is painted. */
const SLOW_MILLISECONDS = 250

export const useFits = defineStore('fits', () => {
  const document = useDocument()
  const runs = shallowReactive(new Map<string, Run>())
  const failures = shallowReactive(new Map<string, Failure & { inputs: string }>())
  /** Counts the times that everything was stopped, so that queued fits can tell. */
  let halts = 0

  const find = (id: string): Analysis | undefined => document.project.analyses.find((one) => one.id === id)
  const hashes = computed(() => {
    const { project } = document
    return new Map(project.analyses.map((analysis) => [analysis.id, inputsHash(project, analysis)]))
  })

  function failureIn(id: string): Failure | undefined {
    const failure = failures.get(id)
    return failure?.inputs === hashes.value.get(id) ? failure : undefined
  }

  function statusOf({ id, result }: Analysis): Status {
    if (result?.inputs === hashes.value.get(id)) return 'current'
    if (runs.has(id)) return 'running'
    if (failureIn(id) && failureIn(id)?.kind !== 'cancelled') return 'failed'
    return result ? 'stale' : 'unfitted'
  }

  /** A new analysis that asks for a value is not yet a mistake. */
  function isAsking({ id, result, options }: Analysis): boolean {
    const setting = failureIn(id)?.setting
    return !result && setting !== undefined && !(setting in options)
  }

  const outdated = computed(() =>
    document.project.analyses.filter((one) => findMethod(one.method) && statusOf(one) !== 'current'),
  )

  /** Those that are neither being fitted nor asking for a value. */
  const waiting = computed(() => outdated.value.filter((one) => !runs.has(one.id) && !isAsking(one)).length)

  async function attempt(analysis: Analysis, run: Run): Promise<void> {
    const { id } = analysis
    const { inputs } = run
    try {
      const job = host.work.start('fit', requestOf(document.project, analysis), {
        progress: (progress) => (run.progress = progress),
        partial: (partial) => Object.assign(run, { partial, preview: undefined }),
        preview: (preview) => (run.preview = preview),
      })
      run.cancel = job.cancel
      const outcome = await job.done
      const now = find(id)
      if (now && !run.stopped && !isCurrent(document.project, now)) document.keepResult(id, { inputs, outcome })
      Object.assign(run, { partial: undefined, preview: undefined })
    } catch (error) {
      const failure = failureOf(error)
      if (failure.kind !== 'cancelled' || run.stopped) failures.set(id, { ...failure, inputs })
    }
  }

  async function follow(id: string, run: Run): Promise<void> {
    failures.delete(id)
    for (let now = find(id); now && !isCurrent(document.project, now); now = find(id)) {
      Object.assign(run, { inputs: hashes.value.get(id), started: performance.now(), progress: undefined })
      await attempt(now, run)
      if (run.stopped || failureIn(id)) break
    }
  }

  function supersede(id: string, run: Run): void {
    const { cancel, inputs } = run
    const wait = run.partial && run.progress ? 0 : run.started + PATIENCE_MILLISECONDS - performance.now()
    if (inputs !== hashes.value.get(id)) window.setTimeout(() => cancel?.(), Math.max(0, wait))
  }

  function fitOne(id: string): Promise<void> | undefined {
    const running = runs.get(id)
    if (running) {
      supersede(id, running)
      return running.finished
    }
    const run = shallowReactive<Run>({ inputs: '', started: 0 })
    runs.set(id, run)
    window.setTimeout(() => (run.slow = true), SLOW_MILLISECONDS)
    run.finished = follow(id, run).finally(() => runs.delete(id))
    return run.finished
  }

  /** Fits the analysis, after any that feed it and are stale. */
  async function refit(id: string): Promise<void> {
    const analysis = find(id)
    const began = halts
    for (const one of analysis ? chainOf(document.project, analysis) : []) {
      if (halts !== began) return
      if (findMethod(one.method) && !isCurrent(document.project, one)) await fitOne(one.id)
    }
  }

  async function updateAll(some = outdated.value): Promise<void> {
    const began = halts
    for (const { id } of some) if (halts === began) await refit(id)
  }

  function stop(): void {
    halts += 1
    for (const run of runs.values()) {
      run.stopped = true
      run.cancel?.()
    }
  }

  /** The run that an analysis is waiting for: its own, or that of one that feeds it. */
  function runOf(analysis: Analysis): Run | undefined {
    return chainOf(document.project, analysis)
      .map((one) => runs.get(one.id))
      .find((run) => run !== undefined)
  }

  return { runs, hashes, outdated, waiting, failureIn, statusOf, isAsking, runOf, refit, updateAll, stop }
})

/** A worker's side of the conversation with the pool, whatever its jobs are. */
import { failureOf, InputError } from '../core/errors'
import type { Figure } from '../core/figures/types'
import type { Outcome } from '../core/analysis/outcome'
import { type AnyTask, type Keyed, type MapItems, runItem } from '../core/work/items'
import type { JobName, Progress } from '../core/work/jobs'
import type { Brief, FromWorker, ToWorker } from '../core/work/messages'
import type { Port } from '../core/work/ports'
import { Mapper } from './mapper'
import { Turn } from './turn'

const PROGRESS_MS = 80

/** What a running job may ask of its worker. */
export interface Tools {
  file(hash: string, name: string): Promise<Uint8Array>
  progress(progress: Progress): void
  partial(outcome: Outcome): void
  preview(figure: Figure): void
  /** Throws if the job was cancelled. */
  pause(): Promise<void>
  map(scope: string, seed: number): MapItems
}

export interface Service {
  run(name: JobName, args: unknown, tools: Tools): unknown
  task(scope: string, name: string): AnyTask | Promise<AnyTask>
  clear(): void
}

export function listen(port: Port, service: Service): void {
  const post = (message: FromWorker): void => port.post(message)
  const mapper = new Mapper(post)
  const turns = new Set<Turn>()
  const awaitedFiles = new Map<string, (bytes?: Uint8Array) => void>()
  let brief: Brief

  function toolsFor(turn: Turn, alone: boolean): Tools {
    let reported = performance.now()
    let shown = false
    // Quick jobs report nothing; the end of a stage is reported if any of it was.
    const progress = (now: Progress): void => {
      const finished = now.done >= now.total
      if (performance.now() - reported < PROGRESS_MS && !(finished && shown)) return
      reported = performance.now()
      shown = !finished
      post({ type: 'progress', progress: now })
    }
    return {
      progress,
      partial: (outcome) => post({ type: 'partial', outcome }),
      preview: (figure) => post({ type: 'preview', figure }),
      pause: () => turn.pause(),
      map: (scope, seed) => mapper.mapFor({ turn, alone, progress }, scope, seed),
      async file(hash, name) {
        const bytes = await turn.wait<Uint8Array | undefined>((resolve) => {
          awaitedFiles.set(hash, resolve)
          post({ type: 'need', hash })
        })
        if (!bytes) throw new InputError(`The contents of ${name} are not in the project. Import the file again.`)
        return bytes
      },
    }
  }

  async function runJob(turn: Turn, { name, args, alone }: Extract<ToWorker, { type: 'start' }>): Promise<void> {
    try {
      post({ type: 'done', result: await service.run(name, args, toolsFor(turn, alone)) })
    } catch (error) {
      post({ type: 'failed', failure: failureOf(error) })
    }
  }

  async function runChunk(turn: Turn, { scope, task: name, shared, seed }: Brief, entries: Keyed[]): Promise<void> {
    const values: unknown[] = []
    try {
      const task = await service.task(scope, name)
      const started = performance.now()
      for (const entry of entries) {
        await turn.pause()
        values.push(await runItem(task, shared, entry, seed))
      }
      post({ type: 'chunkDone', values, milliseconds: performance.now() - started })
    } catch (error) {
      // With every item done, it was the results that could not be sent.
      const before = values.length < entries.length ? values : []
      post({ type: 'chunkDone', values: before, milliseconds: 0, failure: failureOf(error) })
    }
  }

  async function take(work: (turn: Turn) => Promise<void>): Promise<void> {
    const turn = new Turn()
    turns.add(turn)
    await work(turn)
    // Whatever the job left running must not speak during the next.
    turn.cancel()
    turns.delete(turn)
  }

  port.listen((received) => {
    const message = received as ToWorker
    switch (message.type) {
      case 'start':
        return void take((turn) => runJob(turn, message))
      case 'chunk':
        brief = message.brief ?? brief
        return void take((turn) => runChunk(turn, brief, message.entries))
      case 'gathered':
        return mapper.gather(message)
      case 'cancel':
        return turns.forEach((turn) => turn.cancel())
      case 'file':
        awaitedFiles.get(message.hash)?.(message.bytes)
        return void awaitedFiles.delete(message.hash)
      case 'clear':
        mapper.clear()
        return service.clear()
    }
  })
  post({ type: 'ready' })
}

/** Hands jobs to workers. A job owns one worker; idle workers help with its long lists of items. */
import { Cancelled, errorOf } from '../errors'
import type { ArgsOf, Job, JobName, Listeners, ResultOf, Work } from './jobs'
import type { ChunkResult, FromWorker, ToWorker } from './messages'
import type { Spawn, WorkerHandle } from './ports'
import { Batch } from './batch'

/** Workers allowed beyond the pool's size, so that short jobs need not wait behind long ones. */
const SPARE = 2
/** A cancelled worker that has not stopped by then is killed. */
const GRACE_MS = 1000
/** So long a job waits for a worker whose caches are warm, before it takes or starts another. */
const PATIENCE_MS = 150
/** Items that take no longer than this in all are left to the job's own worker. */
const LONG_MS = 60
/** Roughly what it costs to start a worker and warm its compiler. */
const START_MS = 250

interface Ticket {
  name: JobName
  args: unknown
  listeners: Listeners
  batches: Batch[]
  settled: boolean
  /** It still waits for the warmest worker. */
  patient: boolean
  resolve(result: unknown): void
  reject(error: Error): void
}

interface Slot {
  handle: WorkerHandle
  ready: boolean
  /** Order of its last fit. */
  fitted: number
  job?: Ticket
  chunk?: { job: Ticket; batch: Batch; start: number }
  /** The batch whose brief it holds. */
  briefed?: Batch
  /** Set from a cancel until the worker has stopped; `awaited` for the first moments of that. */
  stopping?: { awaited: boolean; timers: ReturnType<typeof setTimeout>[] }
}

const isIdle = (slot: Slot): boolean => slot.ready && !slot.job && !slot.chunk

/** The worker of the last fit remembers all that a refit need not do again. Before any fit, the oldest has the data. */
const warmestFirst = (a: Slot, b: Slot): number => b.fitted - a.fitted

class Pool implements Work {
  private slots: Slot[] = []
  private queue: Ticket[] = []
  private readonly files = new Map<string, Uint8Array>()
  private fitsStarted = 0
  /** A worker died before it was ready, so no more are started until another job asks. */
  private cannotStart = false
  private closed = false

  constructor(
    private readonly spawn: Spawn,
    private readonly size: number,
    private readonly spare: number,
  ) {
    this.addWorker()
  }

  share = (hash: string, bytes: Uint8Array): void => {
    this.files.set(hash, bytes)
  }

  clear = (): void => {
    this.files.clear()
    for (const slot of this.slots) if (slot.ready) this.post(slot, { type: 'clear' })
  }

  start = <Name extends JobName>(name: Name, args: ArgsOf<Name>, listeners: Listeners = {}): Job<ResultOf<Name>> => {
    let job: Ticket
    const done = new Promise<unknown>((resolve, reject) => {
      job = { name, args, listeners, batches: [], settled: false, patient: name === 'view', resolve, reject }
      if (this.closed) return reject(new Cancelled())
      // An analysis asks for a view of its data as it starts to fit them. Another worker would have to read them first.
      if (job.patient) this.after(PATIENCE_MS, () => (job.patient = false))
      this.queue.push(job)
      this.cannotStart = false
      this.dispatch()
    })
    // Whoever cancels a job or closes the pool has often stopped listening.
    done.catch(() => undefined)
    const cancel = (): void => {
      this.fail(job, new Cancelled())
      this.dispatch()
    }
    return { done: done as Promise<ResultOf<Name>>, cancel }
  }

  close = (): void => {
    this.closed = true
    const jobs = [...this.queue, ...this.slots.flatMap((slot) => slot.job ?? [])]
    for (const slot of this.slots) this.remove(slot).kill()
    for (const job of jobs) this.fail(job, new Cancelled())
  }

  private post(slot: Slot, message: ToWorker): void {
    slot.handle.post(message)
  }

  private addWorker(): void {
    const slot = { ready: false, fitted: 0 } as Slot
    const known = (): boolean => this.slots.includes(slot)
    this.slots.push(slot)
    try {
      slot.handle = this.spawn({
        message: (message) => known() && this.receive(slot, message as FromWorker),
        exit: (reason) => known() && this.died(slot, reason),
      })
    } catch (error) {
      this.died(slot, error instanceof Error ? error.message : String(error))
    }
  }

  private remove(slot: Slot): WorkerHandle {
    slot.stopping?.timers.forEach((timer) => clearTimeout(timer))
    this.slots = this.slots.filter((other) => other !== slot)
    return slot.handle
  }

  private died(slot: Slot, reason: string): void {
    this.remove(slot)
    if (slot.ready) {
      const job = slot.job ?? slot.chunk?.job
      const message = `The process doing this work stopped unexpectedly (${reason}). Nothing else was lost; try again.`
      if (job) this.fail(job, new Error(message))
      this.addWorker()
    } else {
      this.cannotStart = true
      const error = new Error(`A process to do the work could not be started (${reason}).`)
      if (this.slots.length === 0) for (const job of this.queue) this.fail(job, error)
    }
    this.dispatch()
  }

  private fail(job: Ticket, error: Error): void {
    this.settle(job)
    job.reject(error)
  }

  /** Takes a job out of the queue, and stops all work on it. */
  private settle(job: Ticket): void {
    job.settled = true
    job.batches = []
    this.queue = this.queue.filter((other) => other !== job)
    for (const slot of this.slots) if ((slot.job ?? slot.chunk?.job) === job && !slot.stopping) this.stop(slot)
  }

  private stop(slot: Slot): void {
    const replace = (): void => {
      this.remove(slot).kill()
      this.addWorker()
    }
    const giveUp = this.after(PATIENCE_MS, () => (stopping.awaited = false))
    const stopping = { awaited: true, timers: [giveUp, setTimeout(replace, GRACE_MS)] }
    slot.stopping = stopping
    this.post(slot, { type: 'cancel' })
  }

  private receive(slot: Slot, message: FromWorker): void {
    const { job } = slot
    const live = job?.settled ? undefined : job
    switch (message.type) {
      case 'progress':
        return live?.listeners.progress?.(message.progress)
      case 'partial':
        return live?.listeners.partial?.(message.outcome)
      case 'preview':
        return live?.listeners.preview?.(message.figure)
      case 'need':
        return this.post(slot, { type: 'file', hash: message.hash, bytes: this.files.get(message.hash) })
      case 'ready':
        slot.ready = true
        break
      case 'spread':
        if (live) this.open(live, new Batch(message))
        break
      case 'chunkDone':
        this.gather(slot, message)
        break
      default:
        slot.job = undefined
        if (live) this.settle(live)
        if (message.type === 'done') live?.resolve(message.result)
        else live?.reject(errorOf(message.failure))
    }
    if (isIdle(slot)) {
      slot.stopping?.timers.forEach((timer) => clearTimeout(timer))
      slot.stopping = undefined
    }
    this.dispatch()
  }

  private open(job: Ticket, batch: Batch): void {
    job.batches = [...job.batches.filter((other) => other.left > 0), batch]
    this.after(LONG_MS, () => (batch.long = true))
  }

  private after(milliseconds: number, change: () => void): ReturnType<typeof setTimeout> {
    return setTimeout(() => {
      change()
      this.dispatch()
    }, milliseconds)
  }

  private gather(slot: Slot, { values, milliseconds, failure }: ChunkResult): void {
    if (!slot.chunk) return
    const { job, batch, start } = slot.chunk
    slot.chunk = undefined
    const owner = this.slots.find((other) => other.job === job)
    if (job.settled || !owner) return
    const result = { values, milliseconds, failure }
    batch.record(result)
    this.post(owner, { type: 'gathered', spread: batch.id, start, ...result })
  }

  private dispatch(): void {
    if (this.closed) return
    const unplaced = this.placeJobs()
    const helpersWanted = this.placeChunks()
    const starting = (): number => this.slots.filter((slot) => !slot.ready).length
    const needed = (): boolean =>
      (starting() < unplaced && this.slots.length < this.size + this.spare) ||
      (starting() < helpersWanted && this.slots.length < this.size)
    while (!this.cannotStart && needed()) this.addWorker()
  }

  private slotFor({ name, patient }: Ticket): Slot | undefined {
    const slots = [...this.slots].sort(warmestFirst)
    // The copy that is packed against a crash comes between refits, and must not take their worker from them.
    const aside = name === 'packProject' && slots[0]?.fitted > 0 && !this.cannotStart && this.spare > 0
    return slots.slice(aside ? 1 : 0, patient ? 1 : undefined).find(isIdle)
  }

  /** Gives the number of jobs for which there is no worker. */
  private placeJobs(): number {
    let unplaced = 0
    const awaited = this.slots.flatMap((slot) => (slot.stopping?.awaited && slot.job ? [slot.job.name] : []))
    for (const job of [...this.queue]) {
      if (awaited.includes(job.name)) continue
      const slot = this.slotFor(job)
      if (!slot) {
        if (!job.patient) unplaced++
        continue
      }
      try {
        this.post(slot, { type: 'start', name: job.name, args: job.args, alone: this.size === 1 })
        this.queue = this.queue.filter((other) => other !== job)
        slot.job = job
        if (job.name === 'fit') slot.fitted = ++this.fitsStarted
      } catch (error) {
        this.fail(job, error as Error)
      }
    }
    return unplaced
  }

  /** Gives the number of further workers that could help. */
  private placeChunks(): number {
    const assign = (slot: Slot, job: Ticket, batch: Batch): void => {
      const { start, entries } = batch.take(this.size)
      this.post(slot, { type: 'chunk', entries, brief: slot.briefed === batch ? undefined : batch.brief })
      slot.chunk = { job, batch, start }
      slot.briefed = batch
    }
    for (const slot of this.slots) {
      const batch = slot.job?.batches.find(({ left }) => left > 0)
      if (slot.job && batch && !slot.chunk) assign(slot, slot.job, batch)
    }
    const open = this.slots.flatMap(({ job }) => job?.batches.map((batch) => ({ job, batch })) ?? [])
    // The coldest help first, which leaves warm workers for new jobs.
    for (const slot of this.slots.filter(isIdle).sort(warmestFirst).reverse()) {
      const next = open.find(({ batch }) => batch.long && batch.left > 0)
      const busy = this.slots.filter((other) => other.job ?? other.chunk).length
      if (next && busy < this.size) assign(slot, next.job, next.batch)
    }
    return open.reduce((sum, { batch }) => sum + batch.useful(START_MS), 0)
  }
}

/** One worker starts at once and the others when there is work for them. */
export function createPool(spawn: Spawn, size: number, spare = SPARE): Work & { close(): void } {
  return new Pool(spawn, Math.max(1, Math.floor(size)), spare)
}

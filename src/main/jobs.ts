/** The window's jobs, on a pool of utility processes. */
import { app, utilityProcess } from 'electron'
import { availableParallelism } from 'node:os'
import { join } from 'node:path'
import type { Job } from '../core/work/jobs'
import { createPool } from '../core/work/pool'
import type { Spawn } from '../core/work/ports'
import { checkJob } from '../core/work/schemas'
import type { Events } from '../host/bridge'
import { fromText, inArgs } from '../host/outcome-text'
import { poolSize } from '../host/pool-size'
import { restoreShared } from '../host/shared-files'

let spawned = 0

const spawn: Spawn = ({ message, exit }) => {
  // Fits go to the first worker. Another that rehearsed would only take a core from them.
  const args = spawned++ === 0 ? ['--rehearse'] : []
  const child = utilityProcess.fork(join(app.getAppPath(), 'out/main/worker.cjs'), args, {
    serviceName: 'Yearclass worker',
  })
  child.on('message', message)
  // Running out of memory comes as an error, which would end the whole app if nothing listened.
  child.on('error', () => exit('a fatal error, most likely for lack of memory'))
  child.on('exit', (code) => exit(`exit code ${code}`))
  return {
    post: (value) => child.postMessage(value),
    // A process that is still starting cannot be killed yet.
    kill: () => void (child.kill() || child.once('spawn', () => child.kill())),
  }
}

export class Jobs {
  private readonly pool = createPool(spawn, poolSize(availableParallelism()))
  private readonly running = new Map<number, Job<unknown>>()
  private readonly shared = new Map<string, Uint8Array>()

  constructor(private readonly tell: (news: Events['jobNews']) => void) {}

  async run(id: number, name: string, args: unknown): Promise<unknown> {
    const checked = checkJob(name, inArgs(restoreShared(args, this.shared), fromText))
    this.cancel(id)
    const job = this.pool.start(checked.name, checked.args, {
      progress: (progress) => this.tell({ id, progress }),
      partial: (partial) => this.tell({ id, partial }),
      preview: (preview) => this.tell({ id, preview }),
    })
    this.running.set(id, job)
    return job.done.finally(() => this.running.get(id) === job && this.running.delete(id))
  }

  cancel(id: number): void {
    this.running.get(id)?.cancel()
  }

  share(hash: string, bytes: Uint8Array): void {
    this.shared.set(hash, bytes)
    this.pool.share(hash, bytes)
  }

  clear(): void {
    this.shared.clear()
    this.pool.clear()
  }

  close(): void {
    this.pool.close()
  }

  /** Drops all that a page which is gone had asked for. */
  reset(): void {
    for (const job of this.running.values()) job.cancel()
    this.clear()
  }
}

import { availableParallelism } from 'node:os'
import { Worker } from 'node:worker_threads'
import type { Work } from '../core/work/jobs'
import { createPool } from '../core/work/pool'
import type { Spawn } from '../core/work/ports'

const WORKER_SCRIPT = 'worker.js'
const MOST_BY_DEFAULT = 16

export function spawnThread(script: string | URL): Spawn {
  return ({ message, exit }) => {
    const worker = new Worker(script)
    worker.on('message', message)
    worker.on('error', (error: Error) => exit(error.message))
    worker.on('exit', (code) => exit(`exit code ${code}`))
    return { post: (value) => worker.postMessage(value), kill: () => void worker.terminate() }
  }
}

/** A worker on this very thread, which spares a command with nothing to spread the cost of starting one. */
export const spawnHere: Spawn = ({ message, exit }) => {
  let deliver: (value: unknown) => void
  import('../worker/serve')
    .then(({ serve }) => serve({ post: message, listen: (receive) => (deliver = receive) }))
    .catch((error: Error) => exit(error.message))
  return { post: (value) => queueMicrotask(() => deliver(value)), kill: () => undefined }
}

export const defaultWorkers = (): number => Math.min(availableParallelism(), MOST_BY_DEFAULT)

export async function withWork<Result>(
  size: number,
  use: (work: Work) => Promise<Result>,
  spawn = spawnThread(new URL(WORKER_SCRIPT, import.meta.url)),
): Promise<Result> {
  // Nobody waits on a short job here, and a spare worker would only load and compile everything once more.
  const pool = createPool(spawn, size, 0)
  try {
    return await use(pool)
  } finally {
    pool.close()
  }
}

import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build } from 'vite'
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest'
import { spawnThread } from '../../../src/cli/threads'
import { Cancelled, InputError } from '../../../src/core/errors'
import { seededRandom } from '../../../src/core/numerics/random'
import { createPool } from '../../../src/core/work/pool'

const folder = mkdtempSync(join(tmpdir(), 'yearclass-pool-'))
const range = (count) => Array.from({ length: count }, (_, index) => index)
const valuesOf = (results) => results.map(({ value }) => value)
const expected = (keys, seed = 1) => keys.map((key) => seededRandom(seed, 'draw', key).normal())
let pools = []

function poolOf(size, script = 'worker.mjs') {
  const counts = { spawned: 0 }
  const pool = createPool((events) => (counts.spawned++, spawnThread(join(folder, script))(events)), size)
  pools.push(pool)
  const run = (args, listeners) => pool.start('fit', args, listeners).done
  /** Resolves once the job is under way, with the job and its thread. */
  const begin = (args) =>
    new Promise((resolve) => {
      const job = pool.start('fit', args, { partial: (thread) => resolve({ job, thread }) })
    })
  return { pool, counts, run, begin }
}

beforeAll(() =>
  build({
    configFile: false,
    logLevel: 'error',
    ssr: { noExternal: true },
    build: {
      ssr: fileURLToPath(new URL('test-worker.js', import.meta.url)),
      outDir: folder,
      rolldownOptions: { output: { entryFileNames: 'worker.mjs' } },
    },
  }),
)
afterEach(() => {
  for (const pool of pools) pool.close()
  pools = []
})
afterAll(() => rmSync(folder, { recursive: true, force: true }))

describe('jobs', () => {
  it('go to the worker used last', async () => {
    const { run, counts } = poolOf(4)
    const first = await run({ do: 'who' })
    expect([await run({ do: 'who' }), await run({ do: 'who' })]).toEqual([first, first])
    expect(counts.spawned).toBe(1)
  })

  it('leave refits their worker, whatever is packed or read between them', async () => {
    const { pool, run } = poolOf(2)
    const who = (name) => pool.start(name, { do: 'who' }).done
    const fitter = await run({ do: 'who' })
    const [packer, fitting] = await Promise.all([who('packProject'), who('fit')])
    expect(packer).not.toBe(fitter)
    expect([fitting, ...(await Promise.all([who('fit'), who('rows')]))]).toEqual([fitter, fitter, packer])
    expect(await who('fit')).toBe(fitter)
  })

  it('give a view of the data to the worker that has them, unless it stays busy', async () => {
    const { pool, run, begin } = poolOf(2)
    const view = () => pool.start('view', { do: 'who' }).done
    const fitter = await run({ do: 'who' })
    expect(await Promise.all([run({ do: 'who' }), view()])).toEqual([fitter, fitter])
    await begin({ do: 'hang' })
    expect(await view()).not.toBe(fitter)
  })

  it('keep the kind and setting of an error', async () => {
    const { run } = poolOf(1)
    const error = await run({ do: 'refuse' }).catch((caught) => caught)
    expect(error).toBeInstanceOf(InputError)
    expect(error).toMatchObject({ message: 'No good.', setting: 'from' })
  })

  it('fail alone when their arguments or results cannot be sent', async () => {
    const { run } = poolOf(1)
    await expect(run({ do: 'who', callback() {} })).rejects.toThrow(/cloned/)
    await expect(run({ do: 'unsendable' })).rejects.toThrow(/cloned/)
    expect(await run({ do: 'who' })).toBeGreaterThan(0)
  })

  it('fetch shared files, until these are cleared', async () => {
    const { pool, run } = poolOf(1)
    pool.share('a', new Uint8Array([1, 2]))
    expect([...(await run({ do: 'file', hash: 'a' }))]).toEqual([1, 2])
    pool.clear()
    await expect(run({ do: 'file', hash: 'a' })).rejects.toThrow(/a\.csv.*Import the file again/)
  })

  it('do not wait behind a long one, and never start more than two spare workers', async () => {
    const { run, begin, counts } = poolOf(1)
    const { thread } = await begin({ do: 'hang' })
    expect(await Promise.all(range(8).map(() => run({ do: 'who' })))).not.toContain(thread)
    expect(counts.spawned).toBeLessThanOrEqual(3)
  })

  it('are cancelled when the pool closes', async () => {
    const { pool, run, begin } = poolOf(1)
    const { job } = await begin({ do: 'hang' })
    pool.close()
    await expect(job.done).rejects.toBeInstanceOf(Cancelled)
    await expect(run({ do: 'who' })).rejects.toBeInstanceOf(Cancelled)
  })
})

describe('map', () => {
  it('gives the same results on one worker and on four, with progress to the end', async () => {
    const args = { do: 'map', items: range(300), shared: { milliseconds: 8 }, seed: 5 }
    const seen = []
    const [alone, spread] = await Promise.all([
      poolOf(1).run(args),
      poolOf(4).run(args, { progress: (progress) => seen.push(progress) }),
    ])
    expect(valuesOf(alone)).toEqual(expected(range(300), 5))
    expect(valuesOf(spread)).toEqual(valuesOf(alone))
    expect(new Set(alone.map(({ threadId }) => threadId)).size).toBe(1)
    expect(new Set(spread.map(({ threadId }) => threadId)).size).toBeGreaterThan(1)
    expect(seen.at(-1)).toEqual({ label: 'Drawing', done: 300, total: 300 })
    expect(seen.length).toBeLessThan(300)
  })

  it('takes an empty list, and two lists at once', async () => {
    const { run } = poolOf(3)
    expect(await run({ do: 'map', items: [] })).toEqual([])
    const both = await run({ do: 'twoMaps', items: range(60), shared: { milliseconds: 5 } })
    expect(both.map(valuesOf)).toEqual([expected(range(60), 1), expected(range(60), 2)])
  })

  it('reports the failure of the earliest item', async () => {
    const { run } = poolOf(4)
    const args = { do: 'map', items: range(200), shared: { milliseconds: 8, failAt: range(60).map((at) => at + 140) } }
    await expect(run(args)).rejects.toMatchObject({ message: 'Item 140 failed.', setting: 'items' })
  })

  it('remembers an item only for the same key, seed and shared values', async () => {
    const { run } = poolOf(1)
    const runs = async (items, more) =>
      (await run({ do: 'map', items, remember: true, byItem: true, ...more })).map((result) => result.run)
    expect(await runs([1980, 1981])).toEqual([1, 2])
    expect(await runs([1979, 1981, 1980])).toEqual([3, 2, 1])
    expect(await runs([1980], { seed: 2 })).toEqual([4])
    expect(await runs([1980], { shared: { edge: NaN } })).toEqual([5])
    expect(await runs([1980], { shared: { edge: Infinity } })).toEqual([6])
    expect(await runs([1980], { remember: false })).toEqual([7])
  })
})

describe('cancel', () => {
  it('stops a job between items and keeps its worker', async () => {
    const { run, begin } = poolOf(1)
    const { job, thread } = await begin({ do: 'map', items: range(100_000), shared: { milliseconds: 2 } })
    job.cancel()
    await expect(job.done).rejects.toBeInstanceOf(Cancelled)
    await new Promise((resolve) => setTimeout(resolve, 1200))
    expect(await run({ do: 'who' })).toBe(thread)
  })

  it('replaces workers that do not stop', async () => {
    const { run, begin } = poolOf(1)
    const stuck = await Promise.all(range(3).map(() => begin({ do: 'hang' })))
    for (const { job } of stuck) job.cancel()
    expect(stuck.map(({ thread }) => thread)).not.toContain(await run({ do: 'who' }))
  })

  it('leaves the last of a run of superseded jobs right', async () => {
    const { pool } = poolOf(3)
    let job
    for (const seed of range(25)) {
      job?.cancel()
      job = pool.start('fit', { do: 'map', items: range(80), shared: { milliseconds: 3 }, seed })
      await new Promise((resolve) => setTimeout(resolve, 7 * seed))
    }
    expect(valuesOf(await job.done)).toEqual(expected(range(80), 24))
  })
})

describe('a worker that dies', () => {
  it('fails its own job only, and is replaced', async () => {
    const { run, begin } = poolOf(1)
    const { job } = await begin({ do: 'map', items: range(100), shared: { milliseconds: 10 } })
    await expect(run({ do: 'die' })).rejects.toThrow(/stopped unexpectedly \(exit code 7\)/)
    expect(valuesOf(await job.done)).toEqual(expected(range(100)))
    expect(await run({ do: 'who' })).toBeGreaterThan(0)
  })

  it('fails the job that it was helping', async () => {
    const { run } = poolOf(2)
    const args = { do: 'map', items: range(10_000), shared: { milliseconds: 10 }, helpersDie: true }
    await expect(run(args)).rejects.toThrow(/exit code 9/)
    expect(await run({ do: 'who' })).toBeGreaterThan(0)
  })

  it('before it is ready is not started for ever', async () => {
    const { run, counts } = poolOf(4, 'absent.mjs')
    await expect(run({ do: 'who' })).rejects.toThrow(/could not be started/)
    expect(counts.spawned).toBe(1)
  })
})

/** The jobs of a worker. Each loads its own code, so that a worker starts quickly. */
import { hashBytes } from '../core/hash'
import type { Inputs } from '../core/analysis/method'
import { runMethod } from '../core/work/fit'
import type { AnyTask } from '../core/work/items'
import type { ArgsOf, JobName, ResultOf } from '../core/work/jobs'
import type { Port } from '../core/work/ports'
import { DataStore } from './data-store'
import { listen, type Tools } from './listen'

type Handlers = {
  [Name in JobName]: (args: ArgsOf<Name>, tools: Tools) => ResultOf<Name> | Promise<ResultOf<Name>>
}

function handlersOf(store: DataStore): Handlers {
  return {
    hash: ({ bytes }) => hashBytes(bytes),

    async inspect(source, tools) {
      const { overviewOf } = await import('../core/data/overview')
      const { data, ...reading } = await store.read(source, tools)
      return data ? { ...reading, overview: overviewOf(data, {}) } : reading
    },

    async view({ recipe, pooling }, tools) {
      const { viewOf } = await import('../core/data/view')
      return viewOf(await store.all(recipe.sources, tools), recipe.selection, pooling)
    },

    async rows({ recipe, offset, limit }, tools) {
      const { rowsOf } = await import('../core/data/view')
      return rowsOf(await store.selected(recipe, tools), offset, limit)
    },

    async fit({ method: id, data, selection, options, extra, links, seed }, tools) {
      const method = (await import('../core/methods/catalogue')).methodOf(id)
      const filter = method.ownYears ? { where: selection.where } : selection
      const inputs: Inputs = { data: await store.narrowed(data, filter, tools), extra: {}, links }
      for (const [name, recipe] of Object.entries(extra)) inputs.extra[name] = await store.selected(recipe, tools)
      if (method.ownYears) inputs.years = selection.years
      await tools.pause()
      return runMethod(method, inputs, options, { ...tools, seed, map: tools.map(id, seed) })
    },

    sampleProject: async () => (await import('../core/sample/project')).sampleProject(),
    packProject: async ({ project }) => (await import('../core/project/file')).packProject(project),
    unpackProject: async (file) => (await import('../core/project/file')).unpackProject(file),
    exportFigure: async (request) => (await import('../export/figure')).exportFigure(request),
    report: async (request, tools) => (await import('./report')).report(request, store, tools),
  }
}

async function taskOf(scope: string, name: string): Promise<AnyTask> {
  if (scope === 'report') return (await import('../export/report/write')).PICTURES as AnyTask
  const { tasks } = (await import('../core/methods/catalogue')).methodOf(scope)
  const task = tasks?.find((one) => one.name === name)
  if (!task) throw new Error(`${scope} has no task "${name}".`)
  return task as AnyTask
}

/** Does the jobs that come through a port, until the worker is ended. */
export function serve(port: Port): void {
  const store = new DataStore()
  const handlers = handlersOf(store)
  listen(port, {
    run: (name, args, tools) => handlers[name](args as never, tools),
    task: taskOf,
    clear: () => store.clear(),
  })
}

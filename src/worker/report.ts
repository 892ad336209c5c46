/** The report job: reads the project's data sets as they are today, and has the report written. */
import type { NamedBytes } from '../core/data/import/types'
import { overviewOf } from '../core/data/overview'
import { InputError } from '../core/errors'
import type { DataEntry } from '../core/project/types'
import type { ReportRequest } from '../core/work/jobs'
import type { DataAccount } from '../export/report/blocks'
import { writeReport } from '../export/report/write'
import type { DataStore } from './data-store'
import type { Tools } from './listen'

async function dataAccountOf(entry: DataEntry, store: DataStore, tools: Tools): Promise<DataAccount> {
  try {
    const data = await store.all(entry.sources, tools)
    const decisions: string[][] = []
    for (const source of entry.sources) decisions.push(await store.decisionsOn(source, tools))
    return { entry, data, decisions, overview: overviewOf(data, entry.selection) }
  } catch (error) {
    if (error instanceof InputError) return { entry, fault: error.message }
    throw error
  }
}

export async function report(request: ReportRequest, store: DataStore, tools: Tools): Promise<NamedBytes> {
  const data: DataAccount[] = []
  for (const entry of request.project.data) data.push(await dataAccountOf(entry, store, tools))
  return writeReport(request, data, {
    step(done, total) {
      tools.progress({ label: 'Drawing figures', done, total })
      return tools.pause()
    },
    map: tools.map('report', 0),
  })
}

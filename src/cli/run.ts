/** `yearclass run` and `yearclass demo`: refit a whole project and write everything in it. */
import { basename, extname } from 'node:path'
import type { NamedBytes } from '../core/data/import/types'
import { type Failure, failureOf } from '../core/errors'
import { listOf, plural } from '../core/format'
import { chainOf, isCurrent, upstreamOf } from '../core/project/inputs'
import type { Analysis, Project } from '../core/project/types'
import { REPORT_FORMATS, type Work } from '../core/work/jobs'
import { safeFileName, uniqueNames } from '../export/names'
import { stateOf } from '../export/tables'
import type { OutputFlags, RunFlags } from './flags'
import { analysesJson } from './json'
import { checkOutput, figureRequests, freeFolder, leftOver, tableFiles, writeFiles } from './output'
import { openProject, refit, shareFiles, withResult } from './projects'
import { jsonText, print, printable, say, showProgress } from './terminal'
import { wrap } from './text'
import { defaultWorkers, withWork } from './threads'
import { subjectsOf } from '../core/assess/subjects'

const SAMPLE_TITLE = 'Sample project'
const ANALYSES = 'analyses'
const STOCKS = 'stocks'

/** What could not be done. The rest goes on without it. */
interface Fault extends Failure {
  what: string
}

/** Runs jobs a few at a time, in the order given. */
async function inLanes<Item>(items: Item[], lanes: number, run: (item: Item) => Promise<void>): Promise<void> {
  const waiting = items.values()
  const lane = async (): Promise<void> => {
    for (const item of waiting) await run(item)
  }
  await Promise.all(Array.from({ length: lanes }, lane))
}

async function refitAll(work: Work, opened: Project, lanes: number, faults: Fault[]): Promise<Project> {
  let project = opened
  const seen = new Set<string>()
  const depth = (analysis: Analysis): number => chainOf(opened, analysis).length
  const order = opened.analyses.flatMap((one) => chainOf(opened, one, seen)).sort((a, b) => depth(a) - depth(b))
  const started = new Map<string, Promise<void>>()
  const fitOne = async (analysis: Analysis): Promise<void> => {
    await Promise.all(upstreamOf(opened, analysis).map(({ id }) => started.get(id)))
    try {
      const result = await refit(work, project, analysis)
      project = withResult(project, analysis, result)
      say(`Fitted ${printable(analysis.name)}`)
    } catch (error) {
      faults.push({ what: analysis.name, ...failureOf(error) })
      // A stored result that could not be repeated is kept, but as stale: it must not be reported or feed another.
      if (analysis.result && isCurrent(project, analysis))
        project = withResult(project, analysis, { ...analysis.result, inputs: '' })
    }
  }
  await inLanes(order, lanes, (analysis) => {
    const fitting = fitOne(analysis)
    started.set(analysis.id, fitting)
    return fitting
  })
  return project
}

interface Export {
  what: string
  folder?: string
  make(): Promise<NamedBytes[]>
}

function exportsOf(work: Work, project: Project, title: string, flags: OutputFlags): Export[] {
  const unique = uniqueNames()
  const analyses = project.analyses.flatMap((analysis): Export[] => {
    const folder = `${ANALYSES}/${unique(safeFileName(analysis.name))}/`
    const outcome = isCurrent(project, analysis) && analysis.result?.outcome
    if (!outcome) return []
    const figures = figureRequests(outcome, analysis.figures, flags).map((request) => ({
      what: `${analysis.name}, figure "${request.figure.title}"`,
      folder,
      make: () => work.start('exportFigure', request).done,
    }))
    return [{ what: analysis.name, folder, make: async () => tableFiles(outcome, flags) }, ...figures]
  })
  const pack = async (): Promise<NamedBytes[]> => [
    { name: `${safeFileName(title)}.yearclass`, bytes: await work.start('packProject', { project }).done },
  ]
  // Word's pictures take as long as all the other files together.
  const formats = [...new Set(['docx', ...REPORT_FORMATS] as const)]
  const reports = formats.map((format) => ({
    what: format === 'xlsx' ? 'The workbook' : `The ${format} report`,
    make: async () => [await work.start('report', { project, title, format }).done],
  }))
  const stocks = subjectsOf(project).filter(({ answers }) => answers)
  const briefs = stocks.map(({ id: subject, name }) => ({
    what: `The report on ${name}`,
    folder: `${STOCKS}/${unique(safeFileName(name))}/`,
    make: async () => [await work.start('report', { project, title: name, format: 'pdf', subject }).done],
  }))
  // The longest jobs go first, so that the short ones can fill the gaps.
  return [...reports, ...briefs, { what: 'The refitted project', make: pack }, ...analyses]
}

async function makeAll(exports: Export[], lanes: number, faults: Fault[]): Promise<NamedBytes[]> {
  const files: NamedBytes[] = []
  let done = 0
  await inLanes(exports, lanes, async ({ what, folder = '', make }) => {
    try {
      for (const { name, bytes } of await make()) files.push({ name: folder + name, bytes })
    } catch (error) {
      faults.push({ what, ...failureOf(error) })
    }
    showProgress({ label: 'Tables, figures and reports', done: ++done, total: exports.length })
  })
  return files.sort((a, b) => (a.name < b.name ? -1 : 1))
}

function summaryOf(project: Project): string[] {
  return project.analyses.map((analysis) => {
    const outcome = isCurrent(project, analysis) && analysis.result?.outcome
    return `${printable(analysis.name)}: ${outcome ? stateOf(outcome) : 'not fitted'}`
  })
}

/** Without a path, the sample project. Gives the exit status. */
export async function run(path: string | undefined, flags: OutputFlags & RunFlags): Promise<number> {
  const { json, workers = defaultWorkers(), ...output } = flags
  const title = path ? basename(path, extname(path)) : SAMPLE_TITLE
  const usual = path ? `${safeFileName(title)}-output` : 'demo-output'
  const folder = output.out ?? (output.force ? usual : freeFolder(usual))
  const mainFiles = ['yearclass', ...REPORT_FORMATS].map((extension) => `${safeFileName(title)}.${extension}`)
  await checkOutput(folder, mainFiles, output)

  const faults: Fault[] = []
  const { project, files } = await withWork(workers, async (work) => {
    const opened = path ? await openProject(work, path) : shareFiles(work, await work.start('sampleProject', {}).done)
    const project = await refitAll(work, opened, workers, faults)
    return { project, files: await makeAll(exportsOf(work, project, title, output), workers, faults) }
  })
  await writeFiles(folder, files, output.force)
  const older = await leftOver(folder, ANALYSES, files)
  if (older.length) say(wrap(`${folder} still holds ${listOf(older, 3)}, which this run did not write.`, 'Note: '))

  if (json) {
    const failures = faults.map(({ what, message }) => ({ what, message }))
    print(jsonText({ folder, files: files.map(({ name }) => name), analyses: analysesJson(project), failures }))
  } else {
    print([...summaryOf(project), '', `Wrote ${plural(files.length, 'file')} to ${folder}`].join('\n'))
  }
  for (const { what, message } of faults) say(wrap(`${what}: ${message}`, 'yearclass: ', '  '))
  if (faults.length === 0) return 0
  return faults.every(({ kind }) => kind === 'input') ? 2 : 1
}

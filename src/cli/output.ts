/** The files that a command writes. None is written until all are made and none is in the way. */
import { existsSync } from 'node:fs'
import { access, constants, mkdir, readdir, rmdir, stat } from 'node:fs/promises'
import { dirname, join, resolve } from 'node:path'
import type { NamedBytes } from '../core/data/import/types'
import { InputError } from '../core/errors'
import { checkSettings } from '../core/figures/print'
import { listOf } from '../core/format'
import type { Outcome } from '../core/analysis/outcome'
import type { Analysis } from '../core/project/types'
import type { FigureRequest } from '../core/work/jobs'
import { refusalOf } from '../disk/refusal'
import { writeTogether } from '../disk/write-file'
import { tableToCsv } from '../export/csv'
import { safeFileName, uniqueNames } from '../export/names'
import { tablesOf } from '../export/tables'
import type { OutputFlags } from './flags'
import { outcomeJson } from './json'
import { jsonText } from './terminal'

export function tableFiles(outcome: Outcome, { forExcel }: OutputFlags): NamedBytes[] {
  const unique = uniqueNames()
  const file = (name: string, text: string): NamedBytes => ({ name, bytes: new TextEncoder().encode(text) })
  return [
    file('result.json', `${jsonText(outcomeJson(outcome))}\n`),
    ...tablesOf(outcome).map((table) => file(`${unique(safeFileName(table.id))}.csv`, tableToCsv(table, { forExcel }))),
  ]
}

/** Flags take precedence over the settings saved with a figure. */
export function figureRequests(outcome: Outcome, saved: Analysis['figures'], flags: OutputFlags): FigureRequest[] {
  const { out, force, forExcel, format: formats = ['pdf'], ...settings } = flags
  const unique = uniqueNames()
  return outcome.figures.flatMap((figure) => {
    const name = unique(safeFileName(figure.id))
    return formats.map((format) => ({ figure, settings: { ...saved[figure.id], ...settings }, format, name }))
  })
}

async function checkFolder(folder: string): Promise<void> {
  let nearest = resolve(folder)
  while (!existsSync(nearest) && dirname(nearest) !== nearest) nearest = dirname(nearest)
  const refuse = (cause: string): never => {
    throw new InputError(`Nothing can be written to ${folder}: ${cause}. Choose another folder.`, 'out')
  }
  const found = await stat(nearest).catch(() => refuse('there is no such drive'))
  if (!found.isDirectory()) refuse(`${nearest} is a file`)
  await access(nearest, constants.W_OK).catch(() => refuse('it is read-only, or permission is denied'))
}

function checkFree(folder: string, names: string[], force = false): void {
  const present = force ? [] : names.filter((name) => existsSync(join(folder, name)))
  if (present.length === 0) return
  throw new InputError(`${folder} already holds ${listOf(present, 3)}. Choose another folder, or add --force.`)
}

/** Refuses what could not be written, before any time is spent on making it. `names` are files sure to be among it. */
export async function checkOutput(folder: string, names: string[], flags: OutputFlags): Promise<void> {
  checkSettings(flags)
  await checkFolder(folder)
  checkFree(folder, names, flags.force)
}

/** The folders that must be made for these files, outermost first. */
function missingFolders(paths: string[]): string[] {
  const missing = new Set<string>()
  for (const path of paths)
    for (let at = dirname(path); !existsSync(at) && dirname(at) !== at; at = dirname(at)) missing.add(at)
  return [...missing].sort((a, b) => a.length - b.length)
}

/** Writes all of the files, or leaves the folder as it was. */
export async function writeFiles(folder: string, files: NamedBytes[], force = false): Promise<void> {
  const names = files.map(({ name }) => name)
  checkFree(folder, names, force)
  const placed = files.map(({ name, bytes }) => ({ path: resolve(folder, name), bytes }))
  const missing = missingFolders(placed.map(({ path }) => path))
  try {
    for (const inner of missing)
      await mkdir(inner).catch((error: unknown) => {
        throw refusalOf(error, inner, 'written')
      })
    await writeTogether(placed)
  } catch (error) {
    for (const inner of missing.reverse()) await rmdir(inner).catch(() => undefined)
    throw error
  }
}

/** Files in the folders of a run's analyses that this run did not write: they could be taken for its results. */
export async function leftOver(folder: string, inner: string, written: NamedBytes[]): Promise<string[]> {
  const fresh = new Set(written.map(({ name }) => name.toLowerCase()))
  const namesIn = (path: string): Promise<string[]> => readdir(join(folder, path)).catch(() => [])
  const found: string[] = []
  for (const one of await namesIn(inner))
    for (const name of await namesIn(join(inner, one))) found.push(`${inner}/${one}/${name}`)
  return found.filter((name) => !fresh.has(name.normalize('NFC').toLowerCase()))
}

export function freeFolder(name: string): string {
  for (let count = 1; ; count++) {
    const folder = count === 1 ? name : `${name}-${count}`
    if (!existsSync(folder)) return folder
  }
}

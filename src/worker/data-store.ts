/** A worker's data sets, imported once and kept by their recipes. */
import { combine } from '../core/data/combine'
import { prepareToRead, readFile } from '../core/data/import/read'
import type { Reading } from '../core/data/import/types'
import { narrow } from '../core/data/narrow'
import { select } from '../core/data/select'
import type { DataSet, Selection } from '../core/data/types'
import { InputError } from '../core/errors'
import { hashValue } from '../core/hash'
import type { DataRecipe, Source } from '../core/project/types'
import { Cache } from './cache'
import type { Tools } from './listen'

const MB = 2 ** 20

export type Reader = Pick<Tools, 'file' | 'progress' | 'pause'>

export class DataStore {
  private readonly files = new Cache<Uint8Array>(64 * MB)
  private readonly sets = new Cache<DataSet>(384 * MB)
  private readonly decisions = new Cache<string[]>(4 * MB)
  private lastNarrowed?: { key: string; sets: DataSet[] }

  clear(): void {
    this.lastNarrowed = undefined
    this.files.clear()
    this.decisions.clear()
    this.sets.clear()
  }

  async read({ file, name, settings }: Source, tools: Reader): Promise<Reading> {
    const bytes = this.files.get(file) ?? this.files.set(file, await tools.file(file, name))
    await prepareToRead({ name, bytes })
    const reading = readFile({ name, bytes }, settings, (done, total) =>
      tools.progress({ label: `Reading ${name}`, done, total }),
    )
    // The completed settings read the file in the same way, and are what a recipe will hold.
    const { data } = reading
    if (data)
      for (const same of [settings, reading.settings]) this.sets.set(keyOf({ file, name, settings: same }), data)
    this.decisions.set(keyOf({ file, name, settings }), reading.preview.decisions)
    return reading
  }

  /** What was decided in reading a file. */
  async decisionsOn(source: Source, tools: Reader): Promise<string[]> {
    return this.decisions.get(keyOf(source)) ?? (await this.read(source, tools)).preview.decisions
  }

  /** The records of all the sources, before the selection. */
  async all(sources: Source[], tools: Reader): Promise<DataSet> {
    return this.kept(sources.map(keyOf).join(), async () => {
      const parts: DataSet[] = []
      for (const source of sources) parts.push(await this.one(source, tools))
      return parts.length === 1 ? parts[0] : combine(parts)
    })
  }

  async selected({ sources, selection }: DataRecipe, tools: Reader): Promise<DataSet> {
    if (!selection.where?.length && !selection.years) return this.all(sources, tools)
    const key = hashValue([sources.map(keyOf), selection])
    return this.kept(key, async () => select(await this.all(sources, tools), selection))
  }

  /** An analysis's data sets after its own filter. They stay the same objects, by which a method knows a refit. */
  async narrowed(recipes: DataRecipe[], selection: Selection, tools: Reader): Promise<DataSet[]> {
    const key = hashValue([recipes, selection])
    if (this.lastNarrowed?.key === key) return this.lastNarrowed.sets
    const sets: DataSet[] = []
    for (const recipe of recipes) sets.push(await this.selected(recipe, tools))
    this.lastNarrowed = { key, sets: narrow(sets, selection) }
    return this.lastNarrowed.sets
  }

  private async kept(key: string, make: () => Promise<DataSet>): Promise<DataSet> {
    return this.sets.get(key) ?? this.sets.set(key, await make())
  }

  private async one(source: Source, tools: Reader): Promise<DataSet> {
    await tools.pause()
    const known = this.sets.get(keyOf(source))
    if (known) return known
    const { data, problem } = await this.read(source, tools)
    if (data) return data
    throw new InputError(problem?.message ?? `${source.name} cannot be read.`, problem?.setting)
  }
}

function keyOf({ file, name, settings }: Source): string {
  return hashValue([file, name, settings])
}

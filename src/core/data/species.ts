/** Records that should not be pooled: of several species, measured in several ways, or listed beside their own sum. */
import { maxIndex, sum } from 'd3-array'
import { doubt, note } from '../findings'
import { listOf } from '../format'
import { meaningOf } from './import/vocabulary'
import { wordsOf } from './import/words'
import type { Attribute, DataFinding, DataSet } from './types'

const SPECIES =
  /\b(species|sp|\w{0,3}spp|spc|spec|laji|fiskart|soort|jenis ikan|nama ikan|especies?|especes?|spesies|art|taxon|taxa|(scientific|sci|common|latin) name|nombre (cientifico|comun)|nome (cientifico|comum|vulgar))\b|aphia|^(sp|spec(ies)?|scientific|sci|common)(code|name)/
const NOT_A_NAME = /\b(type|validity|val|count|number of|group|category|weight|kg|captura|quality|reliability|target)\b/
/** A species may have several codes in one system, and has just one in these. */
const VALID = /\bvalid|scientific/
const LENGTH_TYPE =
  /^(tl|fl|sl|lt|lf|ls|ct|cf|cp|pcl|ljfl|cfl|sfl|efl|pal|(length ?)?(total|fork|standard|furcal|estandar|padrao)( ?length)?)$/
/** Below this share, the others cannot move an estimate much. */
const FEW = 0.02
const MOST_SUMMED = 200_000

/** The values that are present, the commonest first, each with its records. */
function valuesIn({ levels, codes }: Attribute): [string, number][] {
  const records = new Int32Array(levels.length)
  for (let i = 0; i < codes.length; i++) records[codes[i]]++
  const found = new Map<string, [string, number]>()
  levels.forEach((level, code) => {
    const [name, before] = found.get(level.toLowerCase()) ?? [level, 0]
    if (records[code] && !/^(|na|-9)$/i.test(level)) found.set(level.toLowerCase(), [name, before + records[code]])
  })
  return [...found.values()].sort((a, b) => b[1] - a[1])
}

const LATIN_NAME = /^[A-Z][a-z]+(us|a|is|um|o|es|as|on|ys|ops|x|er)[ _][a-z]+(us|a|is|um|i|o|es|ae|ens|ans|x|er|ar)$/

/** Whatever its header, by Latin names; or by a few words under "Fish". */
function namesSpecies({ name, levels }: Attribute): boolean {
  const filled = levels.slice(0, 200).filter(Boolean)
  const worded = /^(fish|ikan|pez|peixe|poisson)( name)?$/.test(wordsOf(name))
  const isName = (level: string): boolean => (worded ? /^\D+$/.test(level) : LATIN_NAME.test(level))
  return filled.length > 1 && filled.filter(isName).length > 0.7 * filled.length
}

function speciesColumn({ attributes }: DataSet): Attribute | undefined {
  const named = attributes.filter(({ name }) => SPECIES.test(wordsOf(name)) && !NOT_A_NAME.test(wordsOf(name)))
  return named.find(({ name }) => VALID.test(wordsOf(name))) ?? named[0] ?? attributes.find(namesSpecies)
}

function lengthTypeColumn({ attributes, headers = [] }: DataSet): Attribute | undefined {
  // A column headed as fork lengths has been converted already.
  const used = Object.entries(headers[0] ?? {}).flatMap(([key, header]) =>
    /length/i.test(key) ? wordsOf(header ?? '').split(' ') : [],
  )
  if (used.some((word) => LENGTH_TYPE.test(word))) return undefined
  return attributes.find(({ levels }) => {
    const named = levels.length < 15 ? levels.filter(Boolean).map(wordsOf) : []
    const types = named.filter((level) => LENGTH_TYPE.test(level)).length
    // A table with a row for each measurement has lengths among weights and ages.
    const measures = new Set(named.map((level) => meaningOf(level)?.strong && meaningOf(level)?.role))
    return (
      (types > 1 && types > named.length / 3) ||
      (measures.has('length') &&
        (measures.has('weight') || measures.has('age')) &&
        named.some((level) => level.includes('length')))
    )
  })
}

/** A group such as "both sexes" has as many fish as all the others, and of the same mean length or age. */
function sumsAmong(data: DataSet): DataFinding[] {
  if ((data.kind !== 'lengths' && data.kind !== 'numbersAtAge') || data.size > MOST_SUMMED) return []
  const { count } = data.columns
  const sizes = data.kind === 'lengths' ? data.columns.length : data.columns.age
  return data.attributes.flatMap(({ name, levels, codes }) => {
    if (levels.length < 3 || levels.length > 30) return []
    const [fish, sums] = [0, 1].map(() => new Float64Array(levels.length))
    codes.forEach((code, i) => {
      fish[code] += count[i] || 0
      sums[code] += (count[i] || 0) * sizes[i]
    })
    const most = maxIndex(fish)
    const isHalf = (totals: Float64Array): boolean => Math.abs((2 * totals[most]) / sum(totals) - 1) < 1e-5
    if (fish.filter((own) => own > 0.9 * fish[most]).length > 1 || fish[most] < 30 || !isHalf(fish) || !isHalf(sums))
      return []
    const text = `The rows with "${levels[most]}" in column "${name}" are the sum of the others, so each fish counts twice. Filter by that column.`
    return [{ ...doubt('counted-twice', text), column: name }]
  })
}

const MIXTURES = [
  { code: 'mixed-species', what: 'species', find: speciesColumn },
  { code: 'mixed-length-types', what: 'kinds of measurement', find: lengthTypeColumn },
]

/** Says so while, and only while, the records are mixed. */
export function withMixtures<Data extends DataSet>(data: Data): Data {
  if (data.kind === 'table') return data
  const found = MIXTURES.flatMap(({ code, what, find }): DataFinding[] => {
    const column = find(data)
    const values = column ? valuesIn(column) : []
    if (!column || values.length < 2) return []
    const others = values.slice(1).reduce((sum, [, records]) => sum + records, 0)
    const names = values.map(([name]) => name)
    const text = `The records mix several ${what} (${listOf(names, 4)}). Filter by "${column.name}" to analyse one.`
    return [{ ...(others < FEW * (others + values[0][1]) ? note : doubt)(code, text), column: column.name }]
  })
  const rest = data.findings.filter(
    ({ code }) => code !== 'counted-twice' && !MIXTURES.some((one) => one.code === code),
  )
  return { ...data, findings: [...rest, ...found, ...sumsAmong(data)] }
}

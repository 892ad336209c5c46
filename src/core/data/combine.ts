/** Joins the files of one data set. What two of them both hold is counted once, and reported. */
import { min } from 'd3-array'
import { InputError } from '../errors'
import { doubt, type Finding, note } from '../findings'
import { listOf } from '../format'
import { commonClasses } from './common-classes'
import { asOneOf } from './convert'
import { withFindings } from './findings'
import { classIndexOf } from './import/classes'
import { FINE_TO_COARSE } from './import/times'
import { findOverlaps } from './overlaps'
import { filter } from './select'
import { withMixtures } from './species'
import { type Attribute, type DataSet, KIND_NAMES, type LengthData, type NumbersAtAgeData, type TagData } from './types'
import { inUnit } from './units'

const keyOf = (text: string): string => text.toLowerCase()
const nameOf = (part: DataSet): string => listOf(part.sources)

/** A date that only a title gave does not keep its file from joining undated ones. */
function withoutTitleDate(data: DataSet): DataSet {
  const findings = data.findings.filter(({ code }) => code !== 'dated-by-title')
  if (findings.length === data.findings.length || !('time' in data.columns)) return data
  const twin = 'twin' in data && data.twin && { twin: withoutTitleDate(data.twin) }
  const columns = { ...data.columns, time: data.columns.time.map(() => NaN) }
  return { ...data, ...twin, findings, columns, precision: 'none' } as DataSet
}

function checkAlike(parts: DataSet[]): void {
  const [first] = parts
  const other = parts.find(({ kind }) => kind !== first.kind)
  if (other)
    throw new InputError(
      `${nameOf(first)} holds ${KIND_NAMES[first.kind]} but ${nameOf(other)} holds ${KIND_NAMES[other.kind]}. Import them as separate data sets.`,
      'kind',
    )
  if (first.kind !== 'lengths') return
  const split = (test: (part: DataSet) => boolean): DataSet[] =>
    [parts.find(test), parts.find((part) => !test(part))].filter((part) => part !== undefined)
  const [undated, dated] = split(({ precision }) => precision === 'none')
  if (dated)
    throw new InputError(
      `${nameOf(dated)} has dates but ${nameOf(undated)} has none. Give the year of its samples.`,
      'sampleYear',
    )
}

/** Columns of the same name are one, in any letter case; a file that lacks one has it blank. */
function joinAttributes(parts: DataSet[], size: number): Attribute[] {
  const names = new Map(
    parts.flatMap(({ attributes }) => attributes.map(({ name }) => [keyOf(name), name] as const)).reverse(),
  )
  const inOrder = new Set(parts.flatMap(({ attributes }) => attributes.map(({ name }) => keyOf(name))))
  return [...inOrder].map((key) => {
    const index = new Map<string, number>()
    const numbers: number[] = []
    const codes = new Int32Array(size)
    let start = 0
    for (const part of parts) {
      const own = part.attributes.find(({ name }) => keyOf(name) === key)
      const renumbered = (own?.levels ?? ['']).map((level, code) => {
        if (!index.has(level)) index.set(level, numbers.push(own?.numbers[code] ?? NaN) - 1)
        return index.get(level) ?? 0
      })
      for (let i = 0; i < part.size; i++) codes[start + i] = renumbered[own?.codes[i] ?? 0]
      start += part.size
    }
    const readOnly = parts.some(({ attributes }) => attributes.some((one) => keyOf(one.name) === key && one.readOnly))
    const name = names.get(key) ?? key
    return {
      name,
      levels: [...index.keys()],
      numbers: Float64Array.from(numbers),
      codes,
      ...(readOnly && { readOnly }),
    }
  })
}

function concatenate(parts: DataSet[]): DataSet {
  const size = parts.reduce((sum, part) => sum + part.size, 0)
  const columns = Object.fromEntries(Object.keys(parts[0].columns).map((name) => [name, new Float64Array(size)]))
  const joined = {
    ...parts[0],
    size,
    columns,
    sources: [],
    leftOut: [],
    findings: [],
    headers: [],
  } as unknown as Required<DataSet>
  let start = 0
  for (const part of parts) {
    const offset = joined.sources.length
    for (const [name, values] of Object.entries(part.columns))
      columns[name].set(name === 'source' ? values.map((source) => source + offset) : values, start)
    joined.leftOut = joined.leftOut.concat(part.leftOut.map((one) => ({ ...one, source: one.source + offset })))
    joined.sources.push(...part.sources)
    joined.headers.push(...(part.headers ?? part.sources.map(() => ({}))))
    start += part.size
  }
  const precision = FINE_TO_COARSE.find((one) => parts.some((part) => part.precision === one)) ?? 'none'
  return {
    ...joined,
    precision,
    attributes: joinAttributes(parts, size),
    roles: Object.assign({}, ...parts.map(({ roles }) => roles).reverse()) as DataSet['roles'],
    unitKnown: parts.some(({ unitKnown }) => unitKnown),
  }
}

/** The files' own findings, each said once, and what sets the files apart. */
function findingsOf(parts: DataSet[], { unit, precision }: DataSet): Finding[] {
  const namesWhere = (test: (part: DataSet) => boolean): string => listOf(parts.filter(test).map(nameOf))
  const distinct = new Map(parts.flatMap(({ findings }) => findings.map((one) => [one.text, one] as const)))
  const own = [...distinct.values()].map((finding) => {
    const has = (part: DataSet): boolean => part.findings.some(({ text }) => text === finding.text)
    // A remedy is applied to every file, and rows are counted within one.
    const remedy = parts.every(has) && !finding.remedy?.settings?.excludedRows ? finding.remedy : undefined
    return { ...finding, remedy, text: parts.every(has) ? finding.text : `${namesWhere(has)}: ${finding.text}` }
  })
  const converted = namesWhere((part) => part.unitKnown && part.unit !== unit)
  const assumed = parts.some(({ unitKnown }) => unitKnown) && namesWhere(({ unitKnown }) => !unitKnown)
  const coarser = namesWhere((part) => part.precision !== precision && part.precision !== 'none')
  const weightUnits = [...new Set(parts.flatMap(({ weightUnit }) => weightUnit ?? []))]
  return [
    ...own,
    converted && note('converted', `The lengths of ${converted} are converted to ${unit}.`),
    assumed &&
      note('unit-of-others', `No unit is given in ${assumed}; the lengths are taken to be in ${unit} like the others.`),
    coarser &&
      note(
        'coarse-dates',
        `The dates of ${coarser} are less exact than the others; each is put at the middle of its period.`,
      ),
    weightUnits.length > 1 &&
      note('mixed-weights', `The files give weights in ${listOf(weightUnits)}, so the weights are not used.`),
  ].filter((finding) => typeof finding === 'object')
}

const countsOf = (parts: Pick<LengthData, 'counts'>[]): LengthData['counts'] =>
  (['proportions', 'raised'] as const).find((one) => parts.some((part) => part.counts === one)) ?? 'measured'

function withClasses(data: LengthData, parts: LengthData[]): LengthData {
  const { classes, findings } = commonClasses(parts)
  const counts = countsOf(parts)
  if (parts.some((part) => part.counts !== counts))
    findings.push(
      doubt(
        'mixed-counts',
        'The files mix numbers measured with raised numbers or proportions, so pooled samples weigh them unevenly.',
      ),
    )
  const classIndex = data.columns.length.map((length) => classIndexOf(classes, length))
  const cellHeaders = parts.flatMap((part) => part.sources.map((_, at) => part.cellHeaders?.[at]))
  return {
    ...data,
    classes,
    ownClasses: parts.every((part) => part.ownClasses) ? data.ownClasses : undefined,
    classWidthGiven: parts.some((part) => part.classWidthGiven),
    counts,
    cellHeaders,
    columns: { ...data.columns, classIndex },
    findings: [...data.findings, ...findings],
  }
}

/** The other reading of biological files. All of them have lengths, but only some may have ages. */
function twinOf(parts: DataSet[]): DataSet | undefined {
  const twins = parts.flatMap((part) => ('twin' in part && part.twin ? [{ ...part.twin, twin: undefined }] : []))
  if (twins.length === 0 || (parts[0].kind === 'ages' && twins.length < parts.length)) return undefined
  try {
    return combine(twins)
  } catch (error) {
    if (error instanceof InputError) return undefined
    throw error
  }
}

export function combine(files: DataSet[]): DataSet {
  if (files.length === 1) return files[0]
  // One year's fish may be mostly aged, and the next year's hardly at all.
  const mixed = files.some(({ kind }) => kind === 'ages') && files.some((part) => part.kind === 'lengths' && part.twin)
  const alike = mixed ? files.map((part) => asOneOf(part, ['lengths'])) : files
  const given = alike.some(({ precision }) => precision === 'none') ? alike.map(withoutTitleDate) : alike
  checkAlike(given)
  const { unit } = given.find(({ unitKnown }) => unitKnown) ?? given[0]
  const parts = given.map((part) => inUnit(part, unit))
  let data = concatenate(parts)
  data = { ...data, findings: findingsOf(given, data) }
  if (data.findings.some(({ code }) => code === 'mixed-weights')) data.roles = { ...data.roles, weight: undefined }
  if (data.kind === 'lengths') data = withClasses(data, parts as LengthData[])
  if (data.kind === 'lengths' || data.kind === 'ages') data = { ...data, twin: twinOf(given) } as DataSet
  if (data.kind === 'numbersAtAge') {
    const tables = parts as NumbersAtAgeData[]
    data = { ...data, counts: countsOf(tables), plusAge: min(tables, ({ plusAge }) => plusAge) }
  }
  if (data.kind === 'tags')
    for (const key of ['tagColumn', 'measurerColumn'] as const)
      data[key] = (parts as TagData[]).find((part) => part[key])?.[key]
  const shared = data.attributes.filter(({ name }) =>
    parts.every(({ attributes }) => attributes.some((one) => keyOf(one.name) === keyOf(name))),
  )
  const { dropped, leftOut, findings } = findOverlaps(data, shared)
  const whole = withFindings({ ...data, leftOut: data.leftOut.concat(leftOut) }, findings)
  return withMixtures(filter(whole, (i) => !dropped[i]))
}

/** A data set as the window shows it: its overview, its figures and its table of records. */
import type { Cell, Table } from '../table-types'
import { timeLabel } from './calendar'
import { figuresOf } from './figures'
import { isCalendarTime, summarise } from './overview'
import type { DataView } from './overview-types'
import type { Pooling } from './samples'
import { select } from './select'
import type { DataSet, Selection } from './types'
import { withoutUnit } from './unstated'

type ViewColumn = DataView['columns'][number]

const LABELS: Record<string, { label: string; unit?: 'length' | 'years' }> = {
  time: { label: 'Date' },
  releaseTime: { label: 'Released' },
  releaseLength: { label: 'Release length', unit: 'length' },
  recaptureTime: { label: 'Recaptured' },
  recaptureLength: { label: 'Recapture length', unit: 'length' },
  liberty: { label: 'At liberty', unit: 'years' },
  age: { label: 'Age', unit: 'years' },
  length: { label: 'Length', unit: 'length' },
  meanLength: { label: 'Mean length', unit: 'length' },
  count: { label: 'Fish' },
  weight: { label: 'Weight' },
}

const measuresOf = (data: DataSet): [string, Float64Array][] => {
  const columns: Partial<Record<string, Float64Array>> = data.columns
  return Object.keys(LABELS).flatMap((key) => (columns[key] ? [[key, columns[key]] as [string, Float64Array]] : []))
}

function columnsOf(data: DataSet): ViewColumn[] {
  const measures = measuresOf(data).filter(([, values]) => values.some((value) => !Number.isNaN(value)))
  return [
    ...(data.sources.length > 1 ? [{ key: 'file', label: 'File' }] : []),
    { key: 'row', label: 'Row', format: 'plain' },
    ...measures.map(([key]): ViewColumn => {
      const { label, unit } = LABELS[key]
      const headers = new Set(data.headers?.map((one) => one[key]))
      return {
        key,
        label,
        unit: unit === 'length' ? data.unit : unit,
        header: headers.size === 1 ? [...headers][0] : undefined,
      }
    }),
    ...data.attributes
      .map(({ name, readOnly }, at) => ({ key: `attribute${at}`, label: name, header: readOnly ? undefined : name }))
      .filter(({ label }) => !measures.some(([key]) => data.headers?.[0]?.[key] === label)),
  ]
}

export function viewOf(all: DataSet, selection: Selection, pooling?: Pooling): DataView {
  const data = select(all, selection)
  const shown = { columns: columnsOf(data), figures: figuresOf(data, pooling) }
  return { ...summarise(all, data), ...(data.unitKnown ? shown : withoutUnit(data.unit, shown)) }
}

/** The file's header above one cell, which in a length table or among several files differs from row to row. */
function headerAt(data: DataSet, key: string, i: number): string | null {
  const source = data.columns.source[i]
  const cells = data.kind === 'lengths' ? data.cellHeaders?.[source] : undefined
  if (data.kind === 'lengths' && cells?.column === key) return cells.headers[data.columns[cells.by][i]] ?? null
  return data.headers?.[source]?.[key] ?? null
}

/** A page of the table of records. Beside each measure `key` is `keyHeader`, by which that cell can be corrected. */
export function rowsOf(data: DataSet, offset: number, limit: number): Table['rows'] {
  const measures = measuresOf(data)
  const cellOf = (key: string, value: number): Cell => {
    if (Number.isNaN(value)) return null
    return /time$/i.test(key) && isCalendarTime(value) ? timeLabel(value, data.precision) : value
  }
  return Array.from({ length: Math.max(0, Math.min(limit, data.size - offset)) }, (_, at) => {
    const i = offset + at
    const source = data.columns.source[i]
    return {
      row: data.columns.row[i],
      source,
      file: data.sources[source],
      ...Object.fromEntries(measures.map(([key, values]) => [key, cellOf(key, values[i])])),
      ...Object.fromEntries(measures.map(([key]) => [`${key}Header`, headerAt(data, key, i)])),
      ...Object.fromEntries(data.attributes.map(({ levels, codes }, index) => [`attribute${index}`, levels[codes[i]]])),
    }
  })
}

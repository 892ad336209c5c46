import { z } from 'zod'
import { DATA_KINDS, LENGTH_UNITS } from '../types'
import { ATTRIBUTE_ROLES, type ImportSettings, LAYOUTS, ROLE_NAMES, type Role } from './types'

const timeUnit = z.enum(['days', 'weeks', 'months', 'years'])
const row = z.int().min(1)

export const importSettingsSchema = z
  .object({
    kind: z.enum(DATA_KINDS),
    sheet: z.string(),
    encoding: z.string(),
    decimal: z.enum(['point', 'comma']),
    headerRow: z.int().min(0),
    layout: z.enum(LAYOUTS),
    map: z.partialRecord(z.enum(Object.keys(ROLE_NAMES) as Role[]), z.string().nullable().optional()),
    readers: z.array(z.string()),
    unit: z.enum(LENGTH_UNITS),
    recaptureUnit: z.enum(LENGTH_UNITS),
    weightUnit: z.enum(['g', 'kg', 'lb']),
    label: z.enum(['midpoint', 'lower', 'upper']),
    classWidth: z.number().positive(),
    counts: z.enum(['measured', 'raised', 'proportions']),
    dateOrder: z.enum(['dmy', 'mdy', 'ymd', 'ydm']),
    epoch: z.enum(['1900', '1904']),
    sampleYear: z.int(),
    libertyUnit: timeUnit,
    ageUnit: timeUnit,
    corrections: z.array(z.object({ row, column: z.string(), text: z.string() })),
    excludedRows: z.array(row),
    asSaved: z.boolean(),
  })
  .partial() satisfies z.ZodType<ImportSettings>

const OF_ONE_FILE = [
  'corrections',
  'excludedRows',
  'sheet',
  'encoding',
  'decimal',
  'headerRow',
  'sampleYear',
  'asSaved',
  'readers',
] as const

/** What the columns mean carries over to next year's file; how this one happened to be saved does not. */
export function settingsForNextFile(settings: ImportSettings): ImportSettings {
  const next = { ...settings }
  for (const key of OF_ONE_FILE) delete next[key]
  // Next year's file may lack a column that only describes the fish.
  const needed = ([role]: [string, unknown]): boolean =>
    !(ATTRIBUTE_ROLES as readonly string[]).includes(role) &&
    (role !== 'age' || next.kind !== 'lengths') &&
    (role !== 'tag' || next.kind === 'tags')
  if (next.map) next.map = Object.fromEntries(Object.entries(next.map).filter(needed))
  if (next.counts === 'measured') delete next.counts
  return next
}

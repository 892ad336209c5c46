/** Checks a job that comes from the window, before any worker sees it. */
import { z } from 'zod'
import { importSettingsSchema } from '../data/import/settings'
import { InputError } from '../errors'
import { figureSettingsSchema } from '../figures/settings'
import {
  bytesSchema,
  faultIn,
  figureSchema,
  hashSchema,
  projectSchema,
  recipeSchema,
  seedSchema,
  selectionSchema,
} from '../project/schema'
import { type ArgsOf, type JobName, REPORT_FORMATS } from './jobs'

const MOST_ROWS = 100_000
const text = z.string()
const count = z.int().min(0)
const anyValues = z.record(text, z.unknown())

const SCHEMAS: Record<JobName, z.ZodType> = {
  hash: z.strictObject({ bytes: bytesSchema }),
  inspect: z.strictObject({ file: hashSchema, name: text, settings: importSettingsSchema.loose() }),
  view: z.strictObject({ recipe: recipeSchema, pooling: z.enum(['day', 'month', 'year']).optional() }),
  rows: z.strictObject({ recipe: recipeSchema, offset: count, limit: count.max(MOST_ROWS) }),
  fit: z.strictObject({
    method: text,
    data: z.array(recipeSchema),
    selection: selectionSchema,
    options: anyValues,
    extra: z.record(text, recipeSchema),
    links: anyValues,
    seed: seedSchema,
    held: text.optional(),
  }),
  sampleProject: z.strictObject({}),
  packProject: z.strictObject({ project: projectSchema }),
  // The window may pass an opened project as it came, with its token.
  unpackProject: z.looseObject({ name: text, bytes: bytesSchema }),
  exportFigure: z.strictObject({
    figure: figureSchema,
    settings: figureSettingsSchema.loose(),
    format: z.enum(['svg', 'png', 'pdf', 'tiff']),
    page: count.optional(),
    name: text,
  }),
  report: z.strictObject({
    project: projectSchema,
    title: text,
    format: z.enum(REPORT_FORMATS),
    subject: text.optional(),
  }),
}

export function checkJob(name: unknown, args: unknown): { name: JobName; args: ArgsOf<JobName> } {
  if (typeof name !== 'string' || !Object.hasOwn(SCHEMAS, name)) throw new InputError('There is no such job.')
  const fault = faultIn(SCHEMAS[name as JobName], args)
  if (fault) throw new InputError(`The request to ${name} cannot be used (${fault}).`)
  return { name: name as JobName, args: args as ArgsOf<JobName> }
}

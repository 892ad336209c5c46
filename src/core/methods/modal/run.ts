import { midpointsOf } from '../../data/samples'
import type { LengthData, TableData, TagData } from '../../data/types'
import { InputError } from '../../errors'
import { formatShort, listOf, plural } from '../../format'
import { indices, mean } from '../../numerics/descriptive'
import { optionalGrowth } from '../../analysis/growth-input'
import { countsByClass } from '../../analysis/strata'
import type { Context, Inputs } from '../../analysis/method'
import { givenFirstAge, typedAges, withAges } from './ages'
import { histogramsFigure } from './figures/season'
import { curveFindings } from './findings/inputs'
import { checkTags } from './tags/checks'
import { weightOf } from './weight'
import { lineThrough } from './edits'
import { FORMS_TASK, summedForms } from './fit/forms'
import { type Form, type Mixture, type Shape, SHAPES } from './fit/model'
import { type FittedYear, itemOf, type YearModel, supportedGroups, YEAR_TASK } from './fit/year'
import { agePairs, historyOf } from './history'
import type { ModalOptions } from './options'
import type { ModalResult } from './result'
import { lastMade } from './reuse'
import type { Region, SolvedYear } from './year-types'
import { fishOf, prepare, type Prepared, type PreparedYear } from './seasons/prepare'
import { givenTimes, referenceTimes } from './seasons/reference'
import { dayOfYear } from './seasons/settings'

/** A group's spread is seldom under a fifth of that of all the fish, so classes this much narrower are narrow enough. */
const NARROW = 1 / 10

function proposedLikelihood(data: LengthData): Form['likelihood'] {
  const { edges, openBelow, openAbove } = data.classes
  const [midpoints, counts] = [midpointsOf(data.classes), countsByClass(data)]
  const centre = mean(midpoints, counts)
  const average = (of: (midpoint: number, i: number) => number): number => mean(midpoints.map(of), counts)
  const wide = average((_, i) => edges[i + 1] - edges[i]) > NARROW * Math.sqrt(average((at) => (at - centre) ** 2))
  return openBelow || openAbove || wide ? 'integrated' : 'point'
}

function modelOf(data: LengthData, options: ModalOptions): YearModel {
  const { sd, distribution, groups, mostGroups } = options
  const shapes = options.shapes.map((text) => text.toLowerCase() as Shape)
  const unknown = shapes.find((shape) => !SHAPES.includes(shape))
  if (unknown) throw new InputError(`Means follow ${listOf(SHAPES, 3, 'or')}, not "${unknown}".`, 'shapes')
  const form = { sd, distribution, likelihood: options.likelihood ?? proposedLikelihood(data) }
  return { form, shapes: shapes.length > 0 ? shapes : undefined, groups, mostGroups }
}

/** The user's lines for a year, unless they were drawn when that name meant other months. */
function startOf(
  { key, from, to, season }: PreparedYear,
  { edits }: ModalOptions,
  { form }: YearModel,
): Mixture | undefined {
  const edit = edits && Object.hasOwn(edits, key) ? edits[key] : undefined
  if (!season || !edit || edit.lines.every(({ points }) => points.every(([time]) => time < from || time > to))) return
  const { edges } = season.classes
  return {
    lines: edit.lines.slice(0, supportedGroups(season, form)).map(lineThrough),
    sd: edit.sd ?? [(edges.at(-1)! - edges[0]) / (5 * edit.lines.length)],
  }
}

/** Why a year cannot be fitted, and the setting that would change that. */
function obstacle(
  year: PreparedYear,
  model: YearModel,
  options: ModalOptions,
  leastFish: number,
): [string, string?] | undefined {
  if (!year.season) return ['it has no samples']
  const fish = fishOf(year)
  if (year.season.measured && fish < leastFish - 1e-9) {
    return [`it has only ${formatShort(fish)} fish, and ${formatShort(leastFish)} are needed`, 'leastFish']
  }
  const most = supportedGroups(year.season, model.form)
  if (most < 1) return ['its fish are in too few length classes for even one group']
  if (!model.groups || model.groups <= most || startOf(year, options, model)) return undefined
  return [`its length classes can support at most ${plural(most, 'group')}, not ${model.groups}`, 'groups']
}

function refuse(year: PreparedYear, [reason, setting]: [string, string?], count: number): never {
  const subject = year.year === null ? 'The sample' : `Fishing year ${year.key}`
  const remedy =
    setting === 'groups' ? 'Ask for fewer groups, or leave the number to be proposed.' : 'Use more samples.'
  const rest = count > 1 ? ' Nor can any other year.' : ''
  throw new InputError(`${subject} cannot be fitted: ${reason}.${rest} ${remedy}`, setting)
}

/** By the lengths' columns and then the boats', which stay the same objects while their files and settings do. */
const setUp = lastMade<object, WeakMap<object, [Prepared, YearModel]>>()
const fitted = lastMade<PreparedYear, { fit?: FittedYear }>()

export async function runModal(
  { data: [data], extra, links, years: chosen }: Inputs<'lengths'>,
  options: ModalOptions,
  context: Context<ModalResult>,
): Promise<ModalResult> {
  const boats = extra.boats as TableData | undefined
  const settings = [{ ...options, edits: null }, chosen, context.seed, data.unit, data.counts, links.lengthWeight]
  const slot = setUp(data.columns, settings, () => new WeakMap())
  const partner = (boats ?? data).columns
  if (!slot.has(partner)) {
    const made = prepare(data, options, boats, chosen)
    slot.set(partner, [made, modelOf(made.data, options)])
  }
  const [prepared, model] = slot.get(partner)!
  const all = prepared.regions.flatMap(({ years }) => years)
  // Everything typed is checked before the long work.
  const birthday = dayOfYear(options.birthday, 'first', 'birthday')
  const growth = optionalGrowth(options, links.growth, data)
  const weight = weightOf(options, links.lengthWeight, data)
  const typed = typedAges(
    options.ages,
    all.map(({ key }) => key),
  )
  const given = prepared.regions.map((region) => ({
    times: givenTimes(options, region, prepared.names),
    firstAge: givenFirstAge(options, region.name, prepared.names),
  }))
  agePairs(options.increments)

  const leastFish = options.leastFish ?? (all.some((year) => fishOf(year) >= 50) ? 50 : 10)
  const obstacles = all.map((year) => obstacle(year, model, options, leastFish))
  const open = all.filter((_, y) => !obstacles[y])
  if (open.length === 0) {
    const telling = Math.max(
      0,
      obstacles.findIndex((one) => one?.[1] === 'groups'),
    )
    refuse(all[telling], obstacles[telling]!, all.length)
  }
  const starts = open.map((year) => startOf(year, options, model))
  const slots = open.map((year, y) => fitted(year, starts[y] ?? null, () => ({})))
  const due = indices(open.length).filter((y) => !slots[y].fit)
  const items = due.map((y) =>
    itemOf(
      open[y].key,
      open[y].season!,
      open[y].samples.map(({ total }) => total),
      starts[y],
    ),
  )
  const byYear = { key: ({ key }: { key: string }) => key, remember: true }
  const fits = await context.map(YEAR_TASK, model, items, { ...byYear, label: 'Fitting years' })
  due.forEach((y, at) => (slots[y].fit = fits[at]))
  const solved = open.map((year, y): SolvedYear => {
    return { ...year, season: year.season!, fit: slots[y].fit!, edited: starts[y] !== undefined }
  })

  const regions = prepared.regions.flatMap(({ name, calendar }, r): Region[] => {
    const own = solved.filter(({ region }) => region === name)
    if (own.length === 0) return []
    const times = referenceTimes(given[r].times, own, calendar)
    const placed = own.map((one) => ({
      ...one,
      reference: times.reference ? calendar.timeOf(one.year!, times.reference) : 0,
    }))
    const ageing = {
      options,
      birthday,
      typed,
      firstAge: given[r].firstAge,
      curve: growth?.curve,
      exponent: weight.exponent,
    }
    return [{ name, calendar, ...times, ...withAges(placed, ageing) }]
  })
  const years = regions.flatMap((region) => region.years)
  const fitsAlone = {
    ...{ unit: data.unit, unitKnown: data.unitKnown, counts: data.counts, measured: prepared.measured },
    ...{ options, form: model.form, years, dated: solved[0].year !== null },
  }
  // A dragged year is shown before it is compared with the others.
  if (due.length < open.length) context.preview(histogramsFigure(fitsAlone))
  const history = historyOf({ options, birthday, regions })
  const tags = extra.tags as TagData | undefined
  const result: ModalResult = {
    ...fitsAlone,
    ...{ proposed: prepared.proposed, birthday, regions, history, weight },
    weighted: Boolean(boats ?? options.raiseBy ?? options.weightBy ?? options.sampleSize),
    tagChecks: tags && (await checkTags(tags, { options, birthday, regions, history }, growth?.curve, context)),
    unfitted: all.flatMap((year, y) => (obstacles[y] ? [{ ...year, reason: obstacles[y][0] }] : [])),
    findings: [
      ...prepared.findings,
      ...weight.findings,
      ...(growth ? [...growth.findings, ...curveFindings(regions, growth.curve)] : []),
    ],
  }
  if (!options.compareForms) return result
  context.publish(result)
  const rivals = solved.map(({ key, season, fit, edited }) => {
    const search = !edited && new Set(model.shapes).size <= 1 && model.shapes?.[0] !== 'broken'
    return {
      key,
      season,
      search,
      designEffect: fit.designEffect,
      fit: { lines: fit.groups.map(({ line }) => line), sd: fit.sdParameters },
    }
  })
  const forms = await context.map(FORMS_TASK, null, rivals, { ...byYear, label: 'Comparing forms' })
  return { ...result, forms: summedForms(forms) }
}

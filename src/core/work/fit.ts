/** From a method, its inputs and its options as given, to an outcome. The same on one thread and in a pool. */
import { asOneOf } from '../data/convert'
import { sameColumn } from '../data/narrow'
import { type DataKind, type DataSet, KIND_NAMES } from '../data/types'
import { InputError } from '../errors'
import type { Figure } from '../figures/types'
import type { Finding } from '../findings'
import { listOf } from '../format'
import type { Context, Inputs, Method } from '../analysis/method'
import type { RawValues } from '../analysis/option-types'
import { checkOptions } from '../analysis/options'
import type { Outcome, Summary } from '../analysis/outcome'
import { seededRandom } from '../numerics/random'
import { VERSION } from '../version'
import { cleanFigure, cleanOutcome } from './clean'
import type { MapItems } from './items'
import { judge } from './judge'
import { inOneUnit, unlabelled, unlabelledFigure } from './one-unit'
import type { Links } from '../analysis/provides'

export interface Runner {
  seed: number
  map: MapItems
  partial?(outcome: Outcome): void
  preview?(figure: Figure): void
}

const CONTENTS: Record<DataKind, string> = {
  lengths: 'lengths of fish, or numbers by length class',
  tags: 'release length, recapture length and time at liberty',
  ages: 'an age and a length for each fish',
  numbersAtAge: 'an age and the number of fish of that age',
  meanLengths: 'year, mean length and number of fish',
  table: 'named columns of values',
}

function needOf(title: string, kinds: DataKind[]): string {
  const needs = kinds.map((kind) => `${KIND_NAMES[kind]} (${CONTENTS[kind]})`)
  return `${title} needs ${listOf(needs, needs.length, 'or')}`
}

function checkKind(title: string, kinds: DataKind[], { kind, sources }: DataSet, setting = 'kind'): void {
  if (kinds.includes(kind)) return
  const found = `${listOf(sources) || 'the data set'} ${sources.length > 1 ? 'hold' : 'holds'} ${KIND_NAMES[kind]}`
  const remedy = 'Choose other data or another method, or import the file as that kind of data.'
  throw new InputError(`${needOf(title, kinds)}, but ${found}. ${remedy}`, setting)
}

function checkData(
  { title, takes, several, orLink, dataOptional, options }: Method,
  { data, extra, links }: Inputs,
): void {
  for (const [name, option] of Object.entries(options)) {
    const given = extra[name]
    if (option.type === 'data' && given) checkKind(`"${option.label}"`, [option.kind], given, name)
  }
  if (takes.length === 0) {
    if (data.length > 0) throw new InputError(`${title} takes no data. Run it without any.`)
    return
  }
  if (data.length === 0 && !dataOptional && !(orLink && links[orLink as keyof Links])) {
    const other = orLink ? `, or choose "${options[orLink].label}"` : ''
    throw new InputError(`${needOf(title, takes)}. Give it some data${other}.`)
  }
  for (const one of data) checkKind(title, takes, one)
  const most = several ? new Set(data.map((one) => one.kind)).size : 1
  if (data.length > most)
    throw new InputError(
      `${title} takes one data set${several ? ' of each kind' : ''}. Choose one, or put files of one kind in one data set.`,
    )
}

/** Each data set as a kind that the method takes, without the findings that its grouping answers. */
function suited({ takes, options }: Method, inputs: Inputs, raw: RawValues): Inputs {
  const named = Object.values(raw).flatMap((value) => (typeof value === 'string' ? [value] : []))
  const suit = (given: DataSet, kinds: DataKind[]): DataSet => {
    const data = asOneOf(given, kinds)
    const findings = data.findings.filter(({ column }) => !column || !named.some((name) => sameColumn(name, column)))
    // A remedy's settings go to all of an analysis's own data sets, and to none that an option names.
    const alone = inputs.data.length === 1 && inputs.data[0] === given
    return { ...data, findings: alone ? findings : findings.map((one) => ({ ...one, remedy: undefined })) }
  }
  const extra = Object.entries(inputs.extra).map(([name, data]) => {
    const option = options[name] as Method['options'][string] | undefined
    return [name, data && option?.type === 'data' ? suit(data, [option.kind]) : data] as const
  })
  return { ...inputs, data: inputs.data.map((data) => suit(data, takes)), extra: Object.fromEntries(extra) }
}

/**
 * A method that fills in missing counts says so itself, and the data need not say that they are taken as none. This
 * holds for no other code: a method's note that something `contradicts-data` must not hide the data's own doubt.
 */
function unanswered(inputs: Inputs, { findings = [] }: Summary): Inputs {
  const isOfGaps = ({ code }: Finding): boolean => code === 'missing-count'
  if (!findings.some(isOfGaps)) return inputs
  return {
    ...inputs,
    data: inputs.data.map((data) => ({ ...data, findings: data.findings.filter((one) => !isOfGaps(one)) })),
  }
}

export async function runMethod(method: Method, given: Inputs, raw: RawValues, runner: Runner): Promise<Outcome> {
  const inputs = suited(method, inOneUnit(given), raw)
  checkData(method, inputs)
  const options = checkOptions(method.options, raw)
  const { seed, partial, preview } = runner
  const started = performance.now()

  const outcomeOf = (result: unknown): Outcome => {
    const seconds = Math.round(10 * (performance.now() - started)) / 10_000
    const summary = method.summary(result)
    const outcome = cleanOutcome({
      ...summary,
      method: method.id,
      ...judge(unanswered(inputs, summary), summary),
      tables: method.tables(result),
      figures: method.figures(result),
      run: { version: VERSION, seed, seconds },
    })
    return unlabelled(outcome, inputs)
  }
  const context: Context = {
    seed,
    random: (...keys) => seededRandom(seed, ...keys),
    map(task, shared, items, mapOptions) {
      // Other processes find a task by its name in the declaration.
      if (!method.tasks?.some(({ name }) => name === task.name))
        throw new Error(`The task "${task.name}" is not among the tasks that ${method.id} declares.`)
      return runner.map(task, shared, items, mapOptions)
    },
    publish: (result) => partial?.(outcomeOf(result)),
    preview: (figure) => preview?.(unlabelledFigure(cleanFigure(figure), inputs)),
  }
  return outcomeOf(await method.run(inputs, options, context))
}

/** What an assessment may be told, and which of it the data cannot give. */
import type { Options, Values } from '../analysis/option-types'
import { checkOptions } from '../analysis/options'
import type { Overview } from '../data/overview-types'
import type { DataFinding, DataKind } from '../data/types'
import { InputError } from '../errors'
import type { DataEntry } from '../project/types'

const number = { type: 'number', above: 0, placeholder: 'not known' } as const
const length = { ...number, unit: '{length}' } as const
const rate = { ...number, unit: '1/year', max: 20 } as const

export const ANSWERS = {
  l50: {
    ...length,
    section: 'Maturity',
    label: 'Length at 50% maturity',
    help: 'The length at which half of the fish are mature.',
  },
  l95: { ...length, section: 'Maturity', label: 'Length at 95% maturity', help: 'The length at which 95% are mature.' },
  maxAge: {
    ...number,
    section: 'Natural mortality',
    unit: 'years',
    max: 500,
    label: 'Maximum age',
    help: 'The oldest age recorded for this stock, best from a time of light fishing. The oldest in the samples is used only if it had nearly stopped growing.',
  },
  m: { ...rate, section: 'Natural mortality', label: 'M', help: 'Natural mortality, taken as exact.' },
  mk: { ...number, max: 20, section: 'Natural mortality', label: 'M/K', help: 'M over K, taken as exact.' },
  linf: { ...length, section: 'Growth', label: 'L∞', help: 'With K, it replaces the growth that the data give.' },
  k: { ...rate, section: 'Growth', label: 'K', help: 'The growth coefficient that goes with that L∞.' },
} as const satisfies Options

export type Answers = Partial<Values<typeof ANSWERS>>

export function checkAnswers(raw: Record<string, unknown>): Answers {
  const answers = checkOptions(ANSWERS, raw)
  const { l50, l95, maxAge, m, mk, linf, k } = answers
  if (l95 !== undefined && !(l50! < l95)) throw new InputError('L95 needs an L50 below it. Give both.', 'l50')
  if ((linf === undefined) !== (k === undefined))
    throw new InputError('L∞ and K go together. Give both, or neither.', k === undefined ? 'k' : 'linf')
  if ([maxAge, m, mk].filter((one) => one !== undefined).length > 1)
    throw new InputError('Give just one of the maximum age, M and M/K.', m === undefined ? 'mk' : 'm')
  return Object.fromEntries(Object.entries(answers).filter(([, value]) => value !== undefined))
}

/** A data set, and what it holds. */
export interface Held {
  entry: DataEntry
  overview: Overview
}

export const statisticOf = ({ overview }: Held, name: string): number | string | undefined =>
  overview.statistics.find((one) => one.name === name)?.value as number | string | undefined

/** Of the data sets that can stand as this kind, the largest. One of that very kind comes before a biological file's part. */
export function holderOf(
  all: Held[],
  kind: DataKind,
  suits: (one: Overview) => unknown = () => true,
): Held | undefined {
  const isOwn = ({ overview }: Held): number => Number(overview.kind === kind)
  return all
    .filter(({ overview }) => overview.serves.includes(kind) && suits(overview))
    .sort((a, b) => isOwn(b) - isOwn(a) || b.overview.records - a.overview.records)[0]
}

export interface Questions {
  /** Data sets whose unit of length was only assumed. */
  unit: Held[]
  species: (Held & { column: string; choices: string[] })[]
  maturity: boolean
}

export function questionsOf(all: Held[]): Questions {
  const measured = all.filter(({ overview }) => overview.kind !== 'table' && overview.kind !== 'numbersAtAge')
  return {
    unit: measured.filter(({ overview }) => !overview.unitKnown),
    species: all.flatMap((held) => {
      const mixed: DataFinding | undefined = held.overview.findings.find(({ code }) => code === 'mixed-species')
      const column = mixed?.column
      const levels = held.overview.attributes.find(({ name }) => name === column)?.levels
      const choices = [...(levels ?? [])].sort((a, b) => b.records - a.records).map(({ value }) => value)
      return column && levels ? [{ ...held, column, choices: choices.filter(Boolean) }] : []
    }),
    maturity: !holderOf(all, 'lengths', ({ roles }) => roles?.maturity),
  }
}

/** Files of other programs and databases, whose conventions their headers do not state. */
import type { Column } from './column'
import { fromLowestoft } from './lowestoft'
import { type Session, Unreadable } from './session'
import type { Table } from './table'
import type { ImportSettings } from './types'

/** Stock Synthesis data files mix many tables, which only their order tells apart. */
function checkNotSynthesis(start: string): void {
  if (/^#V3\.\d|#_?\s*(StartYr|styr)\b|#_N_?(Length|age)_?Bins/im.test(start))
    throw new Unreadable(
      'This is a Stock Synthesis input file, which is not read. Save the compositions of one fleet as a table of their own, with the year first and a column for each length or age.',
    )
}

/** The text of a known format as an ordinary table, and any other text as it is. */
export function asTable(text: string, session: Session): string {
  checkNotSynthesis(text.slice(0, 20_000))
  const table = fromLowestoft(text, session)
  if (!table) return text
  session.presume({ counts: 'raised' })
  return table
}

const CONVENTIONS: { headers: RegExp[]; says: string; settings: ImportSettings }[] = [
  {
    headers: [/^FMclass(Measured)?$/i, /^FMnum(ber)?AtUnit$/i],
    says: 'An ICES RDBES table of frequencies (FM), whose classes are lower edges in millimetres.',
    settings: { unit: 'mm', label: 'lower' },
  },
  {
    headers: [/^lenCls$/i, /^(lenNum|fishId)$/i],
    says: 'An ICES regional database table, whose classes are lower edges in millimetres.',
    settings: { unit: 'mm', label: 'lower' },
  },
  {
    headers: [/^Lngt_?Class?$/i, /^(CPUE_number_per_hour|Age_\d+)$/i],
    says: 'An ICES DATRAS product, whose classes are lower edges in millimetres.',
    settings: { unit: 'mm', label: 'lower' },
  },
  {
    headers: [/^(Nsamps?|InputN)$/i, /^(Part|Partition|Lbin_low?)$/i],
    says: 'Compositions in the form of Stock Synthesis, whose classes are lower edges.',
    settings: { label: 'lower' },
  },
]

export function applyConventions({ columns }: Table, session: Session): void {
  const has = (header: RegExp): boolean => columns.some(({ name }) => header.test(name))
  const { map, kind, asSaved } = session.given
  if (asSaved) return
  if (has(/^BVvalue(Measured)?$/i) && !map && kind !== 'table')
    throw new Unreadable(
      'This is an ICES RDBES table of biological variables (BV), with a row for each measurement, so no column holds the lengths alone. Spread it to a row for each fish and a column for each variable.',
    )
  const found = CONVENTIONS.find(({ headers }) => headers.every(has))
  if (!found) return
  session.note(found.says)
  session.presume(found.settings)
}

/** A program that writes a workbook without calculating it stores formulas, but not their values. */
export const uncalculated = (columns: Column[]): Column | undefined =>
  columns.find(({ texts }) => texts.slice(0, 400).some((text) => /^=[\w(+-]/.test(text)))

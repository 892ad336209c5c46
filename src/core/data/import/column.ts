import { listOf } from '../../format'
import type { Cells } from './grid'
import { isMissing } from './number-text'
import { quote, Unreadable } from './session'
import { folded, wordsOf } from './words'

export interface Column extends Cells {
  /** Unique in the table. */
  name: string
  /** As the file has it, where that is not `name`: blank, or the same as another. */
  header?: string
  /** It joins several columns of the file, so a row and its name do not point to one cell. */
  stacked?: boolean
}

export const headerOf = (column: Column): string => column.header ?? column.name

export const wordsIn = (column: Column): string => wordsOf(headerOf(column))

/** Those that pass a test, or all if none does. */
export const narrowed = (columns: Column[], test: (column: Column) => boolean): Column[] =>
  columns.some(test) ? columns.filter(test) : columns

/** Whether most of a column's distinct texts, missing values aside, pass a test. Judged on the first few hundred. */
export function mostly({ texts }: Cells, test: (text: string) => boolean, share = 0.5): boolean {
  const filled = texts.slice(0, 400).filter((text) => !isMissing(text))
  return filled.length > 0 && filled.filter(test).length >= share * filled.length
}

export function columnNamed(columns: Column[], name: string, setting: 'map' | 'corrections' | 'readers'): Column {
  const found = columns.find((one) => one.name === name) ?? columns.find((one) => folded(one.name) === folded(name))
  if (found) return found
  const names = listOf(
    columns.map((one) => quote(one.name)),
    20,
    'or',
  )
  throw new Unreadable(`There is no column ${quote(name)}. Choose ${names}.`, setting)
}

/** How a table is laid out, and what the tests of layouts share. */
import type { DataKind } from '../types'
import { isClass } from './class-text'
import { type Column, headerOf, mostly } from './column'
import { isDate } from './date-text'
import { headedAs, roleOf } from './evidence'
import { textAt } from './grid'
import { isMissing, isNumber, parseNumber } from './number-text'
import type { Table } from './table'
import type { Layout } from './types'
import { SUMMARY, TOTAL } from './vocabulary'
import { wordsOf } from './words'

export interface Shape {
  layout: Layout
  /** The columns that are samples, classes or ages. */
  across: Column[]
  /** The columns that say what each row is. */
  stub: Column[]
  /** The samples are named groups, such as sexes or gears, and not dates. */
  undated?: boolean
  /** The cells are mean lengths at age, and not numbers of fish. */
  means?: boolean
  /** What the layout shows the table to hold. */
  kind?: DataKind
}

export const LENGTH_ROLES = ['length', 'lowerEdge', 'upperEdge']

export const isEmpty = ({ texts }: Column): boolean => texts.every(isMissing)
export const holdsNumbers = (column: Column): boolean => isEmpty(column) || mostly(column, isNumber)
export const isSummary = (column: Column): boolean =>
  (TOTAL.test(wordsOf(headerOf(column))) && roleOf(column) !== 'length') ||
  SUMMARY.test(wordsOf(headerOf(column))) ||
  headerOf(column).endsWith('%')

export function sumsOthers(total: Column, others: Column[]): boolean {
  const value = (column: Column, row: number): number => parseNumber(textAt(column, row)) || 0
  return (
    others.length > 1 &&
    total.codes.every(
      (_, row) => Math.abs(others.reduce((sum, one) => sum + value(one, row), 0) - value(total, row)) < 1e-6,
    )
  )
}

/** The first column that its header and its cells show to hold lengths. */
export const lengthColumnOf = ({ columns }: Table, besides: Column[] = []): Column | undefined =>
  columns.find(
    (column) =>
      !besides.includes(column) &&
      LENGTH_ROLES.includes(headedAs(column, columns)?.role ?? '') &&
      mostly(column, isClass) &&
      !mostly(column, isDate),
  )

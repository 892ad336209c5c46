/** What a column is like within the samples of its table. Where columns name the samples, the order of rows does not matter. */
import { group, sum } from 'd3-array'
import { type Column, headerOf, wordsIn } from './column'
import { holdsYears, inClasses } from './evidence'
import { isSorted, profileOf, quantileOf, sampledRows } from './profile'
import { meaningOf, namesSample, SERIAL } from './vocabulary'

const MOST_KEYS = 30

const isTime = (column: Column): boolean =>
  ['date', 'year', 'month', 'day', 'halfMonth'].includes(meaningOf(headerOf(column))?.role ?? '') || holdsYears(column)

/** The columns that say which sample a row is of: times, words and codes that many rows share. */
export const describing = (columns: Column[]): Column[] =>
  columns.filter(
    (column) =>
      column.texts.length <= column.codes.length / 2 &&
      (isTime(column) || profileOf(column).numeric < 0.5 || namesSample(headerOf(column))),
  )

/** The places in the sample of the rows that agree in all the `keys`. */
function groupsBy(keys: Column[], height: number): number[][] {
  const rows = sampledRows(height)
  return [...group(rows.keys(), (at) => keys.map(({ codes }) => codes[rows[at]]).join()).values()]
}

const groupings = new WeakMap<Column[], { keys: Column[]; groups: number[][] }[]>()

/** Whether a column's numbers pass a test in any of the ways in which the table may divide into samples. */
function inSomeSamples(column: Column, columns: Column[], test: (samples: number[][]) => boolean): boolean {
  if (!groupings.has(columns)) {
    const all = describing(columns).slice(0, MOST_KEYS)
    const ways = [all.filter(isTime), all, ...all.map((one) => [one])]
    groupings.set(
      columns,
      ways.map((keys) => ({ keys, groups: groupsBy(keys, column.codes.length) })),
    )
  }
  const { values } = profileOf(column)
  return (groupings.get(columns) ?? []).some(
    ({ keys, groups }) =>
      !keys.includes(column) && test(groups.map((own) => own.map((at) => values[at]).filter((value) => value >= 0))),
  )
}

const alike = (own: number[]): boolean => own.every((value) => value === own[0])

/** The same all through each sample, though well above one: the size of a catch, written beside each of its rows. */
export function totalsTheSample(column: Column, columns: Column[]): boolean {
  const { values, distinct } = profileOf(column)
  const repeats = (samples: number[][]): boolean => {
    const same = samples.flatMap((own) => own.slice(1).flatMap((value, at) => (own[at] > 2 ? [value === own[at]] : [])))
    return same.length >= 12 && same.filter(Boolean).length > 0.85 * same.length
  }
  // Where nothing names the samples their runs still show, unless the table was sorted by this column.
  const sorted = distinct > 1 && isSorted(column)
  return (
    (!sorted && repeats([values])) ||
    inSomeSamples(column, columns, (samples) => samples.every(alike) && repeats(samples))
  )
}

/** The same in all the rows of a date or a place, though those are many. */
export function describesTheSample(column: Column, columns: Column[]): boolean {
  const constant = (samples: number[][]): boolean =>
    samples.every(alike) && sum(samples, (own) => own.length) > 20 + 4 * samples.length
  return !inClasses(column) && inSomeSamples(column, columns, constant)
}

/** A number of its own for each row of a sample, with few left out between. */
function numbersEach(column: Column, columns: Column[]): boolean {
  if (!profileOf(column).whole) return false
  const { length } = column.codes
  const dense = quantileOf(column, 1) - quantileOf(column, 0) < (length > 60 ? 4 : 1.3) * length
  const inTurn = (own: number[]): boolean =>
    own.length > 7 && new Set(own).size >= 0.95 * own.length && Math.max(...own) - Math.min(...own) < 1.3 * own.length
  const numbered = (samples: number[][]): boolean =>
    sum(samples.filter(inTurn), (own) => own.length) > Math.max(15, 0.8 * sum(samples, (own) => own.length))
  return (length >= 15 && column.texts.length >= length && dense) || inSomeSamples(column, columns, numbered)
}

export function cannotCount(column: Column, columns: Column[]): boolean {
  const { rising, values } = profileOf(column)
  const serial = SERIAL.test(wordsIn(column)) || (rising > 0.95 && values.length > 12 && !meaningOf(headerOf(column)))
  // Under "count" alone, equal numbers may be just that.
  const bare = /^(n|counts?|fre[cqk]\w*|numbers?)$/.test(wordsIn(column))
  return (
    serial ||
    (!bare &&
      (totalsTheSample(column, columns) ||
        (!profileOf(column).whole && profileOf(column).level > 0.85 && !isSorted(column)))) ||
    numbersEach(column, columns)
  )
}

/** How many pairs of single fish would share a length in their sample by chance, if no two rows do; otherwise none. */
export function repeatsAvoided(length: Column, keys: Column[]): number {
  const pairsAlike = (columns: Column[]): number =>
    sum(groupsBy(columns, length.codes.length), (own) => (own.length * (own.length - 1)) / 2)
  const others = keys.filter((column) => column !== length)
  return pairsAlike([...others, length]) > 0 ? 0 : (pairsAlike(others) * pairsAlike([length])) / pairsAlike([])
}

/** The tables across years: Tables 2 to 6 of Leigh and Hearn (2000), and the values behind them. */
import { formatShort, listOf } from '../../../format'
import { mean, standardDeviation } from '../../../numerics/descriptive'
import type { Cell, Column, Table } from '../../../analysis/outcome'
import { type History, type Series, SIGNIFICANT, type Trend } from '../history'
import type { ModalResult } from '../result'
import { onceAYear } from '../reuse'
import type { Region, Year } from '../year-types'
import { dayText } from '../seasons/settings'
import { AGE, COHORT, lengthColumn, P, placeColumns, placed, plain, regionCell, regionColumn } from './columns'

type Row = Record<string, Cell>

const YEARS = plain('years', 'Years')
const TEST: Column[] = [
  { key: 'F', label: 'F', decimals: 2 },
  { key: 'df', label: 'df' },
  P,
  { key: 'r2', label: 'R²', decimals: 3 },
]
const testCells = ({ F, df1, df, p, r2 }: Trend): Row => ({ F, df: `${df1}, ${df}`, p, r2 })
const seriesCells = ({ region, age }: Series): Row => ({ ...regionCell(region.name), age })

/** "8 Mar", or "8 Mar (SA) and 8 Dec (NSW)". */
function byRegion({ regions }: ModalResult, text: (region: Region) => string | undefined): string {
  const texts = regions.map(text)
  if (new Set(texts).size === 1) return texts[0] ?? ''
  return listOf(regions.flatMap(({ name }, r) => (texts[r] ? [`${texts[r]} (${name})`] : [])))
}

export const referenceText = (result: ModalResult): string =>
  byRegion(result, ({ reference }) => reference && dayText(reference))
export const growthText = (result: ModalResult): string =>
  byRegion(result, ({ growthTimes }) => growthTimes?.map(dayText).join(' to '))

function summaryCells(values: { year: number; value: number }[]): Row {
  const numbers = values.map(({ value }) => value)
  const [least, most] = [Math.min(...numbers), Math.max(...numbers)]
  return {
    ...{ years: values.length, average: mean(numbers), sd: standardDeviation(numbers) },
    ...{
      min: least,
      minYear: values[numbers.indexOf(least)].year,
      max: most,
      maxYear: values[numbers.indexOf(most)].year,
    },
  }
}

function summaryColumns(result: ModalResult): Column[] {
  const length = lengthColumn(result)
  return [
    ...[YEARS, length('average', 'Average'), length('sd', 'SD between years')],
    ...[length('min', 'Least'), plain('minYear', 'In'), length('max', 'Greatest'), plain('maxYear', 'In')],
  ]
}

function valuesTable(result: ModalResult, id: string, title: string, name: [string, string], series: Series[]): Table {
  const length = lengthColumn(result)
  return {
    ...{ id, title, detail: true },
    columns: [...placeColumns(result), AGE, COHORT, length(...name), length('se', 'SE')],
    rows: series.flatMap(({ region, age, values }) =>
      values.map(({ year, cohort, value, se }) =>
        placed({ region: region.name, year }, { age, cohort, [name[0]]: value, se }),
      ),
    ),
  }
}

function lengthTables(result: ModalResult, { lengths, baseYear }: History): Table[] {
  const length = lengthColumn(result)
  const slope = (key: string, label: string): Column => ({ key, label, unit: `${result.unit}/year`, decimals: 3 })
  const summary: Table = {
    id: 'lengthSummary',
    title: `Mean length at age on ${referenceText(result)}`,
    note: 'The SD is that of the yearly means, not of the fish. Groups of one age are averaged by their numbers.',
    columns: [...regionColumn(result), AGE, ...summaryColumns(result)],
    rows: lengths.map((series) => ({ ...seriesCells(series), ...summaryCells(series.values) })),
  }
  const trends: Table = {
    id: 'trends',
    title: 'Trends in mean length at age',
    note: `Mean length = a + b (year − ${baseYear}). Each year counts equally, and years are taken as independent.`,
    columns: [
      ...regionColumn(result),
      AGE,
      ...TEST,
      length('intercept', 'a'),
      slope('slope', 'b'),
      slope('slopeSe', 'SE of b'),
    ],
    rows: lengths.flatMap(({ trend, ...series }) => {
      if (!trend) return []
      const [intercept, slope] = trend.coefficients
      return [{ ...seriesCells(series), ...testCells(trend), intercept, slope, slopeSe: trend.se[1] }]
    }),
  }
  return [summary, trends, valuesTable(result, 'lengthAtAge', 'Mean length at age, by year', ['mean', 'Mean'], lengths)]
}

function incrementTables(result: ModalResult, { increments, baseYear }: History): Table[] {
  const length = lengthColumn(result)
  const start = [...regionColumn(result), { key: 'ages', label: 'Ages' }]
  const cellsOf = ({ region, age, toAge }: History['increments'][number]): Row => ({
    ...regionCell(region.name),
    ages: `${age}-${toAge}`,
  })
  const trends: Table = {
    id: 'incrementTrends',
    title: 'Trends in cohort increments',
    note: `Increment = a + b x + c x², with x = cohort − ${baseYear}. The quadratic is preferred where its extra term has P < ${SIGNIFICANT}.`,
    columns: [
      ...[...start, { key: 'degree', label: 'Degree' }, ...TEST, length('a', 'a')],
      ...[
        { key: 'b', label: 'b', decimals: 3 },
        { key: 'c', label: 'c', decimals: 4 },
      ],
      { key: 'extraF', label: 'F of x²', decimals: 2 },
      { key: 'extraP', label: 'P of x²', format: 'p' },
      { key: 'preferred', label: 'Preferred' },
    ],
    rows: increments.flatMap((series) =>
      [series.linear, series.quadratic].flatMap((trend, curved) => {
        if (!trend) return []
        const [a, b, c = null] = trend.coefficients
        const extra = curved ? series.curvature : undefined
        return {
          ...{ ...cellsOf(series), degree: curved ? 'quadratic' : 'linear', ...testCells(trend), a, b, c },
          ...{ extraF: extra?.F ?? null, extraP: extra?.p ?? null },
          preferred: Boolean(curved) === (series.curvature?.p ?? 1) < SIGNIFICANT,
        }
      }),
    ),
  }
  const values: Table = {
    id: 'increments',
    title: 'Increments, by cohort',
    columns: [...start, COHORT, length('increment', 'Increment'), length('se', 'SE')],
    rows: increments.flatMap((series) =>
      series.values.map(({ cohort, value, se }) => Object.assign(cellsOf(series), { cohort, increment: value, se })),
    ),
    detail: true,
  }
  return [trends, values]
}

function growthTables(result: ModalResult, { growth, correlations, signTests }: History): Table[] {
  const rate = (key: string, label: string): Column => ({ key, label, unit: `${result.unit}/year`, decimals: 1 })
  const summary: Table = {
    id: 'growthSummary',
    title: `Growth within the year, ${growthText(result)}`,
    columns: [...regionColumn(result), AGE, ...summaryColumns(result)],
    rows: growth.map((series) => ({ ...seriesCells(series), ...summaryCells(series.values) })),
  }
  const between: Table = {
    id: 'growthCorrelations',
    title: 'Correlation of growth within the year between ages',
    columns: [...regionColumn(result), { key: 'ages', label: 'Ages' }, YEARS, { key: 'r', label: 'r', decimals: 3 }, P],
    rows: correlations.map(({ first, second, n, r, p }) => {
      return { ...regionCell(first.region.name), ages: `${first.age}-${second.age}`, years: n, r, p }
    }),
  }
  const signs: Table = {
    id: 'signTests',
    title: 'Growth within the year, compared between regions',
    note: 'A two-sided sign test on the same cohort in the same fishing year. Its age may differ between the reference times.',
    columns: [
      ...[{ key: 'first', label: 'Region A' }, plain('firstAge', 'Age in A'), { key: 'second', label: 'Region B' }],
      ...[plain('secondAge', 'Age in B'), YEARS, rate('firstRate', 'Growth in A'), rate('secondRate', 'Growth in B')],
      ...[plain('firstFaster', 'A faster'), plain('secondFaster', 'B faster'), P],
    ],
    rows: signTests.map(({ first, second, rates, n, ...test }) => ({
      ...{ first: first.region.name, firstAge: first.age, second: second.region.name, secondAge: second.age },
      ...{ years: n, firstRate: rates[0], secondRate: rates[1], ...test },
    })),
  }
  const values = valuesTable(result, 'seasonGrowth', 'Growth within the year, by year', ['growth', 'Growth'], growth)
  return [summary, between, signs, values]
}

function spreadTable(result: ModalResult): Table {
  return {
    id: 'sdSummary',
    title: 'Standard deviation within groups',
    columns: [...regionColumn(result), ...summaryColumns(result)],
    rows: result.regions.map(({ name, years }) => ({
      ...regionCell(name),
      ...summaryCells(years.map(({ year, fit }) => ({ year: year!, value: fit.sd }))),
    })),
    detail: true,
  }
}

export function historyTables(result: ModalResult, history: History): Table[] {
  if (!result.dated || result.years.length < 2) return []
  const parts = [lengthTables, incrementTables, growthTables].flatMap((tables) => tables(result, history))
  return [...parts, spreadTable(result)]
}

const catchRows = onceAYear((year: Year, coefficient?: number): Row[] =>
  year.catchAtAge.map(({ bulk, ...cells }) =>
    placed(year, { ...cells, ...(coefficient ? { weight: coefficient * bulk } : {}) }),
  ),
)

export function catchTable(result: ModalResult): Table {
  const { exponent, coefficient } = result.weight
  const decimals = result.counts === 'proportions' ? 3 : 0
  return {
    id: 'catchAtAge',
    title: 'Catch at age',
    note: `Weight is proportional to length^${formatShort(exponent)}.${result.counts === 'measured' && !result.weighted ? ' The numbers are measured fish, not raised to the catch.' : ''}`,
    columns: [
      ...[...placeColumns(result), AGE, { key: 'older', label: 'And older' }],
      ...[
        { key: 'number', label: 'Number', decimals },
        { key: 'se', label: 'SE', decimals },
      ],
      { key: 'share', label: 'Share by number', format: 'percent' },
      { key: 'shareLower', label: 'Lower 95%', format: 'percent' },
      { key: 'shareUpper', label: 'Upper 95%', format: 'percent' },
      ...(coefficient ? [{ key: 'weight', label: 'Weight', unit: 'kg' }] : []),
      { key: 'weightShare', label: 'Share by weight', format: 'percent' },
    ],
    rows: result.years.flatMap((year) => catchRows(year, coefficient)),
    detail: result.years.length > 3,
  }
}

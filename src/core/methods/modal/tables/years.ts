/** The tables of the fit itself: years, groups, samples, and the choice of model. */
import { isoDate } from '../../../data/calendar'
import { aic } from '../../../inference/likelihood'
import type { Cell, Column, Table } from '../../../analysis/outcome'
import { comparisonTable } from '../../../present/comparison'
import { cautionsOf } from '../findings/groups'
import { meanErrorAt } from '../fit/estimates'
import { meanAt, reshaped } from '../fit/model'
import type { ModalResult } from '../result'
import { ageCell, possibleMean, type Year } from '../year-types'
import { onceAYear } from '../reuse'
import { fishOf } from '../seasons/prepare'
import { AGE, lengthColumn, placeColumns, placed, plain } from './columns'
import { referenceText } from './history'

const GROUP = plain('group', 'Group')
const NEG_LOG_LIK: Column = { key: 'negLogLik', label: '−ln L', decimals: 2 }
const DEVIANCE: Column = { key: 'deviance', label: 'Deviance', decimals: 1 }
const DISPERSION: Column = { key: 'dispersion', label: 'χ²/df' }
const PARAMETERS: Column = { key: 'parameters', label: 'Parameters' }

const HAUL_COLUMNS: Column[] = [
  plain('hauls', 'Hauls'),
  { key: 'effectiveSize', label: 'Effective size', decimals: 0 },
  { key: 'effectiveFish', label: 'Effective fish', decimals: 0 },
]

const effectiveFish = (year: Year): number => fishOf(year) / Math.max(year.fit.dispersion, year.fit.designEffect)

export const parametersOf = ({ fit }: Year): number => fit.shapeParameters + fit.freeFractions

export function yearsTable(result: ModalResult): Table {
  const length = lengthColumn(result)
  const fitted = result.years.map((year) => {
    const { negLogLik, deviance, chiSquare, df, sd, sdSe, converged } = year.fit
    const note = [year.edited && 'edited', year.fit.cohorts === 'absent' && 'no cohorts', !converged && 'not converged']
      .filter(Boolean)
      .join('; ')
    const parameters = parametersOf(year)
    const criterion = result.measured ? aic(negLogLik, parameters) : null
    const cells = { groups: year.groups.length, sd, sdSe, negLogLik, parameters, AIC: criterion, deviance }
    const hauls = year.sampling?.hauls && {
      hauls: year.sampling.hauls.count,
      effectiveSize: year.sampling.effectiveSize,
      effectiveFish: effectiveFish(year),
    }
    return { year, cells: { ...cells, ...hauls, dispersion: chiSquare / df, note } }
  })
  const rest = result.unfitted.map((year) => ({ year, cells: { note: `not fitted: ${year.reason}` } }))
  const byHaul = result.years.some(({ season }) => season.hauls)
  const order = [...new Set([...fitted, ...rest].map(({ year }) => year.region))]
  return {
    id: 'years',
    title: result.dated ? 'Fishing years' : 'Fit',
    note: `SD is the spread within a group at the mean length of the year’s fish. Standard errors are scaled by χ²/df.${byHaul ? ' The hauls are worth the effective size in independent fish for the mean length of the catch, and the effective fish for the means of the groups and for choosing their number.' : ''}`,
    columns: [
      ...placeColumns(result),
      ...[plain('samples', 'Samples'), { key: 'fish', label: 'Fish', decimals: 0 }, plain('groups', 'Groups')],
      ...(byHaul ? HAUL_COLUMNS : []),
      ...[length('sd', 'SD'), length('sdSe', 'SE of SD'), NEG_LOG_LIK, PARAMETERS],
      ...[{ key: 'AIC', label: 'AIC', decimals: 1 }, DEVIANCE, DISPERSION, { key: 'note', label: 'Note' }],
    ],
    rows: [...fitted, ...rest]
      .sort((a, b) => order.indexOf(a.year.region) - order.indexOf(b.year.region) || a.year.from - b.year.from)
      .map(({ year, cells }) => placed(year, { samples: year.samples.length, fish: fishOf(year), ...cells })),
    detail: result.years.length > 15,
  }
}

const groupRows = onceAYear((year: Year, dated: boolean): Record<string, Cell>[] =>
  year.groups.map((group, j) => {
    const { line, from, to, older, fish } = group
    const mean = possibleMean(year, line, year.reference)
    const label = (time: number): string => year.samples[year.season.times.indexOf(time)].label
    const rate =
      line.shape === 'constant' || older || group.tooSteep
        ? null
        : (meanAt(line, to) - meanAt(line, from)) / (to - from)
    const notes = [older && 'older fish', line.pinned && 'pinned', ...cautionsOf(year, j)]
    return placed(year, {
      ...{
        group: j + 1,
        age: ageCell(group),
        mean,
        se: mean > 0 ? meanErrorAt(group, year.reference) : null,
        trough: year.fit.troughs[j] ?? null,
      },
      ...(dated && { rate, first: label(from), last: label(to) }),
      ...{ fish, separation: year.fit.gaps[j]?.separation ?? null, note: notes.filter(Boolean).join('; ') },
    })
  }),
)

export function groupsTable(result: ModalResult): Table {
  const length = lengthColumn(result)
  const season: Column[] = [
    { key: 'rate', label: 'Growth', unit: `${result.unit}/year`, decimals: 1 },
    { key: 'first', label: 'First caught' },
    { key: 'last', label: 'Last caught' },
  ]
  return {
    id: 'groups',
    title: 'Groups',
    note: `${result.dated ? `Means and ages are those of ${referenceText(result)}. ` : ''}Separation is the distance to the next group in standard deviations; under 2, the two are hard to tell apart. Trough is the height of the histograms midway to it, against that at the two means.`,
    columns: [
      ...[
        ...placeColumns(result),
        GROUP,
        AGE,
        length('mean', 'Mean'),
        length('se', 'SE'),
        ...(result.dated ? season : []),
      ],
      { key: 'fish', label: 'Fish', decimals: 0 },
      { key: 'separation', label: 'Separation', decimals: 1 },
      { key: 'trough', label: 'Trough', decimals: 2 },
      { key: 'note', label: 'Note' },
    ],
    rows: result.years.flatMap((year) => groupRows(year, result.dated)),
    detail: result.years.length > 3,
  }
}

const meanRows = onceAYear((year: Year): Record<string, Cell>[] =>
  year.samples.flatMap(({ label, total }, s) => {
    const own = year.groups.map((group, j) => {
      const { meanSe, sd, sdSe, fraction, fractionSe, empirical, empiricalSe } = group.samples[s]
      const mean = possibleMean(year, group.line, year.season.times[s])
      return placed(year, {
        sample: label,
        group: j + 1,
        age: ageCell(group),
        mean,
        se: mean > 0 ? meanSe : null,
        empirical,
        empiricalSe,
        sd,
        sdSe,
        proportion: fraction,
        proportionSe: fractionSe,
        number: fraction * total,
      })
    })
    return own.sort((a, b) => Number(a.mean || 0) - Number(b.mean || 0))
  }),
)

export function meansTable(result: ModalResult): Table {
  const length = lengthColumn(result)
  const rows = result.years.flatMap((year) => meanRows(year))
  return {
    id: 'means',
    title: 'Means and fractions by sample',
    note: 'An empirical mean is the mean length of the fish that the fit puts in the group.',
    columns: [
      ...[...placeColumns(result), { key: 'sample', label: 'Sample' }, GROUP, AGE],
      ...[length('mean', 'Fitted mean'), length('se', 'SE'), length('empirical', 'Empirical mean')],
      ...[length('empiricalSe', 'SE'), length('sd', 'SD'), length('sdSe', 'SE')],
      { key: 'proportion', label: 'Fraction', decimals: 3 },
      { key: 'proportionSe', label: 'SE', decimals: 3 },
      { key: 'number', label: 'Number', decimals: result.counts === 'proportions' ? 3 : 1 },
    ],
    rows,
    detail: rows.length > 20,
  }
}

const lineRows = onceAYear(({ key, groups, edited, fit }: Year): Record<string, Cell>[] =>
  groups.map((group, j) => {
    const { line, from, to, centre, tail = false } = group
    // Recruits of the year's end have no length at its middle.
    const { shape, knot, level, before, after } = line.level > 0 ? line : reshaped(line, line.shape, centre)
    const row = { key, line: (line.source ?? j) + 1, age: ageCell(group), shape, knot, level, before, after }
    return { ...row, from, to, sd: fit.sd, edited, tail }
  }),
)

/** The parameters themselves, from which a gesture also reads the lines on show. */
export function linesTable(result: ModalResult): Table {
  const rate = (key: string, label: string): Column => ({ key, label, unit: `${result.unit}/year`, decimals: 2 })
  const time = (key: string, label: string): Column => ({ key, label, decimals: 3 })
  const length = lengthColumn(result)
  return {
    id: 'lines',
    title: 'Parameters of the lines',
    note: 'mean = level + rate × (time − knot), with one rate before the knot and one after. Times are decimal years.',
    columns: [
      ...[{ key: 'key', label: 'Fishing year' }, plain('line', 'Line'), AGE, { key: 'shape', label: 'Shape' }],
      ...[time('knot', 'Knot'), length('level', 'Level'), rate('before', 'Rate before'), rate('after', 'Rate after')],
      ...[time('from', 'From'), time('to', 'To'), length('sd', 'SD'), { key: 'edited', label: 'Edited' }],
      { key: 'tail', label: 'Tail of older fish' },
    ],
    rows: result.years.flatMap((year) => lineRows(year)),
    detail: true,
  }
}

export function weightsTable(result: ModalResult): Table {
  return {
    id: 'weights',
    title: 'Raising and weighting',
    note: 'The numbers caught are divided by the weighting factor before they enter the likelihood.',
    columns: [
      ...[...placeColumns(result), { key: 'sample', label: 'Sample' }, { key: 'caught', label: 'Caught', decimals: 0 }],
      { key: 'factor', label: 'Weighting factor' },
      { key: 'effective', label: 'Effective fish', decimals: 0 },
    ],
    rows: (result.weighted ? result.years : []).flatMap((year) =>
      year.samples.map(({ label, total, factor }) =>
        placed(year, { sample: label, caught: total, factor, effective: total / factor }),
      ),
    ),
    detail: true,
  }
}

export function limitsTable(result: ModalResult): Table {
  const day = (key: string, label: string): Column => ({ key, label })
  return {
    id: 'limits',
    title: 'Limits of the fishing years',
    columns: [...placeColumns(result), day('from', 'From'), day('to', 'To'), day('reference', 'Reference time')],
    rows: (result.dated ? result.years : []).map((year) =>
      placed(year, { from: isoDate(year.from), to: isoDate(year.to - 1 / 730), reference: isoDate(year.reference) }),
    ),
    detail: true,
  }
}

export function proposalTable(result: ModalResult): Table {
  return {
    id: 'proposal',
    title: 'Choice of the number of groups',
    note: 'Evidence is the fall in quasi-BIC from the choice before. More groups are taken when it is above zero and they are distinct, or when only the older ones run together.',
    columns: [
      ...[...placeColumns(result), plain('groups', 'Groups'), NEG_LOG_LIK],
      { key: 'evidence', label: 'Evidence', decimals: 1 },
      { key: 'distinct', label: 'Distinct' },
      { key: 'chosen', label: 'Chosen' },
    ],
    rows: result.years.flatMap((year) =>
      year.fit.trials.map((trial) => placed(year, { ...trial, chosen: trial.groups === year.groups.length })),
    ),
    detail: result.years.length > 1,
  }
}

export function formsTable({ forms = [], form }: ModalResult): Table {
  // With half the scaled deviance for −ln L, the shared table's AIC is QAIC.
  const rivals = forms.map(({ scaledDeviance, parameters }, index) => ({
    cells: { index },
    fit: { negLogLik: scaledDeviance / 2, parameters },
  }))
  const ranks = comparisonTable({ id: 'forms', title: '', names: [], ranked: true }, rivals).rows
  return {
    id: 'forms',
    title: 'Comparison of model forms',
    note: 'Each has the same samples and numbers of groups. ΔQAIC allows for rough histograms and is 0 for the best. −ln L compares only within one likelihood.',
    columns: [
      { key: 'sd', label: 'Standard deviation' },
      { key: 'distribution', label: 'Distribution' },
      { key: 'likelihood', label: 'Likelihood' },
      ...[NEG_LOG_LIK, DEVIANCE, PARAMETERS, DISPERSION],
      { key: 'deltaQAIC', label: 'ΔQAIC', decimals: 1 },
      { key: 'weight', label: 'QAIC weight', format: 'percent' },
      { key: 'used', label: 'In use' },
    ],
    rows: ranks.map(({ index, deltaAIC, weight }) => {
      const { scaledDeviance: _, chiSquare, df, ...one } = forms[index as number]
      const used = one.sd === form.sd && one.distribution === form.distribution && one.likelihood === form.likelihood
      return { ...one, dispersion: chiSquare / df, deltaQAIC: deltaAIC, weight, used }
    }),
  }
}

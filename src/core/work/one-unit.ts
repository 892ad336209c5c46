import type { DataSet, LengthUnit } from '../data/types'
import { withFindings } from '../data/findings'
import { inUnit, lengthColumnsOf } from '../data/units'
import { textWithout, withoutUnit } from '../data/unstated'
import type { Figure } from '../figures/types'
import { note, textsOf } from '../findings'
import { listOf } from '../format'
import type { Inputs } from '../analysis/method'
import type { Outcome } from '../analysis/outcome'

/** Puts the lengths of all of an analysis's data sets in one unit: that of the first whose unit is known. */
export function inOneUnit(inputs: Inputs): Inputs {
  const sets = [...inputs.data, ...Object.values(inputs.extra)]
  const known = sets.find((data) => data?.unitKnown && lengthColumnsOf(data).length > 0)
  if (!known) return inputs
  const { unit } = known
  const converted = <Data extends DataSet | undefined>(data: Data): Data => {
    if (!data || lengthColumnsOf(data).length === 0 || data.unit === unit) return data
    const files = listOf(data.sources)
    const finding = data.unitKnown
      ? note('converted', `The lengths of ${files} are converted from ${data.unit} to ${unit}.`)
      : note(
          'unit-of-others',
          `No unit is given in ${files}; the lengths are taken to be in ${unit}, like those of ${listOf(known.sources)}.`,
        )
    return withFindings(inUnit(data, unit), [finding])
  }
  const extra = Object.entries(inputs.extra).map(([name, data]) => [name, converted(data)] as const)
  return { ...inputs, data: inputs.data.map(converted), extra: Object.fromEntries(extra) }
}

/** The unit that the lengths are worked in, where neither the data nor a linked analysis states one. */
function assumedUnit({ data, extra, links }: Inputs): LengthUnit | undefined {
  const sets = [...data, ...Object.values(extra)].filter((one) => one && lengthColumnsOf(one).length > 0)
  const all = (sets.length ? sets : Object.values(links)) as Partial<Pick<DataSet, 'unit' | 'unitKnown'>>[]
  return all.some((one) => one?.unitKnown) ? undefined : all.find((one) => one?.unitKnown === false)?.unit
}

export function unlabelledFigure(figure: Figure, inputs: Inputs): Figure {
  const unit = assumedUnit(inputs)
  return unit ? withoutUnit(unit, figure) : figure
}

/** No result is labelled with a unit that was only assumed. What it hands on, and what it says of the unit, stay. */
export function unlabelled(outcome: Outcome, inputs: Inputs): Outcome {
  const unit = assumedUnit(inputs)
  if (!unit) return outcome
  // φ′ = log K + 2 log L∞ is compared between stocks with L∞ in cm.
  const proviso = `if in ${unit}`
  const estimates = outcome.estimates.map((one) => (one.name.startsWith('phiPrime') ? { note: proviso, ...one } : one))
  const tables = outcome.tables.map((table) => ({
    ...table,
    columns: table.columns.map((one) => (one.key === 'phiPrime' ? { ...one, label: `${one.label} ${proviso}` } : one)),
  }))
  const { statistics, figures, description } = outcome
  const findings = (outcome.findings ?? []).map((one) =>
    one.code === 'unit-assumed' ? one : { ...one, text: textWithout(unit, one.text) },
  )
  const shown = withoutUnit(unit, { estimates, statistics, tables, figures, description })
  return { ...outcome, ...shown, findings, warnings: textsOf(findings) }
}

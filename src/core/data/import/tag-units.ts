/** The units of a tagged fish's two lengths. Finders often report in another than the taggers measured in. */
import { least, median } from 'd3-array'
import { doubt, note } from '../../findings'
import { percent } from '../../format'
import { LENGTH_UNITS, type LengthUnit } from '../types'
import { convertLength } from '../units'
import type { Column } from './column'
import { type LengthUnits, settleUnits } from './measures'
import { pairsOf } from './profile'
import type { RecordReader } from './records'
import { quote, setting } from './session'
import { lengthUnitIn } from './vocabulary'

/** Of the length at recapture to that at release: what is usual for the median fish, and what it can be. */
const [USUAL, LEAST, MOST] = [1.15, 0.8, 5]

export function tagUnits(reader: RecordReader, release: Column, recapture: Column): LengthUnits {
  const { session, roles } = reader
  const { given } = session
  const columns = [release, recapture]
  const headed = columns.map(({ name }) => LENGTH_UNITS.find((unit) => unit === lengthUnitIn(name)))
  const stated = [headed[0] ?? given.unit, given.recaptureUnit ?? headed[1]]
  const ratio =
    median(pairsOf(release, recapture), ([before, after]) => (before > 0 && after > 0 ? after / before : NaN)) ?? 1
  const inCells = columns.some(({ texts }) => texts.slice(0, 50).some((text) => /[cm]m$/i.test(text)))
  const plausible = ratio > LEAST && ratio < MOST
  if (
    !roles.recaptureLength ||
    inCells ||
    /out$/i.test(recapture.name) ||
    (plausible && !stated[1] && stated[0] !== 'in')
  )
    return settleUnits(reader, columns)

  const pairs = (stated[0] ? [stated[0]] : LENGTH_UNITS).flatMap((from) =>
    (stated[1] ? [stated[1]] : LENGTH_UNITS).map((to): [LengthUnit, LengthUnit] => [from, to]),
  )
  const growthIn = ([from, to]: [LengthUnit, LengthUnit]): number => convertLength(ratio, to, from)
  const known = stated.every(Boolean)
  const best = least(
    pairs.filter((pair) => known || (growthIn(pair) > 0.95 && growthIn(pair) < 2.5)),
    (pair) => Math.abs(Math.log(growthIn(pair) / USUAL)),
  )
  if (!best || (best[0] === best[1] && !given.recaptureUnit)) return settleUnits(reader, columns)
  if (!known) {
    const text = `The lengths in ${quote(release.name)} and ${quote(recapture.name)} are not in one unit. They are taken to be in ${best[0]} and ${best[1]}, which gives likely growth.`
    const confirm = setting(`They are in ${best[0]} and ${best[1]}`, { unit: best[0], recaptureUnit: best[1] })
    session.add((stated.some(Boolean) ? note : doubt)('unit-inferred', text, confirm))
  }
  return settleUnits(reader, columns, best)
}

/** Notices fish in bulk whose two lengths cannot both be right. */
export function checkGrowth(
  { session }: RecordReader,
  before: Float64Array,
  after: Float64Array,
  kept: Int32Array,
): void {
  const share = (test: (ratio: number) => boolean): number =>
    kept.filter((row) => test(after[row] / before[row])).length / kept.length
  if (kept.length < 10) return
  const [apart, shrunk] = [share((ratio) => ratio < 0.55 || ratio > 8), share((ratio) => ratio < 1)]
  if (shrunk > 0.75)
    session.doubt(
      'contradicts-data',
      `${percent(shrunk)} of the fish are shorter at recapture. Check which column is which, and that both were measured in the same way.`,
    )
  else if (apart > 0.03 && apart * kept.length > 2)
    session.doubt(
      'mixed-units',
      `In ${percent(apart)} of the rows one length is several times the other, as if in another unit. Put all in one unit, or exclude those rows.`,
    )
}

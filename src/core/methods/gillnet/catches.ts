/** The catch of each mesh in each length class. */
import { numbersOf, roleColumn } from '../../analysis/columns'
import { typedNumber } from '../../analysis/options'
import { meshSizesOf } from '../../data/meshes'
import { midpointsOf } from '../../data/samples'
import { attributeOf } from '../../data/select'
import type { Attribute, LengthData } from '../../data/types'
import { InputError } from '../../errors'
import { listOf } from '../../format'
import { indices, sum } from '../../numerics/descriptive'
import type { Settings } from './options'

/** One class of one experiment. */
export interface Row {
  length: number
  /** By mesh; NaN where it was not fished. */
  counts: number[]
  total: number
}

export interface Catches {
  /** In increasing order. */
  meshes: number[]
  /** Fishing power times effort. */
  powers: number[]
  /** Those with fish. */
  rows: Row[]
  /** For each record of the data, its row and its mesh. */
  cells: [Row, number][]
}

export function meshColumnOf(data: LengthData, { meshColumn }: Settings): Attribute {
  const column = roleColumn(data, 'mesh', { what: 'mesh size', setting: 'meshColumn', given: meshColumn })
  return { ...column, numbers: meshSizesOf(column) }
}

function powersOf(meshes: number[], { effort, power }: Settings): number[] {
  const powers = meshes.map((mesh) => (power === 'mesh' ? mesh / meshes[0] : 1))
  for (const item of effort) {
    const [mesh = NaN, value = NaN] = item.split('=').map(typedNumber)
    if (!meshes.includes(mesh) || !(value > 0))
      throw new InputError(
        `Write effort as ${meshes[0]}=2, not "${item}". The meshes are ${listOf(meshes, 20)}.`,
        'effort',
      )
    powers[meshes.indexOf(mesh)] *= value
  }
  return powers
}

/** Every record must have a mesh. */
export function catchesOf(data: LengthData, options: Settings): Catches {
  const sizes = numbersOf(meshColumnOf(data, options))
  const meshes = [...new Set(sizes)].sort((a, b) => a - b)
  const experiments =
    options.experiment === undefined
      ? new Int32Array(data.size)
      : attributeOf(data, options.experiment, 'experiment').codes
  const { classIndex, count } = data.columns
  // A table has a cell for all that was fished. A list of fish has none for a mesh that caught none of a class.
  const tabled = count.includes(0) || (!data.headers?.[0]?.count && count.some((fish) => fish !== 1))
  const records = indices(data.size)
  const meshOf = records.map((i) => meshes.indexOf(sizes[i]))
  const fished = new Set(records.map((i) => experiments[i] * meshes.length + meshOf[i]))
  const lengths = midpointsOf(data.classes)
  const rows = new Map<number, Row>()
  const newRow = (i: number): Row => ({
    length: lengths[classIndex[i]],
    counts: meshes.map((_, j) => (!tabled && fished.has(experiments[i] * meshes.length + j) ? 0 : NaN)),
    total: 0,
  })
  const cells = meshOf.map((mesh, i): [Row, number] => {
    const key = experiments[i] * lengths.length + classIndex[i]
    if (!rows.has(key)) rows.set(key, newRow(i))
    const row = rows.get(key)!
    row.counts[mesh] = (row.counts[mesh] || 0) + count[i]
    row.total += count[i]
    return [row, mesh]
  })
  const filled = [...rows].sort(([a], [b]) => a - b).flatMap(([, row]) => (row.total > 0 ? [row] : []))
  const caught = meshes.filter((_, j) => sum(filled.map(({ counts }) => counts[j] || 0)) > 0)
  if (caught.length < 2 || filled.length < 3)
    throw new InputError(
      'Selection needs catches from at least two mesh sizes, in at least three length classes.',
      'meshColumn',
    )
  return { meshes, powers: powersOf(meshes, options), rows: filled, cells }
}

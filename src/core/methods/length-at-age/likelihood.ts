/**
 * The negative log-likelihood of the lengths themselves, so that AIC can compare kinds of error. Fish of one true age
 * and date form a cell, and are normal about its centre; `inclusion` and `ageing-error` say how that is corrected.
 */
import { namedFrom } from '../../inference/parameters'
import { timeOfYear } from '../../numerics/circular'
import { dot } from '../../numerics/descriptive'
import { LOG_ROOT_TWO_PI } from '../../numerics/distributions'
import type { Objective } from '../../numerics/objective'
import { trueAgesOf } from './ageing-error'
import { chanceAt, logIncluded } from './inclusion'
import { expectation, type Model, namesOf, parametersOf, spreadAt } from './model'
import { isCorrected, logsOf, type Moments, momentsOf, type Sample } from './sample'

/** Fish alike in reading, date and length, with the cells to which they may belong and the log of each one's chance. */
interface Reading {
  y: number
  count: number
  cells: number[]
  logChances: number[]
}

interface Cells extends Moments {
  ages: ArrayLike<number>
  dates?: number[]
  readings?: Reading[]
}

/** A corrected cell is dear, so beyond this many ages they are rounded to 1%, and their dates to five days. */
const MOST_CORRECTED = 200

function cellsOf(model: Model, sample: Sample): Cells {
  const { misreading, weights, data } = sample
  const logged = model.error === 'lognormal'
  const coarse = isCorrected(sample) && sample.ages.length > MOST_CORRECTED
  if (!model.seasonal && !misreading && !coarse)
    return { ages: sample.ages, ...(logged ? logsOf(sample) : sample.lengths) }
  const { age, read = age, length, time } = data.columns
  const [ages, dates, known] = [[] as number[], [] as number[], new Map<string, number>()]
  const cellOf = (exact: number, i: number): number => {
    const own = coarse ? Math.exp(Math.round(100 * Math.log(exact)) / 100) : exact
    const date = model.seasonal ? timeOfYear(coarse ? Math.round(73 * time[i]) / 73 : time[i]) : NaN
    const key = `${own} ${date}`
    if (!known.has(key)) known.set(key, Math.min(ages.push(own), dates.push(date)) - 1)
    return known.get(key) as number
  }
  const y = logged ? length.map(Math.log) : length
  if (!misreading) return { ages, dates, ...momentsOf(y, Int32Array.from(age, cellOf), ages.length, weights) }
  const alike = new Map<string, Reading>()
  for (let i = 0; i < data.size; i++) {
    const key = `${age[i]} ${y[i]} ${model.seasonal && time[i]}`
    if (!alike.has(key)) {
      const possible = trueAgesOf(misreading, read[i])
      const cells = possible.map((one) => cellOf(one.age + age[i] - read[i], i))
      alike.set(key, { y: y[i], count: 0, cells, logChances: possible.map(({ chance }) => Math.log(chance)) })
    }
    alike.get(key)!.count += weights?.[i] ?? 1
  }
  const [counts, means, squares] = [0, 1, 2].map(() => new Float64Array(ages.length))
  return { ages, dates, counts, means, squares, readings: [...alike.values()] }
}

/**
 * The negative log-likelihood of fish whose cell is not known. Its slopes are those of known cells that hold each fish
 * in proportion to its chance of belonging there, so the cells' moments are rewritten to that.
 */
function shareOut(
  cells: Cells,
  readings: Reading[],
  centres: Float64Array,
  sds: Float64Array,
  logScales: Float64Array,
): number {
  const { counts, means, squares } = cells
  for (const sums of [counts, means, squares]) sums.fill(0)
  const terms: number[] = []
  let total = 0
  for (const { y, count, cells: own, logChances } of readings) {
    let highest = -Infinity
    for (let k = 0; k < own.length; k++) {
      const z = (y - centres[own[k]]) / sds[own[k]]
      highest = Math.max(highest, (terms[k] = logChances[k] - 0.5 * z * z - logScales[own[k]]))
    }
    let density = 0
    for (let k = 0; k < own.length; k++) density += terms[k] = Math.exp(terms[k] - highest)
    total -= count * (highest + Math.log(density))
    for (let k = 0; k < own.length; k++) {
      const share = (count * terms[k]) / density
      counts[own[k]] += share
      means[own[k]] += share * y
      squares[own[k]] += share * y * y
    }
  }
  for (let at = 0; at < counts.length; at++) {
    means[at] /= counts[at] || 1
    squares[at] -= counts[at] * means[at] ** 2
  }
  return total
}

function constantOf({ error }: Model, sample: Sample): number {
  const { inclusion, weights, data, size } = sample
  const included = inclusion
    ? data.columns.length.reduce((all, one, i) => all + (weights?.[i] ?? 1) * Math.log(chanceAt(inclusion, one)), 0)
    : 0
  return (
    size * LOG_ROOT_TWO_PI + (error === 'lognormal' ? dot(sample.lengths.counts, logsOf(sample).means) : 0) - included
  )
}

/** Of the parameters as they are searched. Its `information` is that of a sample that needs no correction. */
export function likelihood(model: Model, sample: Sample): Objective {
  const parameters = parametersOf(model)
  const [width, sigmaAt] = [parameters.length, namesOf(model).indexOf('sigma')]
  const [logged, varying] = [model.error === 'lognormal', model.error === 'length']
  const cells = cellsOf(model, sample)
  const { ages, dates, counts, means, squares, readings } = cells
  const constant = constantOf(model, sample)
  const onScale = (edge: number): number => (logged ? Math.log(Math.max(1e-100, edge)) : edge)
  const inclusion = sample.inclusion && { ...sample.inclusion, edges: sample.inclusion.edges.map(onScale) }
  // For each cell: ln(SD × ∫ f w), and the slopes of ln ∫ f w in the centre and in the log of the SD.
  const [centres, sds, logScales, pulls, stretches] = [0, 1, 2, 3, 4].map(() => new Float64Array(ages.length))
  // For each cell in turn, the slopes of its centre and of the log of its SD.
  const [ofCentre, ofSpread] = [0, 1].map(() => new Float64Array(ages.length * width))
  const [slopes, included] = [new Float64Array(width), new Float64Array(3)]
  return (x, gradient, information) => {
    const values = namedFrom(parameters, x)
    const lengthAt = expectation(model, values)
    gradient.fill(0)
    information?.fill(0)
    for (let at = 0; at < ages.length; at++) {
      const expected = lengthAt(ages[at], slopes, dates?.[at])
      if ((logged || varying) && !(expected > 0)) return Infinity
      for (let i = 0; i < sigmaAt; i++) {
        ofCentre[at * width + i] = logged ? slopes[i] / expected : slopes[i]
        if (varying) ofSpread[at * width + i] = (values.power * slopes[i]) / expected
      }
      ofSpread[at * width + sigmaAt] = 1
      if (varying) ofSpread[at * width + sigmaAt + 1] = Math.log(expected / model.meanLength)
      centres[at] = logged ? Math.log(expected) : expected
      sds[at] = spreadAt(model, values, expected)
      if (inclusion) logIncluded(inclusion, centres[at], sds[at], included)
      if (!Number.isFinite(included[0])) return Infinity
      logScales[at] = Math.log(sds[at]) + included[0]
      pulls[at] = included[1]
      stretches[at] = included[2]
    }
    let total = constant + (readings ? shareOut(cells, readings, centres, sds, logScales) : 0)
    for (let at = 0, row = 0; at < ages.length; at++, row += width) {
      const n = counts[at]
      const variance = sds[at] * sds[at]
      const gap = means[at] - centres[at]
      const misfit = (squares[at] + n * gap * gap) / variance
      const byCentre = n * (pulls[at] - gap / variance)
      const bySpread = n * (1 + stretches[at]) - misfit
      if (!readings) total += n * logScales[at] + misfit / 2
      for (let i = 0; i < width; i++) {
        gradient[i] += bySpread * ofSpread[row + i] + byCentre * ofCentre[row + i]
        if (!information) continue
        const centre = (n * ofCentre[row + i]) / variance
        const spread = 2 * n * ofSpread[row + i]
        for (let j = 0; j <= i; j++)
          information[i * width + j] += centre * ofCentre[row + j] + spread * ofSpread[row + j]
      }
    }
    for (let i = 0; information && i < width; i++)
      for (let j = 0; j < i; j++) information[j * width + i] = information[i * width + j]
    return total
  }
}

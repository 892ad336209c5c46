/** From a file's fish to the relation of all of them and of each group. */
import { means, numbersOf, roleColumn, weightUnitIn } from '../../analysis/columns'
import { checkHandOn, groupsOf } from '../../analysis/groups'
import { type Sampling, samplingOf } from '../../analysis/haul-options'
import { wordsOf } from '../../data/import/words'
import { attributeOf, filter } from '../../data/select'
import type { LengthData, WeightUnit } from '../../data/types'
import { convertLength } from '../../data/units'
import { InputError } from '../../errors'
import { plural } from '../../format'
import { mean } from '../../numerics/descriptive'
import { fitLine } from '../../numerics/regression'
import { GRAMS } from '../../population/length-weight'
import { idOf } from '../../tags/returns'
import { compareGroups, type GroupTest, type Pairs, type Relation, relationOf, suspectsOf } from './model'
import type { Settings } from './options'

export interface Fit {
  name: string
  data: LengthData
  pairs: Pairs
  relation: Relation
  sampling: Sampling
}

export interface Result {
  all: Fit
  /** Empty without groups. */
  groups: Fit[]
  tooSmall: string[]
  tests: GroupTest[]
  handedOn: Fit
  /** Which of the fish fitted are suspect, and the relation without them. */
  suspect: boolean[]
  clean?: Relation
  leftOut: { data: LengthData; pairs: Pairs }
  unweighed: number
  /** What the weight of a record is. Records of several fish count once, whatever their number. */
  weights: 'single' | 'means' | 'totals'
  weightUnit: WeightUnit
  weightUnitKnown: boolean
  /** Fulton's condition of the middle fish. */
  fulton: number
}

const FEWEST_FISH = 5
/** Import gives the role to the weight of one fish, and not to that of a class. */
const OF_CLASS = /\b(mean|average|avg|medio|moyen)\b|^(total )?weight( k?g)?$/

/** Fulton's K = 100 W / L³, in grams and centimetres. */
export const fultonOf = (x: number, y: number, { unit }: LengthData, weightUnit: WeightUnit): number =>
  (100 * GRAMS[weightUnit] * Math.exp(y - 3 * x)) / convertLength(1, unit, 'cm') ** 3

/** From the slenderest eels to the roundest crabs. */
export const isLikelyCondition = (fulton: number): boolean => fulton > 0.03 && fulton < 100

export function analyse(given: LengthData, options: Settings): Result {
  const ofClass = given.attributes.find(({ name }) => means(name, 'weight') && OF_CLASS.test(wordsOf(name)))
  const named = options.weightColumn ?? given.roles?.weight ?? ofClass?.name
  const column = roleColumn(given, 'weight', { what: 'weight of each fish', setting: 'weightColumn', given: named })
  const values = numbersOf(column)
  const { length, count } = given.columns
  const weighed = filter(given, (i) => values[i] > 0 && length[i] > 0 && count[i] > 0)
  const pairsAs = (data: LengthData, totals: boolean): Pairs => ({
    x: data.columns.length.map(Math.log),
    y: numbersOf(attributeOf(data, column.name)).map((weight, i) =>
      Math.log(totals ? weight / data.columns.count[i] : weight),
    ),
  })
  // Weights are those of all the fish of a record if dividing by their number at least halves the scatter.
  const scatterAs = (totals: boolean): number => {
    const { x, y } = pairsAs(weighed, totals)
    return fitLine(x, y)?.sigma ?? NaN
  }
  const single = weighed.columns.count.every((fish) => fish === 1)
  const weights = single ? 'single' : scatterAs(true) < scatterAs(false) / 2 ? 'totals' : 'means'
  const pairsOf = (data: LengthData): Pairs => pairsAs(data, weights === 'totals')
  const fitOf = (name: string, data: LengthData): Fit | undefined => {
    if (data.size < FEWEST_FISH) return undefined
    const [pairs, sampling] = [pairsOf(data), samplingOf(data, options)]
    const relation = relationOf(pairs, sampling.hauls)
    return relation && { name, data, pairs, relation, sampling }
  }

  const flagged = suspectsOf(pairsOf(weighed))
  const picked = new Set(options.leaveOut)
  const out = flagged.map((is, i) => (is && options.dropSuspects) || (picked.size > 0 && picked.has(idOf(weighed, i))))
  const kept = filter(weighed, (i) => !out[i])
  const all = fitOf('', kept)
  if (!all) {
    const found = `Column "${column.name}" gives a weight above zero for ${plural(kept.size, 'fish', 'fish')}`
    throw new InputError(`${found}; a relation needs at least ${FEWEST_FISH}, of different lengths.`, 'weightColumn')
  }
  const suspect = flagged.filter((_, i) => !out[i])
  const split = options.by === undefined ? [] : groupsOf(kept, { by: options.by, splitAt: [] })
  const groups = split.flatMap(({ name, data }) => fitOf(name, data) ?? [])
  const names = groups.map(({ name }) => name)
  checkHandOn(options.handOn, names)

  const stated =
    options.weightUnit ??
    (column.name === given.roles?.weight ? given.weightUnit : weightUnitIn(column.name, ['kg', 'g']))
  const fultonIn = (unit: WeightUnit): number => fultonOf(mean(all.pairs.x), mean(all.pairs.y), given, unit)
  const weightUnit = stated ?? (given.unitKnown && fultonIn('g') < 0.03 ? 'kg' : 'g')
  const leftOut = filter(weighed, (i) => out[i])
  return {
    all,
    groups,
    tooSmall: split.map(({ name }) => name).filter((name) => !names.includes(name)),
    tests: groups.length > 1 ? compareGroups(groups) : [],
    handedOn: groups.find(({ name }) => name === options.handOn) ?? all,
    suspect,
    clean: suspect.includes(true) ? relationOf(pairsOf(filter(kept, (i) => !suspect[i]))) : undefined,
    leftOut: { data: leftOut, pairs: pairsOf(leftOut) },
    unweighed: given.size - weighed.size,
    weights,
    weightUnit,
    weightUnitKnown: stated !== undefined,
    fulton: fultonIn(weightUnit),
  }
}

/** The columns that describe a fish or its sample. None is needed, so none is ever asked about. */
import { greatest } from 'd3-array'
import { meshSizesOf } from '../meshes'
import type { Attribute, AttributeRoles, Records, WeightUnit } from '../types'
import { type Column, headerOf, mostly, wordsIn } from './column'
import { A_GEAR, GEAR, HAULS, MATURITY, MESH, SEX, WAY_OF_FISHING } from './description-words'
import { cellsFrom, textAt } from './grid'
import { isMissing, parseNumber, suffixOf } from './number-text'
import { pairsOf, profileOf, quantileOf, together } from './profile'
import type { RoleFinder, Roles } from './roles'
import type { Session } from './session'
import { ATTRIBUTE_ROLES } from './types'
import { meaningOf } from './vocabulary'
import { anyOf, folded, wordsOf } from './words'
import { asCubeOf, isUnexplained, roleOf, startsAgain } from './evidence'

const SEX_VALUE =
  /^(m|f|u|i|j|h|(fe)?males?|machos?|hembras?|femeas?|femelles?|jantan|betina|unsexed|juv\w*|ind\w*|imm\w*)$/
const A_MEASURE = anyOf(
  'date, time, depth, duration, dur, weight, wt, kg, length, lat\\w*, lon\\w*, speed, type, valid\\w*, val, size, distance, scale, method, fecha, peso',
)
const NOT_OF_A_FISH = anyOf(
  'sample, catch, haul, landed, landings?, muestra, amostra, captura, stomach, otolith, gonads?, gonada, mean',
)
const DRESSED = anyOf('gutted, dressed, gut, eviscerado, eviscere, evisc\\w*, somatic, dry')
const READER = anyOf(
  'readers?, read, readings?, ager, lector, lectura, leitor, leitura, lecteur, lecture, pembaca, leser, r ?\\d, scales?, otoliths?, oto, spines?, (fin ?)?rays?, vertebrae?, opercles?, cleithr\\w+, whole, section\\w*, cross, burn\\w*, escamas?, otolitos?',
)
const AGREED = anyOf('final, agreed, consensus, resolved, best, true, known, modal, definitiva, consenso')

const levelsIn = ({ texts }: Column): number => texts.slice(0, 1000).filter((text) => !isMissing(text)).length
const named = (columns: Column[], words: RegExp, most: number): Column | undefined =>
  columns.find(
    (one) => words.test(wordsIn(one)) && !A_MEASURE.test(wordsIn(one)) && levelsIn(one) > 0 && levelsIn(one) <= most,
  )

function sexIn(columns: Column[]): Column | undefined {
  const byValues = (column: Column): boolean =>
    levelsIn(column) > 1 &&
    column.texts.some((text) => /^(f|fem\w+|hembras?|betina)$/.test(folded(text))) &&
    mostly(column, (text) => SEX_VALUE.test(folded(text)), 1)
  return named(columns, SEX, 10) ?? columns.find((column) => column.texts.length < 10 && byValues(column))
}

/** Of one fish, so it rises with the length; whole, where there is a choice. */
function weightIn(columns: Column[], length?: Column): Column | undefined {
  const weights = columns.filter(
    (column) =>
      meaningOf(headerOf(column))?.role === 'weight' &&
      !NOT_OF_A_FISH.test(wordsIn(column)) &&
      profileOf(column).numeric > 0.8 &&
      (profileOf(column).distinct > 1 || column.codes.length < 6) &&
      !(length && together(column, length) < 0.4),
  )
  const cubed = (column: Column): number => (length && asCubeOf(column, length) ? 0.5 : 0)
  return greatest(weights, (column) => profileOf(column).filled + cubed(column) - Number(DRESSED.test(wordsIn(column))))
}

function gearIn(columns: Column[]): Column | undefined {
  const few = columns.filter((column) => levelsIn(column) <= 200 && !/depth|temp/.test(wordsIn(column)))
  const byValues = (column: Column): boolean =>
    WAY_OF_FISHING.test(wordsIn(column)) && mostly(column, (text) => A_GEAR.test(wordsOf(text)), 0.6)
  return few.find((column) => GEAR.test(wordsIn(column))) ?? few.find(byValues)
}

function haulIn(columns: Column[]): Column | undefined {
  // A value of its own in every row names the fish.
  const shared = columns.filter((column) => column.texts.length > 1 && column.texts.length < 0.8 * column.codes.length)
  return HAULS.map((words) => named(shared, words, Infinity)).find(Boolean)
}

/** Whether two columns of small whole numbers mostly agree, as two readings of the same fish do. */
function readAlike(a: Column, b: Column): boolean {
  const pairs = pairsOf(a, b)
  const near = pairs.filter(([x, y]) => Math.abs(x - y) <= Math.max(1, 0.25 * Math.max(x, y))).length
  return pairs.length > 2 && near >= 0.6 * pairs.length && !(together(a, b) < 0.5)
}

function oftenEqual(a: Column, b: Column): boolean {
  const pairs = pairsOf(a, b)
  const equal = pairs.filter(([x, y]) => x === y).length / pairs.length
  return equal > 0.3 && equal < 1 && profileOf(a).distinct > 5 && quantileOf(a, 0.5) < 30
}

/** Two or more readings of each fish's age: by their headers, or by their values where the table has nothing else. */
export function readersIn(columns: Column[]): Column[] {
  const small = columns.filter((column) => {
    const { numeric, whole, distinct } = profileOf(column)
    return (
      numeric > 0.8 &&
      whole &&
      distinct > 1 &&
      !startsAgain(column) &&
      quantileOf(column, 0.9) < 120 &&
      !AGREED.test(wordsIn(column))
    )
  })
  const headed = small.filter((column) => roleOf(column) === 'age' || (READER.test(wordsIn(column)) && !roleOf(column)))
  const bare =
    columns.length <= small.length + 1 &&
    small.length < 8 &&
    !columns.some(roleOf) &&
    small.filter(headerOf).length >= Math.max(2, small.length - 1)
  // Readers go by their initials too. Unlike two measures of size, their columns are often equal.
  const length =
    columns.find((column) => roleOf(column) === 'length') ?? columns.find((column) => roleOf(column) === 'age')
  const unnamed = small.filter((column) => length && isUnexplained(column, columns) && together(column, length) > 0.5)
  const initialled = unnamed.some((a) => unnamed.some((b) => a !== b && oftenEqual(a, b))) ? unnamed : []
  const likely = (bare ? small : headed.length > 1 ? headed : [...headed, ...initialled]).slice(0, 40)
  const alike = likely.filter((a) => likely.some((b) => a !== b && readAlike(a, b)))
  return alike.length > 1 ? alike : []
}

export const isAgreedAge = (column: Column): boolean => AGREED.test(wordsIn(column))

export function assignDescriptions(finder: RoleFinder): void {
  const { roles } = finder
  const finders: Record<(typeof ATTRIBUTE_ROLES)[number], (free: Column[]) => Column | undefined> = {
    maturity: (free) =>
      named(
        free.filter((column) => !SEX.test(wordsIn(column))),
        MATURITY,
        30,
      ),
    sex: sexIn,
    weight: (free) => weightIn(free, roles.length ?? finder.candidates('length').at(0)),
    mesh: (free) =>
      free.filter((column) => MESH.test(wordsIn(column))).length > 2
        ? undefined
        : free.find(
            (column) =>
              MESH.test(wordsIn(column)) && levelsIn(column) <= 40 && mostly(column, (text) => /\d/.test(text)),
          ),
    gear: gearIn,
    haul: haulIn,
  }
  for (const [role, find] of Object.entries(finders) as [keyof typeof finders, (typeof finders)['sex']][]) {
    const column = finder.isOpen(role) ? find(finder.free) : undefined
    if (column) roles[role] = column
  }
  if (roles.weight) addOunces(roles.weight, finder.free)
}

/** Whole pounds beside a column of ounces are only part of the weight. */
function addOunces(pounds: Column, others: Column[]): void {
  const ounces = others.find((column) => /\b(oz|ounces)\b/.test(wordsIn(column)) && quantileOf(column, 0.95) <= 16)
  if (!ounces || weightUnitIn(pounds) !== 'lb' || !profileOf(pounds).whole) return
  const sumAt = (row: number): string => {
    const [lb, oz] = [pounds, ounces].map((column) => parseNumber(textAt(column, row)))
    return lb >= 0 || oz >= 0 ? ((lb || 0) + (oz || 0) / 16).toFixed(4) : ''
  }
  Object.assign(pounds, cellsFrom(pounds.codes.length, sumAt))
}

function weightUnitIn({ name, texts }: Column): WeightUnit | undefined {
  const words = `${wordsOf(name)} ${texts.slice(0, 20).map(suffixOf).join(' ')}`
  if (/\b(kgs?|kilo\w*)\b/.test(words)) return 'kg'
  if (/\b(lbs?|pounds)\b/.test(words)) return 'lb'
  return /\b(g|gr|gm|grs|gram\w*)\b/.test(words) ? 'g' : undefined
}

/** The roles of the attributes, as a data set holds them. */
export function describedBy(
  columns: Roles,
  attributes: Attribute[],
  { given, settled }: Session,
): Pick<Records<string, string>, 'roles' | 'weightUnit'> {
  const kept = (name?: string): boolean => attributes.some((one) => one.name === name)
  const roles: AttributeRoles = {}
  for (const role of [...ATTRIBUTE_ROLES, 'age'] as const)
    if (kept(columns[role]?.name)) roles[role] = columns[role]?.name
  if (settled.readers?.length) roles.readers = settled.readers
  const meshes = attributes.find(({ name }) => name === roles.mesh)
  if (meshes) meshes.numbers = meshSizesOf(meshes)
  return { roles, weightUnit: given.weightUnit ?? (columns.weight && weightUnitIn(columns.weight)) }
}

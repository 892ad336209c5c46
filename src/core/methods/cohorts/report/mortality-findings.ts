/** What Z rests on: large fish being caught, and each haul standing for its catch. */
import { doubt, type Finding, note } from '../../../findings'
import { formatP, formatShort, significant } from '../../../format'
import { chiSquareP } from '../../../numerics/distributions'
import type { Analysis } from '../analysis'
import { mayUnderstateZ } from '../fit/uncertainty'
import { LINF, valuesOf } from '../model/parameters'
import { totalMortality } from '../quantities'

/** Lengths show a dome only faintly, and it can double Z, so weak evidence counts if the dome does lower Z. */
const DOME_P = { lowering: 0.05, any: 0.0025 }
/** A change in Z that is worth telling of. */
const MATTERS = 0.1

const REMEDY = { label: 'Fit dome-shaped selection', options: { dome: true } }
const EFFECT = 'L∞ is too low, and K and Z too high'

/** Lengths can hardly tell large fish that escape from large fish that are not there, so the user must say. */
function levelSelection({ problem, plan, input, variants, values }: Analysis): Finding[] {
  if (problem.form.dome || plan.chosen.dome === false) return []
  const domed = variants?.find(({ feature }) => feature === 'dome')
  const own = domed ? valuesOf(domed.fit.raw, domed.form) : values
  const rival =
    totalMortality(own) < (1 - MATTERS) * totalMortality(values) &&
    `gives Z ${formatShort(significant(totalMortality(own), 2))} and L∞ ${formatShort(significant(own[LINF] * input.survey.scale, 3))} ${input.lengths.unit}`
  // Level selection is the limit of a dome, so the test is one-sided.
  const p = domed && domed.gain > 0 ? chiSquareP(domed.gain, domed.more) / 2 : 1
  if (p < (rival ? DOME_P.lowering : DOME_P.any)) {
    const text = `The largest fish fall away faster than steady mortality explains: dome-shaped selection fits better (P ${formatP(p).replace(/^0/, '= 0')})${rival ? `, and ${rival}` : ''}. If they escape the gear or move away, ${EFFECT}. Fit a dome, with M given.`
    return [doubt('level-selection', text, REMEDY)]
  }
  if (input.gillnet) {
    const text = `The gear seems to be a gillnet, which lets the largest fish go, but selection was fitted as level. Then ${EFFECT}. Fit a dome, with L∞ fixed or with aged fish.`
    return [doubt('level-selection', text, REMEDY)]
  }
  const text = `Z rests on the gear taking the largest fish as readily as any, which the samples cannot confirm. If they escape it or move away, ${EFFECT}, Z by up to twice.${rival && domed!.gain > -2 ? ` A dome that fits about as well ${rival}.` : ''}`
  return [note('level-selection', text, REMEDY)]
}

function equalHauls({ problem }: Analysis): Finding[] {
  const text = `About as many fish were measured from every haul, and the hauls differ. If their catches differed in size, Z may be too low by about a tenth, and its interval is wider for that. Raise the counts to each haul’s catch if you can.`
  return mayUnderstateZ(problem) ? [note('equal-hauls', text)] : []
}

export function mortalityFindings(analysis: Analysis): Finding[] {
  return [...levelSelection(analysis), ...(analysis.problem.form.fixed.Z === undefined ? equalHauls(analysis) : [])]
}

/** Findings about what the user gave, or did not give. */
import { spanFindings } from '../../../analysis/sampling-span'
import { doubt, type Finding, note } from '../../../findings'
import { formatNumber, formatShort, listOf, significant } from '../../../format'
import type { Growth } from '../../../growth/growth'
import { median } from '../../../numerics/descriptive'
import { meanAt } from '../fit/model'
import { givesGrowth } from '../history'
import type { ModalResult } from '../result'
import { isAged, type Region } from '../year-types'

/** A curve contradicts the modes when it has fish grow this many times more, or less, than the modes are apart. */
const CONTRADICTS = 1.8

export function curveFindings(regions: Region[], curve: Growth): Finding[] {
  const ratios = regions.flatMap(({ years }) =>
    years.flatMap(({ groups, fit }) =>
      fit.gaps.flatMap(({ length, withinCohort }, j) => {
        if (withinCohort || !givesGrowth(groups[j]) || !givesGrowth(groups[j + 1])) return []
        return Math.max(0, curve.increment(meanAt(groups[j].line, groups[j].centre), 1)) / length
      }),
    ),
  )
  const ratio = median(ratios)
  if (!(ratio > CONTRADICTS || ratio < 1 / CONTRADICTS)) return []
  const text = `A year's growth on the curve given is ${formatShort(significant(ratio, 2))} times the distance between the modes, so the ages that it gives them are doubtful. Check the curve and its unit, or do without it.`
  const options = { growth: null, linf: null, k: null, t0: null }
  return [doubt('contradicts-data', text, { label: 'Do without the curve', options })]
}

function sizeFindings({ measured, counts, years }: ModalResult): Finding[] {
  if (measured) return []
  const unit = median(years.map(({ fit }) => fit.dispersion))
  const worth =
    counts === 'raised' ? ` (about ${unit > 10 ? formatNumber(unit, 0) : formatShort(unit)} to one measured fish)` : ''
  const text = `These are ${counts === 'raised' ? 'raised numbers' : 'proportions'}, not counts of measured fish. Standard errors and the number of groups are judged from the smoothness of the histograms${worth}, a rough guide, and there is no AIC. Give a table of boats, a weighting column or the effective sample size.`
  return [note('no-sample-size', text)]
}

function ageFindings({ regions }: ModalResult): Finding[] {
  const guessed = regions.filter(({ agesGuessed }) => agesGuessed)
  const ages = listOf(guessed.map(({ name, firstAge }) => `${firstAge}${name && ` in ${name}`}`))
  const text = `The youngest group is taken to be age ${ages}, which lengths alone cannot prove. Give its age, or a growth curve with t₀.`
  if (!guessed.some(({ mayBeOlder }) => mayBeOlder)) return guessed.length > 0 ? [note('ages-assumed', text)] : []
  const older =
    'Its fish are long enough to have been born months before the birthday, and every age would then be one more.'
  const remedy = regions.length === 1 ? { label: 'The youngest are age 1', options: { firstAge: 1 } } : undefined
  return [doubt('ages-assumed', `${text} ${older}`, remedy)]
}

/** Clear modes give lengths at age from one season's survey. Dates within a few days may have been misread. */
function timeFindings({ dated, years }: ModalResult): Finding[] {
  const times = dated ? years.filter(isAged).flatMap(({ season }) => season.times) : []
  return spanFindings(times, 'the groups are taken to be a year apart').map((finding) =>
    finding.code === 'one-season' ? { ...finding, level: 'note' } : finding,
  )
}

export const inputFindings = (result: ModalResult): Finding[] =>
  [sizeFindings, timeFindings, ageFindings].flatMap((findings) => findings(result))

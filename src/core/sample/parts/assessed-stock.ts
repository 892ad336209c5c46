/** One whole stock, with the analyses that an assessment makes of it. */
import type { RawValues } from '../../analysis/option-types'
import { stepId } from '../../assess/assess'
import type { SampleAnalysis, SamplePart } from '../part'
import { wholeStockCsv } from '../whole-stock'

const [STOCK, DATA] = ['bream', 'bream-landings']
const answers = { maxAge: 10 }

const step = (method: string, name: string, options: RawValues = {}, data = [DATA]): SampleAnalysis => ({
  ...{ id: stepId(STOCK, name), name },
  ...{ method, data, options },
})

export function part(): SamplePart {
  const weight = step('length-weight', 'Length–weight')
  const maturity = step('maturity', 'Maturity', { by: 'Sex', handOn: 'F' })
  const natural = step('natural-mortality', 'Natural mortality', answers, [])
  const cohorts = step('cohorts', 'Cohort model', { naturalMortality: natural.id })
  const life = { growth: cohorts.id, naturalMortality: natural.id, maturity: maturity.id }
  const eggs = { ...life, lengthWeight: weight.id }
  const analyses = [
    weight,
    maturity,
    step('age-readers', 'Agreement of age readers'),
    natural,
    step('length-at-age', 'Growth from ages'),
    cohorts,
    step('catch-curve', 'Catch curve from lengths', { growth: cohorts.id }),
    step(
      'per-recruit',
      'Spawning potential from cohorts',
      { ...eggs, selection: cohorts.id, mortality: cohorts.id },
      [],
    ),
    step('lbspr', 'Spawning potential', eggs),
    step('length-indicators', 'Length indicators', life),
  ]
  return {
    order: 0,
    data: [
      {
        id: DATA,
        name: 'Bream landings (simulated)',
        kind: 'lengths',
        note: 'Simulated: L∞ 48 cm, K 0.4, M 0.55 and F 0.6, with half selected at 17 cm and half mature at 27 cm. Five fish of each haul are weighed, staged and aged twice.',
        fileName: 'simulated-bream.csv',
        text: wholeStockCsv(),
        settings: { map: { age: 'Age (years)', weight: 'Weight (g)' } },
      },
    ],
    analyses,
    stock: { id: STOCK, name: 'Bream (simulated)', data: [DATA], analyses: analyses.map(({ id }) => id), answers },
  }
}

import { existsSync, writeFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { wholeStockCsv } from '../../src/core/sample/whole-stock'
import { commandLine } from './yearclass'

const { at, json, refusal } = commandLine()
writeFileSync(at('bream.csv'), wholeStockCsv({ years: 1, sampledAHaul: 0 }))

it('writes a report and a project whose analyses can be fitted again', () => {
  const { estimates, verdict, analyses, files } = json(
    'assess bream.csv --l50 27 --l95 32 --mk 1.4 --out out --workers 1',
  )
  expect(estimates.K).toMatchObject({ value: expect.closeTo(0.4, 0), analysis: 'Cohort model' })
  expect(estimates.L50).toMatchObject({ value: 27, analysis: null })
  expect(estimates.M.value).toBeCloseTo(1.4 * estimates.K.value, 9)
  expect(verdict).not.toBe('unsupported')
  const status = analyses.find(({ result }) => result.method === 'per-recruit').result
  expect(status.estimates.SPR.value).toBe(estimates.SPR.value)
  expect(files.filter((name) => existsSync(at('out', name)))).toEqual(['bream.pdf', 'bream.docx', 'bream.yearclass'])
  const again = json('fit catch-curve out/bream.yearclass --growth', 'Cohort model')
  expect(again.estimates.Z).toEqual(analyses.find(({ result }) => result.method === 'catch-curve').result.estimates.Z)
  expect(refusal('assess bream.csv --out out')).toMatch(/already holds.*--force/s)
})

it('names the flag of an answer that it cannot use', () => {
  expect(refusal('assess bream.csv --linf 50')).toMatch(/go together.*--k/s)
})

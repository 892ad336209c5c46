import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { beforeAll, describe, expect, it } from 'vitest'
import { packProject } from '../../src/core/project/file'
import { openPath, savedPath } from '../unit/project/saved'
import { commandLine } from './yearclass'

const { at, run, json, refusal } = commandLine()
const CURVE = 'fit catch-curve lengths.csv --from 14 --to 24'
const TYPED = `${CURVE} --linf 30 --k 0.7`
let typed

beforeAll(() => {
  const project = openPath(savedPath(1))
  const [lengths, tags] = project.data.map(({ sources }) => project.files[sources[0].file])
  writeFileSync(at('lengths.csv'), lengths)
  writeFileSync(at('tags.csv'), tags)
  const [header, ...rows] = new TextDecoder().decode(lengths).trim().split('\n')
  for (const year of ['2022', '2023'])
    writeFileSync(at(`${year}.csv`), [header, ...rows.filter((row) => row.startsWith(year))].join('\n'))
  writeFileSync(at('dates.csv'), 'date,length\n01/02/2020,10\n03/04/2020,12\n')
  copyFileSync(savedPath(1), at('saved.yearclass'))
  project.analyses[1].options.k = { from: 1.4, to: 1.4 }
  writeFileSync(at('stale.yearclass'), packProject(project))
  typed = json(TYPED)
})

it('lists its commands, its methods and their options', () => {
  expect(run('--help').stdout).toMatch(/inspect.*fit.*run.*demo.*open/s)
  expect(json('methods')).toContainEqual(expect.objectContaining({ id: 'catch-curve' }))
  expect(run('fit catch-curve --help').stdout).toMatch(/--linf <number>.*--map.*--seed.*Pauly/s)
})

it('inspects a file, or a part of it', () => {
  const whole = { kind: 'lengths', statistics: { fish: 7200, samples: 24 }, warnings: [] }
  expect(json('inspect lengths.csv')).toMatchObject(whole)
  const part = json('inspect lengths.csv --years 2023 --where Month=1 --where Month=2')
  expect(part.statistics).toMatchObject({ fish: 600, samples: 2 })
  expect(run('inspect tags.csv --exclude-rows 3').stdout).toMatch(/tag returns.*Fish +89.*Excluded/s)
})

describe('a fit', () => {
  it('is one JSON value', () => {
    expect(typed).toMatchObject({ method: 'catch-curve', converged: true, run: { seed: 1 } })
    expect(typed.estimates.Z).toMatchObject({ value: expect.any(Number), se: expect.any(Number), unit: '1/year' })
    // The lengths were simulated with Z = 1.4.
    expect(typed.estimates.Z.lower).toBeLessThan(1.4)
    expect(typed.estimates.Z.upper).toBeGreaterThan(1.4)
    expect(typed.tables.points.length).toBeGreaterThan(10)
  })

  it('prints readable tables, and notes an option that has no effect', () => {
    const { stdout, stderr } = run(`${TYPED} --m-from pauly --temperature 20 --m 1`)
    expect(stdout).toMatch(/Z \(1\/year\) +1\.\d+ .*seed 1/s)
    expect(stderr).toContain('--m has an effect only with --m-from typed')
  })

  it('is the same from several files or a project', () => {
    for (const data of ['2022.csv 2023.csv', 'saved.yearclass'])
      expect(json(TYPED.replace('lengths.csv', data)).estimates).toEqual(typed.estimates)
  })

  it('depends on the seed, and not on the number of threads', () => {
    const fit = (more) => json(`fit powell-wetherall lengths.csv --from 14 --to 24 ${more}`).estimates
    const alone = fit('--workers 1')
    expect(fit('--workers 3')).toEqual(alone)
    expect(fit('--seed 2')).not.toEqual(alone)
  })

  it('takes growth from the saved output of another', () => {
    const { stdout } = run('fit elefan 2022.csv --where Month=3 --where Month=9 --linf 30 --k 0.7 --bootstrap 0 --json')
    writeFileSync(at('growth.json'), Buffer.from(`\uFEFF${stdout}`, 'utf16le'))
    expect(json(`${CURVE} --growth growth.json`).estimates.Z.value).toBeCloseTo(typed.estimates.Z.value, 10)
  })

  it.each(['doubtful', 'unsupported'])('is no better than a saved fit that is %s', (verdict) => {
    const saved = JSON.parse(readFileSync(at('growth.json'), 'utf16le').slice(1))
    writeFileSync(at('weak.json'), JSON.stringify({ ...saved, verdict }))
    expect(json(`${CURVE} --growth weak.json`)).toMatchObject({
      verdict,
      findings: expect.arrayContaining([expect.objectContaining({ code: `input-${verdict}` })]),
    })
    const { stdout } = run(`${CURVE} --growth weak.json`)
    expect(stdout).toMatch(new RegExp(`Verdict: ${verdict}.*weak.json.*Z \\(1/year\\)`, 's'))
    expect(stdout.includes('not to be quoted')).toBe(verdict === 'unsupported')
  })

  it('refits a stale analysis of a project before taking growth from it', () => {
    const { Z } = json('fit catch-curve stale.yearclass --from 14 --to 24 --growth growth').estimates
    expect(Z.value).toBeCloseTo(2 * typed.estimates.Z.value, 10)
  })
})

it.each([
  ['fit guesswork lengths.csv', /no method "guesswork".*catch-curve/],
  ['fit elefan tags.csv', /needs length samples.*tags.csv holds tag returns/],
  ['fit elefan missing.csv', /missing.csv.*no such file/],
  [`${TYPED} --k fast`, /K must be a number, not "fast".*--k/],
  [`${TYPED} --lnif 3`, /unknown option '--lnif'/],
  [`${TYPED} --years 1990`, /2022 to 2023.*--years/],
  [`${TYPED} --dpi 300`, /Add --out/],
  [`${CURVE} --growth tags.csv`, /not a saved fit.*--growth/],
  ['inspect dates.csv', /--date-order dmy.*--date-order mdy/s],
  ['inspect lengths.csv tags.csv', /files of one kind/],
])('refuses: %s', (words, message) => expect(refusal(words)).toMatch(message))

describe('the files of a fit', () => {
  it('are its tables and figures, and are replaced only on request', () => {
    const command = `${TYPED} --out one/two --format svg --width-mm 85`
    expect(run(command).status).toBe(0)
    expect(readFileSync(at('one/two/estimates.csv'), 'utf8')).toContain(String(typed.estimates.Z.value).slice(0, 12))
    expect(readFileSync(at('one/two/catch-curve.svg'), 'utf8')).toContain('width="85mm"')
    writeFileSync(at('one/two/result.json'), 'mine')
    expect(refusal(command)).toMatch(/already holds result.json.*--force/)
    expect(readFileSync(at('one/two/result.json'), 'utf8')).toBe('mine')
    expect(run(`${command} --force`).status).toBe(0)
    expect(JSON.parse(readFileSync(at('one/two/result.json'))).estimates).toEqual(typed.estimates)
  })

  it('keep labels such as 1-2 from Excel’s dates only on request', () => {
    const [header, ...rows] = readFileSync(at('tags.csv'), 'utf8').trim().split(/\r?\n/)
    const zoned = rows.map((row, i) => `${row},${i % 2 ? '1-2' : '3-4'}`)
    writeFileSync(at('zones.csv'), [`${header},zone`, ...zoned].join('\n'))
    const tables = (folder, ...flags) => {
      const { status, stderr } = run(`fit growth-rates zones.csv --by zone --format svg --out ${folder}`, ...flags)
      expect(status, stderr).toBe(0)
      const names = readdirSync(at(folder)).filter((name) => name.endsWith('.csv'))
      return names.map((name) => readFileSync(at(folder, name), 'utf8')).join('')
    }
    const [plain, forExcel] = [tables('plain'), tables('excel', '--excel-csv')]
    expect(forExcel).toContain('"=""1-2"""')
    expect(forExcel.replace(/"=""([^"]+)"""/g, '$1')).toBe(plain)
  })

  it('are not written at all when one cannot be', () => {
    mkdirSync(at('blocked/points.csv'), { recursive: true })
    expect(refusal(`${TYPED} --out blocked --format svg --force`)).toMatch(/points.csv cannot be written/)
    expect(readdirSync(at('blocked'))).toEqual(['points.csv'])
    expect(refusal(`${TYPED} --out tags.csv/inside`)).toMatch(/is a file.*--out/)
    expect(refusal(`${TYPED} --out small --width-mm 2`)).toMatch(/cannot be 2 mm.*--width-mm/)
    expect(existsSync(at('small'))).toBe(false)
  })
})

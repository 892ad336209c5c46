import { strFromU8, unzipSync } from 'fflate'
import { beforeAll, describe, expect, it } from 'vitest'
import { spawnHere, withWork } from '../../../src/cli/threads'
import { assess, heldBy } from '../../../src/core/assess/assess'
import { chosenOf } from '../../../src/core/assess/chosen'
import { figuresOf, statusFigure } from '../../../src/core/assess/figures'
import { pictureOf } from '../../../src/core/assess/picture'
import { isLowButOpen } from '../../../src/core/assess/quantities'
import { checkAnswers, questionsOf } from '../../../src/core/assess/questions'
import { sentencesOf } from '../../../src/core/assess/sentences'
import { subjectsOf } from '../../../src/core/assess/subjects'
import { Cancelled } from '../../../src/core/errors'
import { hashBytes } from '../../../src/core/hash'
import { packProject, unpackProject } from '../../../src/core/project/file'
import { isCurrent } from '../../../src/core/project/inputs'
import { part } from '../../../src/core/sample/parts/assessed-stock'
import { WHOLE_STOCK, wholeStockCsv } from '../../../src/core/sample/whole-stock'

function projectOf(texts) {
  const sets = Object.entries(texts).map(([id, text]) => ({ id, bytes: new TextEncoder().encode(text) }))
  const source = ({ id, bytes }) => ({ file: hashBytes(bytes), name: `${id}.csv`, settings: {} })
  return {
    files: Object.fromEntries(sets.map(({ bytes }) => [hashBytes(bytes), bytes])),
    data: sets.map((one) => ({ id: one.id, name: one.id, kind: 'lengths', sources: [source(one)], selection: {} })),
    analyses: [],
  }
}

function using(project, use) {
  const shared = (work) => (Object.entries(project.files).forEach((file) => work.share(...file)), use(work))
  return withWork(1, shared, spawnHere)
}

const stockOf = (project, answers) => ({ id: 'bream', name: 'Bream', data: project.data.map(({ id }) => id), answers })
const assessed = (project, answers = {}) => using(project, (work) => assess(work, project, stockOf(project, answers)))
const pictured = (project) => pictureOf(project, subjectsOf(project)[0])
const codesOf = ({ findings }) => findings.map(({ code }) => code)
const reportOf = (project, format, subject = 'bream') =>
  using(
    project,
    async (work) =>
      (await work.start('report', { project, title: 'Bream', format, subject: subject || undefined }).done).bytes,
  )
const htmlOf = async (project, subject) => strFromU8(await reportOf(project, 'html', subject))
const withAnalysis = (project, method, change) => ({
  ...project,
  analyses: project.analyses.map((one) => (one.method === method ? { ...one, ...change(one) } : one)),
})
const withOutcome = (project, method, change) =>
  withAnalysis(project, method, ({ result }) => ({ result: { ...result, outcome: { ...result.outcome, ...change } } }))

describe('a whole biological file', () => {
  const sample = part()
  let project
  beforeAll(
    async () =>
      ({ project } = await assessed(projectOf({ [sample.data[0].id]: sample.data[0].text }), sample.stock.answers)),
  )

  it('gets the analyses that the sample project shows, all fitted', () => {
    expect(project.analyses).toMatchObject(sample.analyses)
    expect(project.analyses.every((one) => isCurrent(project, one))).toBe(true)
  })

  it('recovers the simulated stock', () => {
    const { estimates, verdict, chosen } = pictured(project)
    const truth = { ...WHOLE_STOCK, Z: WHOLE_STOCK.M + WHOLE_STOCK.F, FM: WHOLE_STOCK.F / WHOLE_STOCK.M }
    for (const name of ['Linf', 'K', 'Z', 'M', 'F', 'FM', 'L50', 'SL50', 'b']) {
      expect(estimates[name].lower, name).toBeLessThan(truth[name])
      expect(estimates[name].upper, name).toBeGreaterThan(truth[name])
    }
    expect([verdict, estimates.K.origin]).toEqual(['supported', 'Cohort model'])
    expect(chosen.reasons[0]).toMatch(/joins the aged fish/)
    expect(figuresOf(pictured(project)).map(({ id }) => id)).toEqual(['spr', 'growth', 'comparison'])
  })

  it('takes status from the Z and selection that it reports, and the years from LBSPR', () => {
    const picture = pictured(project)
    const { SPR, SPRLatest, FM, F, M } = picture.estimates
    expect([SPR.origin, SPRLatest.origin]).toEqual(['Spawning potential from cohorts', 'Spawning potential'])
    expect(FM.value).toBeCloseTo(F.value / M.value, 6)
    expect(sentencesOf(picture)[0].text).toMatch(/LBSPR.* gives \d+% for all the years and .* for the last alone/)
    expect(statusFigure(picture)[0].caption).toMatch(/by LBSPR/)
    const alone = pictured(withOutcome(project, 'lbspr', { verdict: 'unsupported' }))
    expect([alone.verdict, statusFigure(alone)[0].id]).toEqual(['supported', 'status'])
  })

  it('takes status from LBSPR where that has the better verdict, or the other is a scenario', () => {
    const doubted = pictured(withOutcome(project, 'per-recruit', { verdict: 'doubtful' }))
    expect(doubted.estimates.SPR.origin).toBe('Spawning potential')
    expect(sentencesOf(doubted)[0].text).toMatch(/The last year alone gives/)
    const typed = pictured(project).fitted.map((one) =>
      one.analysis.method === 'per-recruit' ? { ...one, analysis: { ...one.analysis, options: { f: 0.1 } } } : one,
    )
    expect(chosenOf(typed).status.analysis.method).toBe('lbspr')
  })

  it('doubts a status that LBSPR contradicts', () => {
    const estimates = [{ name: 'SPR', label: 'SPR', value: 0.95, lower: 0.9, upper: 0.98 }]
    const picture = pictured(withOutcome(project, 'lbspr', { estimates }))
    expect([picture.verdict, codesOf(picture)[0]]).toEqual(['doubtful', 'methods-disagree'])
  })

  it('says so when a supported method disagrees', () => {
    const estimates = [{ name: 'K', label: 'K', value: 0.8, lower: 0.7, upper: 0.9 }]
    const picture = pictured(withOutcome(project, 'length-at-age', { verdict: 'supported', estimates }))
    expect([picture.verdict, codesOf(picture)[0]]).toEqual(['doubtful', 'methods-disagree'])
  })

  it('doubts a low status whose interval reaches an unfished stock', () => {
    const estimates = [{ name: 'SPR', label: 'SPR', value: 0.22, lower: 0.06, upper: 1 }]
    const picture = pictured(withOutcome(project, 'per-recruit', { estimates }))
    expect([picture.estimates.SPR.verdict, codesOf(picture)[0]]).toEqual(['doubtful', 'status-undetermined'])
    expect(sentencesOf(picture)[0].text).toMatch(/^The data cannot tell this stock from an unfished one/)
  })

  it.each([
    [0.45, 0.5, true],
    [0.35, 0.3, false],
  ])('holds an open SPR of %f against the user’s own target of %f', (value, target, low) => {
    const SPR = { value, upper: 1, from: { analysis: { options: { target } } } }
    expect(isLowButOpen(SPR)).toBe(low)
  })

  it('says what mortality rests on, and doubts the status under a dome', () => {
    const mortalityIn = (picture) => sentencesOf(picture).find(({ topic }) => topic === 'Mortality').text
    expect(mortalityIn(pictured(project))).toMatch(/rests on the gear catching the largest fish/)
    const { estimates } = project.analyses.find(({ method }) => method === 'cohorts').result.outcome
    const domed = pictured(withOutcome(project, 'cohorts', { estimates: [...estimates, { name: 'SR50', value: 40 }] }))
    expect([domed.estimates.SPR.verdict, codesOf(domed)[0]]).toEqual(['doubtful', 'status-under-dome'])
    expect(domed.chosen.status.analysis.method).toBe('lbspr')
    expect(mortalityIn(domed)).toMatch(/miss the largest fish/)
  })

  it('leaves out what is out of date', () => {
    const picture = pictured(withAnalysis(project, 'maturity', () => ({ options: {} })))
    expect([picture.estimates.SPR, picture.unfitted.length]).toEqual([undefined, 4])
  })

  it('names an unsupported result without its numbers', async () => {
    const findings = [{ code: 'at-bound', level: 'fatal', text: 'F/M ran to a bound.' }]
    const failed = { verdict: 'unsupported', findings }
    const html = await htmlOf(withOutcome(withOutcome(project, 'lbspr', failed), 'per-recruit', failed))
    expect(html).toMatch(/Status\.<\/b> The data do not support.*F\/M ran to a bound/s)
    expect(html).not.toMatch(/of the eggs|SPR by year|SPR 0\./)
  })

  it('writes at most ten pages', async () => {
    const pages = strFromU8(await reportOf(project, 'pdf'), true).match(/\/Type \/Page\b/g).length
    expect(pages).toBeGreaterThan(3)
    expect(pages).toBeLessThanOrEqual(10)
  })

  it('keeps notes and the choice of parts, and prints notes as text', async () => {
    const note = '=1+1 <script>x</script>'
    const reportParts = { 'bream-maturity': false, 'bream-spawning-potential/table/years': true }
    const edited = { ...withAnalysis(project, 'cohorts', () => ({ note })), note: 'For the board.', reportParts }
    const opened = unpackProject({ name: 'bream.yearclass', bytes: packProject(edited) })
    const html = await htmlOf(opened)
    expect(html).toContain('=1+1 &lt;script&gt;')
    expect(html).toMatch(/For the board\..*Fish measured in each month.*selection by year/s)
    expect(html).not.toContain('Maturity against length')
    const sheets = Object.values(unzipSync(await reportOf(opened, 'xlsx', '')))
      .map((bytes) => strFromU8(bytes))
      .join('')
    expect(sheets).toContain('=1+1 &lt;script&gt;')
    expect(sheets).not.toContain('<f>')
  })
})

describe('lengths alone', () => {
  const lines = wholeStockCsv({ years: 1, sampledAHaul: 0 })
    .split('\n')
    .map((line) => line.split(',').slice(0, 3))
  const dated = projectOf({ lengths: lines.map((cells) => cells.join(',')).join('\n') })
  const undated = projectOf({ lengths: lines.map((cells) => cells[2]).join('\n') })

  it('goes as far as it can, and says what is missing', async () => {
    const picture = pictured((await assessed(dated)).project)
    expect(Object.keys(picture.estimates)).toEqual(['Linf', 'K', 'Z', 'SL50'])
    expect(sentencesOf(picture)[0].text).toMatch(/not estimated: that needs the length at maturity/)
  })

  it('takes growth as given, and states the M/K that it assumes', async () => {
    const picture = pictured((await assessed(undated, { linf: 48, k: 0.4, l50: 27 })).project)
    const { K, M, SPR } = picture.estimates
    expect([K.origin, M.value, SPR.verdict]).toEqual(['given', expect.closeTo(0.6, 9), 'doubtful'])
    expect(M.upper / M.value).toBeCloseTo(Math.exp(1.96 * Math.sqrt(Math.log(1.25))), 3)
    expect(codesOf(picture)).toContain('mk-assumed')
  })

  it('goes on after a step that fails, and replaces its own analyses the next time', async () => {
    const answers = { linf: 48, k: 0.4, l50: 27, mk: 1.4 }
    const failing = (work) => ({
      start: (name, args) =>
        args.method === 'catch-curve' ? { done: Promise.reject(new Error('No.')) } : work.start(name, args),
    })
    const { project, failures } = await using(undated, (work) =>
      assess(failing(work), undated, stockOf(undated, answers)),
    )
    expect([failures.length, pictured(project).estimates.SPR.value > 0]).toEqual([1, true])
    const again = await assessed(
      withAnalysis(project, 'lbspr', () => ({ note: 'Mine.' })),
      answers,
    )
    expect(again.project.analyses.map(({ id }) => id)).toEqual(project.analyses.map(({ id }) => id))
    expect(again.project.analyses.find(({ method }) => method === 'lbspr').note).toBe('Mine.')
  })

  it('stops when it is cancelled', () => {
    const cancelling = (work) => ({
      start: (name, args) => (name === 'fit' ? { done: Promise.reject(new Cancelled()) } : work.start(name, args)),
    })
    return expect(using(dated, (work) => assess(cancelling(work), dated, stockOf(dated, {})))).rejects.toThrow(
      Cancelled,
    )
  })
})

describe('aged fish alone, of a stock fished down to young ages', () => {
  const [, ...rows] = wholeStockCsv({ years: 2 }).trim().split('\n')
  const aged = rows.map((row) => row.split(',')).filter((cells) => cells[6] !== '')
  const text = ['Date,Length (cm),Age', ...aged.map((cells) => [cells[0], cells[2], cells[6]].join())].join('\n')

  it('takes no M from the oldest, doubts Z, and asks for the lengths of the catch', async () => {
    const given = projectOf({ otoliths: text })
    given.data[0].kind = given.data[0].sources[0].settings.kind = 'ages'
    const picture = pictured((await assessed(given, { l50: 27 })).project)
    expect([picture.estimates.M, picture.estimates.Z.verdict]).toEqual([undefined, 'doubtful'])
    expect(codesOf(picture)).toContain('aged-alone')
    expect(sentencesOf(picture)[0].text).toMatch(/that needs lengths sampled from the catch\.$/)
  })
})

it('asks only for what the data cannot give', async () => {
  const project = projectOf({ bare: 'Species,Length\ncod,31\ncod,42\nhake,28\n', full: wholeStockCsv({ years: 1 }) })
  const asked = async (id) => questionsOf(await using(project, (work) => heldBy(work, project, [id])))
  expect(await asked('bare')).toMatchObject({
    unit: [{}],
    species: [{ column: 'Species', choices: ['cod', 'hake'] }],
    maturity: true,
  })
  expect(await asked('full')).toEqual({ unit: [], species: [], maturity: false })
})

it.each([
  [{ l95: 30 }, /L50/],
  [{ linf: 50 }, /go together/],
  [{ m: 0.3, mk: 1.5 }, /just one/],
])('refuses the answers %j', (answers, message) => expect(() => checkAnswers(answers)).toThrow(message))

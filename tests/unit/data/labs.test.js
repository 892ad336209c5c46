import { expect, test } from 'vitest'
import { AGE_FILES } from './labs/ages'
import { FISH, lines, list } from './labs/catch'
import { COMPOSITION_FILES } from './labs/compositions'
import { LENGTH_FILES } from './labs/lengths'
import { NOTEBOOK_FILES } from './labs/notebooks'
import { ASKED } from './labs/questions'
import { ROW_FILES } from './labs/rows'
import { SURVEY_FILES } from './labs/surveys'
import { TAG_FILES } from './labs/tags'
import { WORKSHEET_FILES } from './labs/worksheets'
import { dataOf, foundIn, read, table } from './support'

// Each file has a name, a text, and what is found: statistics, `roles`, `unit` and the `codes` of findings.
test.each([
  ...LENGTH_FILES,
  ...AGE_FILES,
  ...TAG_FILES,
  ...COMPOSITION_FILES,
  ...SURVEY_FILES,
  ...NOTEBOOK_FILES,
  ...WORKSHEET_FILES,
  ...ROW_FILES,
])('reads %s', (_, text, { codes, ...wanted }) => {
  const { data, settings, problem } = read(text)
  expect(problem).toBeUndefined()
  const close = Object.entries(wanted).map(([key, value]) => [
    key,
    typeof value === 'number' ? expect.closeTo(value, 1.7) : value,
  ])
  // The completed settings are what a project keeps.
  for (const one of [data, dataOf(text, settings)]) expect(foundIn(one)).toMatchObject(Object.fromEntries(close))
  if (codes) expect(foundIn(data).codes).toEqual(codes)
  else expect(data.findings.filter(({ level }) => level !== 'note')).toEqual([])
})

test.each(ASKED)('asks about %s', (_, text, answers) => {
  const { data, problem } = read(text)
  expect(data).toBeUndefined()
  expect(problem.choices?.map(({ value }) => value)).toEqual(answers)
})

test('adds ounces to pounds', () => {
  const { attributes, roles, weightUnit } = dataOf('length,lbs,oz\n30,1,8\n40,3,4\n20,,12\n')
  const { numbers, codes } = attributes.find(({ name }) => name === roles.weight)
  expect([weightUnit, ...Array.from(codes, (code) => numbers[code])]).toEqual(['lb', 1.5, 3.25, 0.75])
})

test('counts every row of a fish when told to', () => {
  const [, text] = SURVEY_FILES.find(([name]) => name === 'a row for each ring')
  const { remedy } = dataOf(text).findings.find(({ code }) => code === 'repeated-fish')
  expect(dataOf(text, remedy.settings).size).toBe(text.split('\n').length - 1)
})

test('refuses a table that has another above it', () => {
  const above = [1, 2, 3, 4, 5, 6].map((row) => `${1990 + row},${7 * row},0.${row},\n`).join('')
  const text = `${above}\nage,length,weight,date\n1,20,80,2019-03-15\n2,30,270,2019-03-15\n`
  expect(read(text).problem.message).toMatch(/several tables/)
  expect(dataOf(text, { headerRow: 8 }).size).toBe(2)
})

test.each([
  'a count among glued headers of the catch',
  'a frequency beside the catch',
  'the size of the catch beside each aged fish',
  'a row for each ring',
  'fish with the number of their class',
  'a record number',
])('reads %s alike, by whichever column it is sorted', (name) => {
  const [, text] = SURVEY_FILES.find(([own]) => own === name)
  const [headers, ...rows] = text.split('\n').map((line) => line.split(','))
  const { fish, meanLength } = foundIn(dataOf(text))
  headers.forEach((_, at) => {
    const sorted = table([headers, ...rows.toSorted((a, b) => a[at] - b[at])])
    expect(foundIn(dataOf(sorted))).toMatchObject({ fish, meanLength: expect.closeTo(meanLength, 6) })
  })
})

test('does not take the fish of a haul for one, when they are sorted by length', () => {
  const rows = FISH.toSorted((a, b) => a.haul - b.haul || a.bin - b.bin)
  expect(dataOf(list('sample_id,length,weight', 'haul,bin,g', rows)).size).toBe(FISH.length)
})

test('reads the plain stretches of a long file as it does the quoted ones', () => {
  const rows = Array.from({ length: 9000 }, (_, i) => {
    const { iso, cm, sex } = FISH[i % FISH.length]
    return i % 500 === 7 ? [] : [iso, i % 9 ? cm : '', ...(i % 4 ? [` ${sex}`, ''] : [])]
  })
  const written = (cell) =>
    dataOf(
      lines(
        'date,length,sex,remark',
        rows.map((cells) => cells.map(cell)),
      ),
    )
  expect(written(String)).toEqual(written((cell) => `"${cell}"`))
})

test('names an empty column of lengths as the cause', () => {
  expect(read('L1,L2,days out\n30,,200\n35,,310').problem.message).toMatch(/"L2" is empty/)
  expect(foundIn(dataOf(list('age,length', 'age,'))).codes).toContain('column-unused')
})

test.each([
  ['a record number', { map: { length: 'LENGTH_CLASS', count: 'RECORD_NUMBER' } }, /does not count/],
  ['several fish in a row', { layout: 'lengthsAcross', map: { date: 'Date' } }, /lengths of single fish/],
  ['a row for each ring', { kind: 'ages', map: { length: 'TL', age: 'Age' } }, /several rows for one fish/],
])('keeps an old project’s misreading of %s, and says so', (name, saved, cause) => {
  const [, text] = SURVEY_FILES.find(([own]) => own === name)
  const data = dataOf(text, { kind: 'lengths', decimal: 'point', asSaved: true, ...saved })
  expect(foundIn(data).fish).toBeGreaterThan(FISH.length)
  expect(data.findings.find(({ code }) => code === 'misread').text).toMatch(cause)
})

test('corrects the date that a row has from its heading', () => {
  const [, text] = NOTEBOOK_FILES.find(([name]) => name === 'dates as headings')
  const column = dataOf(text).headers[0].time
  const corrected = dataOf(text, { corrections: [{ row: 3, column, text: '2018-01-20' }] })
  expect(foundIn(corrected)).toMatchObject({ fish: FISH.length, samples: 13, firstDate: '2018-01-20' })
})

test('reads salmon ages as plain years when told to', () => {
  const [, text] = NOTEBOOK_FILES.find(([name]) => name.includes('salmon'))
  const { remedy } = dataOf(text).findings.find(({ code }) => code === 'salmon-ages')
  expect(foundIn(dataOf(text, remedy.settings)).maxAge).toBe(2.5)
})

test('offers to date by the year where some rows lack a month', () => {
  const text = list(
    'year,month,length',
    'year,month,cm',
    FISH.map((fish) => (fish.no % 10 ? fish : { ...fish, month: '' })),
  )
  const { size, findings } = dataOf(text)
  const byYear = dataOf(text, findings.find(({ code }) => code === 'undated').remedy.settings)
  expect([size, byYear.size, byYear.precision]).toEqual([324, 360, 'year'])
})

// What is known of a table from outside its cells: the names of its file and sheet, merged headers, its format.
import { expect, test } from 'vitest'
import { viewOf } from '../../../src/core/data/view'
import { AGES, BINS, byAge, byYear, FISH, list, N, n, wide, YEARS } from './labs/catch'
import { dataOf, foundIn, read, workbook } from './support'

const rowsOf = (text) => text.split('\n').map((line) => line.split(',').map((cell) => Number(cell) || cell))
const merging =
  (...ranges) =>
  (book) => {
    book.Sheets.A['!merges'] = ranges.map(([r, c, down, across]) => ({
      s: { r, c },
      e: { r: r + down, c: c + across },
    }))
  }

test('dates each sheet by its name, unless told not to', () => {
  const fish = rowsOf(list('length,weight', 'cm,g'))
  const book = workbook({ 'Jul 2019': fish, 'Aug 2019': fish })
  expect(foundIn(dataOf(book)).firstDate).toBe('2019-07')
  expect(foundIn(dataOf(book, { sheet: 'Aug 2019' })).firstDate).toBe('2019-08')
  for (const settings of [{ map: { date: null } }, { asSaved: true }])
    expect(dataOf(book, settings).precision).toBe('none')
})

test.each([
  'From Ricker et al. 1975',
  'Exported 2023-05-01',
  'March 2018 to May 2019',
  'Bream, n = 2000',
  'The 2015 year class',
])('takes no date from "%s"', (title) =>
  expect(dataOf(`${title}\n${list('length,weight', 'cm,g')}`).precision).toBe('none'),
)

test('joins headers that are merged over two rows', () => {
  const rows = [
    ['No.', 'Longitud (cm)', '', 'Peso'],
    ['', 'Total', 'Furcal', ''],
    ...FISH.map(({ no, cm, g }) => [no, cm, 0.9 * cm, g]),
  ]
  const { problem } = read(workbook({ A: rows }, 'xlsx', merging([0, 0, 1, 0], [0, 1, 0, 1], [0, 3, 1, 0])))
  expect(problem.choices.map(({ label }) => label)).toEqual(['Longitud (cm) Total', 'Longitud (cm) Furcal'])
})

test('reads a key whose Roman ages stand under a merged word', () => {
  const roman = ['I', 'II', 'III', 'IV', 'V', 'VI', 'VII', 'VIII', 'IX']
  const body = BINS.map((bin) => [`${bin}-${bin + 1.9}`, ...AGES.map((age) => n({ bin, age }))])
  const book = workbook(
    { A: [['Length', 'Age groups'], ['', ...roman], ...body] },
    'xlsx',
    merging([0, 0, 1, 0], [0, 1, 0, 8]),
  )
  expect(foundIn(dataOf(book))).toMatchObject({ kind: 'ages', fish: N, maxAge: 9 })
})

test('lets the name of the file say what bare numbers are', () => {
  const text = wide('year', byYear, byAge, (age) => age + 2)
  expect(read(text).problem.setting).toBe('kind')
  expect(read(text, {}, 'California_halibut.csv').problem.setting).toBe('kind')
  expect(dataOf(text, {}, 'catage.csv').kind).toBe('numbersAtAge')
  expect(dataOf(text, {}, 'lengthcomp.csv').kind).toBe('lengths')
})

test('knows a code page by the headers that it makes words of', () => {
  // 体長 and 年 in Shift JIS.
  const [length, year] = ['\x91\xcc\x92\xb7', '\x94N']
  const bytes = Buffer.from(`${length},2012${year},2013${year}\n10,1,2\n11,3,4\n12,2,2\n`, 'latin1')
  expect(foundIn(dataOf(bytes))).toMatchObject({ fish: 14, samples: 2 })
})

test('asks which fleet of a Lowestoft tuning file to read', () => {
  const fleet = (name, times) =>
    `${name}\n2018 2020\n1 1 0.5 0.75\n1 9\n${YEARS.map((year) => [7, ...AGES.map((age) => times * n({ year, age }))].join('\t')).join('\n')}`
  const text = `Plaice\n102\n${fleet('UK BTS', 1)}\n${fleet('FR GFS', 2)}\n`
  expect(read(text).problem.choices.map(({ value }) => value)).toEqual(['UK BTS', 'FR GFS'])
  const { settings, data, preview } = read(text, { sheet: 'FR GFS' })
  for (const one of [data, dataOf(text, settings)])
    expect(foundIn(one)).toMatchObject({ kind: 'numbersAtAge', fish: 2 * N })
  expect([preview.rows[0].row, preview.sheets.length]).toEqual([14, 2])
})

test('doubts a count that most single fish lack', () => {
  const rows = FISH.map((fish, i) => ({ ...fish, count: i % 4 ? '' : 1 }))
  expect(dataOf(list('length,count', 'cm,count', rows)).findings).toMatchObject([{ code: 'left-out', level: 'doubt' }])
})

test('offers no cell of stacked blocks for correction, since a row has several', () => {
  const rows = FISH.slice(0, 40).map((fish, i) => [fish.cm, fish.sex, FISH[40 + i].cm, FISH[40 + i].sex].join())
  const data = dataOf(['length,sex,length,sex', ...rows].join('\n'))
  expect([data.size, data.roles.sex]).toEqual([80, 'sex'])
  expect(viewOf(data, {}).columns.filter(({ header }) => header)).toEqual([])
})

test('dates no fish by the year of its recruitment', () => {
  const rows = FISH.map((fish) => ({ ...fish, born: 2012 - fish.age }))
  expect(dataOf(list('length,age,Recruit yr', 'cm,age,born', rows)).precision).toBe('none')
})

test('does not stack blocks whose columns the user has named', () => {
  const rows = FISH.slice(0, 40).map((fish, i) => [fish.cm, fish.sex, FISH[40 + i].cm, FISH[40 + i].sex].join())
  expect(dataOf(['length,sex,length,sex', ...rows].join('\n'), { map: { length: 'length (2)' } }).size).toBe(40)
})

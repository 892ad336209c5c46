import { describe, expect, test } from 'vitest'
import { contentOf, dataOf, read, workbook, warningsOf } from './support'

const file = (text) => (typeof text === 'string' ? text.replaceAll(' / ', '\n') : text)

describe('an ambiguous file is a question, and each answer reads it', () => {
  test.each([
    ['day or month first', 'date,length / 03/04/2001,20 / 05/04/2001,21', 'dateOrder', ['dmy', 'mdy']],
    ['orders mixed', 'date,length / 23/04/2001,20 / 04/23/2001,21 / 03/04/2001,21', 'dateOrder', ['dmy', 'mdy']],
    ['year first or last', 'date,length / 16/03/21,20 / 16/04/25,21 / 16/05/02,21', 'dateOrder', ['dmy', 'ymd']],
    ['a point among whole counts', 'length,n / 10,12 / 11,3.098 / 12,40', 'decimal', ['point', 'comma']],
    ['thousands against decimal commas', 'length;n / 10,5;12 / 11,5;3,098 / 12,5;40', 'decimal', ['point', 'comma']],
    ['two lengths', 'FL,TL / 20,22 / 21,23', 'map', ['length=FL', 'length=TL']],
    ['unknown headers', 'a,b / 20,22 / 25,3', 'map', ['length=a', 'length=b']],
    ['unnamed counts', 'length,a,gear / 10,4,x / 11,9,x / 12,3,x / 13,1,x', 'map', ['count=a', 'count=']],
    ['a catch beside single fish', 'catch,length / 310,21 / 310,25 / 85,21', 'map', ['count=catch', 'count=']],
    [
      'a sample size on every row',
      'date,length,n measured / 2001-03-20,20,3 / 2001-03-20,21,3 / 2001-03-20,25,3 / 2001-03-21,21,2 / 2001-03-21,29,2',
      'map',
      ['count=n measured', 'count='],
    ],
    [
      'one length a year',
      'year,length,n / 2001,45.23,50 / 2002,44.1,70 / 2003,47.87,20 / 2004,43.2,90',
      'kind',
      ['meanLengths', 'lengths', 'table'],
    ],
    ['two readings of age', 'age1,age2,length / 2,2,30 / 3,4,35', 'map', ['age=age1', 'age=age2']],
    ['an empty column of counts', 'length,count / 10, / 11,', 'map', ['count=']],
    [
      'days or months at liberty',
      'L1,L2,dt / 30,31,14 / 35,38,60',
      'libertyUnit',
      ['days', 'weeks', 'months', 'years'],
    ],
    ['row numbers or lengths', ',2001,2002 / 1,21,30 / 2,21,22 / 3,25,24', 'layout', ['datesAcross', 'rawColumns']],
    ['counts without lengths', '2001,2002 / 0,30 / 21,0 / 25,24', 'layout', ['rawColumns']],
  ])('%s', (_, text, setting, values) => {
    const { problem, preview } = read(file(text))
    expect(problem).toMatchObject({ setting, choices: values.map((value) => ({ value })) })
    expect(preview.rows.length).toBeGreaterThan(0)
    for (const value of values) {
      const [role, column] = value.split('=')
      expect(dataOf(file(text), { [setting]: setting === 'map' ? { [role]: column } : value }).size).toBeGreaterThan(0)
    }
  })
})

test.each([
  ['nothing', '', /nothing in it/],
  ['headers alone', 'length,count', /no rows of data/],
  ['an image', Uint8Array.from({ length: 400 }, (_, i) => (i * 37) % 256), /not a text file/],
  ['half a workbook', workbook({ A: [['length'], [20]] }).subarray(0, 900), /damaged/],
  ['an open quotation', 'length,note / 20,a / 21,"b / 22,c / 23,d', /row 3 is never closed/],
  ['unquoted decimal commas', 'year,length,n / 2001,12,3 / 2001,12,5,3', /Row 3 has more cells/],
  ['a blank among dates', 'length,2001-03-20,,2001-05-20 / 10,1,2,4 / 11,3,1,1', /Column 3 has numbers but no header/],
  ['an impossible date', 'length,2001-01-20,2001-02-30,2001-05-20 / 10,1,2,4 / 11,3,1,1', /"2001-02-30" is not a date/],
  ['months without a year', 'length,Mar,Apr / 10,1,2 / 11,3,1', /"Mar" has no year/],
  [
    'months that run into another year',
    'Season 2001 / length,Nov,Dec,Jan / 10,1,2,3 / 12,3,4,7',
    /run on from "Dec" to "Jan"/,
  ],
  ['a second table', 'length,2001,2002 / 10,1,2 / 11,3,1 /  / length,2003,2004 / 10,5,5', /second table .* row 5/],
  ['a second table without a corner', ',2001,2002 / 10,1,2 / 11,3,1 /  / ,2003,2004 / 10,5,5', /second table .* row 5/],
  ['tables side by side', 'length,2001,,length,2002 / 10,1,,12,2 / 11,3,,13,1', /side by side/],
  [
    'lists side by side',
    'date,length,date,length / 2001-03-20,10,2001-04-20,12 / 2001-03-20,11,2001-04-20,13',
    /side by side/,
  ],
  ['overlapping classes', 'length,n / 10-14,1 / 12-16,2', /row 3.* overlaps/],
  ['a width that splits classes', 'length,n / 10,1 / 12,2 / 14,1', /would split/, { classWidth: 3 }],
  ['an unknown column', 'length / 20', /no column "FL"/, { map: { length: 'FL' } }],
  ['an unknown sheet', workbook({ A: [['length'], [20]] }), /no sheet "B"/, { sheet: 'B' }],
  ['an order that does not fit', 'date,length / 04/23/2001,20', /not a date in the order/, { dateOrder: 'dmy' }],
])('%s is refused by name', (_, text, message, settings) => {
  const { data, problem } = read(file(text), settings)
  expect(data).toBeUndefined()
  expect(problem.message).toMatch(message)
  expect(problem.message).toMatch(/^fish\.csv: /)
})

test.each([
  ['a wrong total', 'length,n / 10,3 / 11,4 / Total,9', /adds up to 7/],
  ['proportions', 'length,n / 10,0.435 / 11,0.565', /proportions/],
  ['percentages', 'length,% / 10,40 / 11,60', /proportions/],
  ['raised numbers', 'length,n / 10,43.5 / 11,565', /raised/],
  ['a stray length', 'length / 20 / 21 / 22 / 23 / 24 / 25 / 250', /250 in row 8/],
  ['a class turned into a date', 'length,n / 8-10,3 / 12-Oct,4 / 12-14,2', /"12-Oct" is 10-12/],
  ['dotted dates', 'date,length / 03.04.2001,20', /as is usual with dots/],
  ['serials', 'date,length / 36951,20', /count from 1900/],
  ['a unit overruled', 'length (mm) / 200', /not converted/, { unit: 'cm' }],
  ['a date twice', 'length,X15.01.2019,X15.02.2019,X15.02.2019.1 / 1,1,2,3 / 2,0,1,5', /added together/],
  ['species', 'species,length / cod,20 / hake,30', /several species/],
  ['other sheets', workbook({ A: [['length'], [20]], B: [['length'], [30]] }), /also has "B"/],
  [
    'dates half converted by a spreadsheet',
    workbook({
      A: [
        ['date', 'length'],
        ...[36_951, 36_983, 37_015].map((v) => [{ t: 'n', v, z: 'm/d/yy' }, 20]),
        ...[13, 14, 15].map((day) => [`${day}/03/2001`, 20]),
      ],
    }),
    /swapped/,
  ],
])('%s is warned of', (_, text, warning, settings) =>
  expect(warningsOf(dataOf(file(text), settings)).join('\n')).toMatch(warning),
)

test('0,435 is never 435, and "3,098" among whole counts is never 3.098', () => {
  expect(contentOf(dataOf(file('length,n / 10,"0,435" / 11,"1,250" / 12,3')))).toEqual({
    'undated 10': 0.435,
    'undated 11': 1.25,
    'undated 12': 3,
  })
  for (const separator of [',', ';', '\t'])
    expect(contentOf(dataOf(file('length|n / 10|"3,098" / 11|12').replaceAll('|', separator)))).toEqual({
      'undated 10': 3098,
      'undated 11': 12,
    })
})

test('a number in a workbook is never taken for thousands', () => {
  expect(
    contentOf(
      dataOf(
        workbook({
          A: [
            ['length', 'n'],
            ['10,5', 3.098],
            ['11,5', 12],
          ],
        }),
      ),
    ),
  ).toEqual({ 'undated 10.5': 3.098, 'undated 11.5': 12 })
})

test('a column of months settles the order of dates', () => {
  expect(contentOf(dataOf(file('date,month,length / 03/04/2001,3,20')))).toEqual({ '2001-3-4 20': 1 })
})

test('text that looks like code stays text', () => {
  const { attributes } = dataOf(file('length,__proto__,constructor / 20,=1+1,<b>x</b>'))
  expect(attributes.map(({ name, levels }) => [name, ...levels])).toEqual([
    ['__proto__', '=1+1'],
    ['constructor', '<b>x</b>'],
  ])
})

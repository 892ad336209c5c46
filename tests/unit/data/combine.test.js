import { describe, expect, test } from 'vitest'
import { combine } from '../../../src/core/data/combine'
import { settingsForNextFile } from '../../../src/core/data/import/settings'
import { samplesOf } from '../../../src/core/data/samples'
import { select } from '../../../src/core/data/select'
import { inUnit } from '../../../src/core/data/units'
import { rowsOf, viewOf } from '../../../src/core/data/view'
import { contentOf, dataOf, read, statisticsOf, warningsOf } from './support'

const file = (text) => text.replaceAll(' / ', '\n')
const joined = (...texts) => combine(texts.map((text, at) => dataOf(file(text), {}, 'abc'[at])))
const fish = (date, lengths) => lengths.map((length) => ` / ${date},${length}`).join('')
const MARCH = [21, 25, 22, 30, 21, 27, 24, 26, 23, 29]

describe('adding a file', () => {
  test('joins classes, units and columns', () => {
    const data = joined(
      'year,Gear,length (cm),n / 2001,net,10,3 / 2001,line,11,4',
      'length (mm),n,year,gear,port / 130,5,2002,net,A / 120,1,2002,trap,A',
    )
    expect(contentOf(data)).toEqual({ '2001-7-2 10': 3, '2001-7-2 11': 4, '2002-7-2 13': 5, '2002-7-2 12': 1 })
    expect(data.classes.edges).toEqual([9.5, 10.5, 11.5, 12.5, 13.5])
    expect(samplesOf(select(data, { where: [{ column: 'gear', values: ['net'] }] }), 'all')[0].counts).toEqual([
      3, 0, 0, 5,
    ])
    expect(warningsOf(data)).toEqual(['The lengths of b are converted to cm.'])
    expect(rowsOf(data, 2, 1)).toMatchObject([{ row: 2, source: 1, file: 'b', countHeader: 'n', lengthHeader: null }])
  })

  test('counts a repeated sample once, whatever the layout', () => {
    const data = joined(
      'length,2001,2002 / 10,3,1 / 11,0,2',
      `year,length${fish(2002, [11, 10, 11])}${fish(2003, [10])}`,
    )
    expect(statisticsOf(data)).toMatchObject({ fish: 7, samples: 3 })
    expect(warningsOf(data).join()).toMatch(/b repeats 3 records of a \(2002\)/)
    expect(data.leftOut).toEqual([2, 3, 4].map((row) => ({ source: 1, row, reason: 'Already in a' })))
  })

  test('takes the later version of a revised or extended sample', () => {
    const revised = [...MARCH.with(3, 31), 28, 28]
    const data = joined(`date,length${fish('2001-03-20', MARCH)}`, `date,length${fish('2001-03-20', revised)}`)
    expect([...data.columns.length]).toEqual(revised)
    expect(warningsOf(data).join()).toMatch(/only that of b is counted/)
  })

  test('keeps different fish of one date, and says so', () => {
    const data = joined(
      `date,length${fish('2001-03-20', MARCH)}`,
      `date,length${fish('2001-03-20', MARCH.map((length) => length + 1).reverse())}`,
    )
    expect(data.size).toBe(20)
    expect(warningsOf(data).join()).toMatch(/same dates \(2001-03-20\); both are counted/)
    expect(joined('year,port,length / 2001,A,20', 'year,port,length / 2001,B,20')).toMatchObject({
      size: 2,
      findings: [],
    })
  })

  test('counts a tag once, and ages that merely coincide twice', () => {
    expect(joined('tag,L1,L2,dt / a,30,35,1.5 / b,31,33,0.5', 'tag,L1,L2,dt / b,31,33,0.5 / c,31,33,0.5').size).toBe(3)
    expect(joined('age,length / 1,20 / 2,30', 'age,length / 1,20 / 3,36').size).toBe(4)
    expect(joined('age,length / 1,20 / 2,30', 'age,length / 1,20 / 2,30').size).toBe(2)
  })

  test('uses the wider classes and the nearer open end', () => {
    const data = joined(
      'year,length,n / 2001,10-12,1 / 2001,12-14,2 / 2001,14+,3',
      'year,length,n / 2002,9-10,4 / 2002,10-11,5 / 2002,17-18,6',
    )
    expect(data.classes).toEqual({ edges: [8, 10, 12, 14, 16], openBelow: false, openAbove: true })
    expect(samplesOf(data)[1].counts).toEqual([4, 5, 0, 6])
  })

  test('single fish join whatever step each file happens to show', () => {
    const data = joined(
      `year,length${fish(2001, [20, 22, 24, 26, 28, 30])}`,
      `year,length${fish(2002, [21, 23, 25, 27, 29, 31])}`,
    )
    expect(samplesOf(data, 'all')[0].counts).toEqual(Array(12).fill(1))
  })

  test('pools a file that only its title dates with an undated one', () => {
    const data = joined('Bream in 2016 / length,n / 10,3 / 12,4', 'length,n / 10,1 / 12,1')
    expect([data.precision, statisticsOf(data).fish]).toEqual(['none', 9])
  })

  test.each([
    ['another kind', 'age,length / 1,20', /separate data sets/],
    ['no dates', 'length,n / 10,1 / 12,1', /b has none/],
    ['classes out of line', 'year,length,n / 2002,11,1 / 2002,13,1', /do not line up/],
  ])('refuses %s', (_, text, message) =>
    expect(() => joined('year,length,n / 2001,10,1 / 2001,12,2', text)).toThrow(message),
  )

  test("next year's file keeps the meanings, not the edits or the way of saving", () => {
    const first = read(file('Title / date;a;b / 23/04/2001;10,5;3 / 23/04/2001;11,5;4'), {
      map: { length: 'a', count: 'b' },
      label: 'lower',
      excludedRows: [3],
    })
    const next = dataOf(file('date,a,b / 03/04/2002,10.5,6 / 03/04/2002,11.5,1'), settingsForNextFile(first.settings))
    expect(contentOf(next)).toEqual({ '2002-4-3 11': 6, '2002-4-3 12': 1 })
  })
})

describe('editing', () => {
  /** Corrects a cell as the window does, by the header that its row carries. */
  function corrected(text, index, key, typed) {
    const [record] = rowsOf(dataOf(file(text)), index, 1)
    return dataOf(file(text), { corrections: [{ row: record.row, column: record[`${key}Header`], text: typed }] })
  }

  test('a cell of any layout can be corrected', () => {
    expect([...corrected('length,2001,2002 / 10,3,1 / 11,4,2', 3, 'count', '9').columns.count]).toEqual([3, 4, 1, 9])
    expect([...corrected('year,10,11,12 / 2001,3,1,5', 1, 'count', '9').columns.count]).toEqual([3, 9, 5])
    expect([...corrected('2001,2002 / 21,30 / 25,22', 2, 'length', '31').columns.length]).toEqual([21, 25, 31, 22])
    expect(contentOf(corrected('date;length / 23/04/2001;20,5', 0, 'time', '2001-05-02'))).toEqual({
      '2001-5-2 20.5': 1,
    })
    expect(corrected('L1;L2;years out / 20,5;30;1,5', 0, 'liberty', '2.814').columns.liberty[0]).toBe(2.814)
  })

  test('a value shown in another unit than its cell offers no header', () => {
    const { columns } = viewOf(dataOf(file('L1,L2,days out / 20,30,400')), {})
    expect(Object.fromEntries(columns.map(({ key, header }) => [key, header]))).toEqual({
      releaseLength: 'L1',
      recaptureLength: 'L2',
    })
  })

  test('an excluded row is listed', () => {
    const data = dataOf(file('length / 20 / 99999 / 20.1'), { excludedRows: [3] })
    expect(data).toMatchObject({ size: 2, leftOut: [{ row: 3, reason: 'Excluded by you' }] })
  })
})

test('the view pools samples, and lists every level whatever the filter', () => {
  const data = dataOf(
    file('date,species,length / 2001-03-20,cod,20 / 2001-03-25,cod,21 / 2002-04-20,cod,22 / 2002-04-20,hake,23'),
  )
  const titles = (pooling) => viewOf(data, {}, pooling).figures[0].panels.map(({ title }) => title)
  expect(titles()).toEqual(['2001-03-20', '2001-03-25', '2002-04-20'])
  expect(titles('month')).toEqual(['2001-03', '2002-04'])
  const view = viewOf(data, { where: [{ column: 'species', values: ['cod'] }] })
  expect(view).toMatchObject({
    records: 3,
    findings: [],
    attributes: [
      {
        levels: [
          { value: 'cod', records: 3 },
          { value: 'hake', records: 1 },
        ],
      },
    ],
  })
})

test('a change of unit leaves no dust', () => {
  const data = inUnit(dataOf(file('length (cm),n / 4.35,1 / 4.45,2')), 'mm')
  expect([...data.columns.length]).toEqual([43.5, 44.5])
  expect(data.classes.edges).toEqual([43, 44, 45])
})

test('a filter says that the rows left out were counted before it', () => {
  const data = dataOf('gear,length\nnet,20\nnet,21\nnet,22\nline,30\nline,31\nline,-1\n')
  const warnings = warningsOf(select(data, { where: [{ column: 'gear', values: ['net'] }] }))
  expect(warnings.join()).toMatch(/Left out: 1 row.*before any filter/)
})

test('a year that is in both files is not taken for the sum of the others', () => {
  const years = (...some) => `year,length,count${some.map((year) => fish(year, ['20,40', '21,90', '22,30'])).join('')}`
  const { findings } = joined(years(2020, 2021), years(2021, 2022))
  expect(findings.map(({ code }) => code)).not.toContain('counted-twice')
})

/** Tables prepared for assessment models, and other habits met in public files. */
import { expect } from 'vitest'
import { ages, atAge, AGES, BINS, byAge, byBin, byYear, cells, classes, DAILY, FISH } from './catch'
import { lengths, list, n, round, shares, TAGS, tags, wide, YEARS } from './catch'

const COMPOSITIONS = cells([byBin, byYear], (like) => ({
  all: n({ year: like.year }),
  share: n(like) / n({ year: like.year }),
}))
const KEY = cells([byBin, byAge], (like) => ({
  share: round(shares(like) / 100, 3),
  percent: Math.round(shares(like)),
  all: n({ bin: like.bin }),
}))
const keyOfShares = { kind: 'ages', fish: expect.closeTo(1000 * BINS.length, -2), codes: ['no-sample-size'] }
const each = (more) => FISH.map((fish, i) => ({ ...fish, ...more(fish, i) }))

export const COMPOSITION_FILES = [
  ['a key with both words in its corner', wide('Age/Length', byAge, byBin), ages('bin')],
  [
    'a key of Roman ages under their heading',
    wide('Length,Age group\n', byBin, byAge, (age) => 'I II III IV V VI VII VIII IX'.split(' ')[age - 1]),
    ages('bin'),
  ],
  [
    'natural mortality at age',
    wide('year', byYear, byAge, String, ({ age }) => (0.2 + 0.6 / age).toFixed(2)),
    { kind: 'table' },
  ],
  [
    'weights at age in a long table',
    list(
      'year,age,data',
      'year,age,kg',
      cells([byYear, byAge], ({ age }) => ({ n: 1, kg: 0.2 * age })),
    ),
    { kind: 'table' },
  ],
  [
    'numbers at age with their logarithms',
    list(
      'Age,Freq,ln.freq',
      'age,n,log',
      cells([byAge], (like) => ({ log: Math.log(n(like)) })),
    ),
    atAge({ samples: 1 }),
  ],
  [
    'mean lengths under a short header',
    'year,mlen,ss\n2001,45.2,50\n2002,44.1,70\n2003,47.8,20\n2004,43.2,90',
    { kind: 'meanLengths' },
  ],
  [
    'proportions beside the size of their sample, sorted by length',
    list('year,fleet,length_bin,n,proportion', 'year,survey,bin,all,share', COMPOSITIONS),
    { kind: 'lengths', fish: YEARS.length, samples: YEARS.length },
  ],
  ['a long key of proportions', list('LengthClass,Age,age_prop', 'bin,age,share', KEY), keyOfShares],
  ['a long key with an unnamed share', list('length,age,p', 'bin,age,share', KEY), keyOfShares],
  ['a long key of whole percentages', list('length,age,pct', 'bin,age,percent', KEY), keyOfShares],
  ['a long key with the number aged at each length', list('length,age,n,prop', 'bin,age,all,share', KEY), keyOfShares],
  ['a long key of counts', list('length,age,n,prop', 'bin,age,n,share', KEY), ages('bin')],
  ['ages under a corner that names the years', wide('Year', ['age', [0, ...AGES]], byYear), atAge()],
  ['lengths under a corner that names the years', wide('Year', byBin, byYear), classes()],
  [
    'weights at bare ages',
    wide('Year', byYear, byAge, String, ({ age, year }) => round(0.1 * age ** 1.2 + (year % 3) / 50, 3)),
    { kind: 'table' },
  ],
  [
    'ages written as age-2',
    list(
      'length,age_class',
      'cm,text',
      each(({ age }) => ({ text: `age-${age}` })),
    ),
    ages('cm'),
  ],
  [
    'weights at length by year',
    wide('length', byBin, byYear, String, ({ bin }) => round(0.009 * bin ** 3, 2)),
    { kind: 'table' },
  ],
  [
    'a length, its growth and the days at liberty',
    list(
      'Shell_Length,Days_free,Growth_Increment',
      'cm,days,grown',
      TAGS.map((fish) => ({ ...fish, grown: round(fish.later - fish.cm, 1) })),
    ),
    tags(),
  ],
  ['a weight at age beside the age', list('length,age,weight_at_age', 'cm,age,g'), ages('cm')],
  [
    'a flag whose only value is its header',
    list(
      'length,tagged',
      'cm,flag',
      each((_, i) => ({ flag: i % 7 === 6 ? 'tagged' : 'NA' })),
    ),
    lengths('cm'),
  ],
  [
    'a flag headed like a measure',
    list(
      'length,CW',
      'cm,flag',
      each((_, i) => ({ flag: i % 2 })),
    ),
    lengths('cm'),
  ],
  [
    'the year 2000 as R writes it',
    list(
      'year,length',
      'written,cm',
      each(({ year }) => ({ written: year === 2019 ? '2e3' : year - 19 })),
    ),
    lengths('cm', { samples: 3 }),
  ],
  ['one date written in two ways', list('Date,length,date', 'dmy,cm,iso'), lengths('cm', DAILY)],
  [
    'gears headed as the method',
    list(
      'Method,length',
      'how,cm',
      each((_, i) => ({ how: i % 2 ? 'Beach seine' : 'Gillnet' })),
    ),
    lengths('cm', { roles: { gear: 'Method' } }),
  ],
  [
    'a method that is no gear',
    list(
      'Method,length',
      'how,cm',
      each((_, i) => ({ how: i % 2 ? 'Calipers' : 'Board' })),
    ),
    lengths('cm', { roles: expect.not.objectContaining({ gear: 'Method' }) }),
  ],
]

import {
  ages,
  AGES,
  BINS,
  lines,
  SHUFFLED,
  YEARS,
  AT_AGE,
  atAge,
  byAge,
  cells,
  classes,
  CLASSES,
  DAILY,
  distinct,
  FISH,
  lengths,
  list,
  meanOf,
  N,
  n,
  byBin,
  byYear,
  round,
  wide,
} from './catch'

const inHauls = FISH.map((fish) => ({
  ...fish,
  caught: 100 + fish.depth,
  lice: fish.stage - 1,
  week: Math.ceil(fish.doy / 7),
  third: fish.age + (fish.no % 4 ? 0 : 1),
}))
const sorted = FISH.toSorted((a, b) => a.cm - b.cm)
const rings = FISH.flatMap((fish) =>
  Array.from({ length: fish.age }, (_, ring) => ({
    ...fish,
    ring: ring + 1,
    then: round((fish.mm * ring) / fish.age),
  })),
)
const quarters = FISH.map((fish) => {
  const inches = Math.round((4 * fish.cm) / 2.54) / 4
  return { inches, written: Math.floor(inches) + ['', ' 1/4', '½', ' 3/4'][4 * (inches % 1)] }
})
const spread = cells([byBin], ({ bin }) => ({ index: bin / 2 })).flatMap((row) => Array(row.n).fill(row))

/** Exports of survey databases, where much that is numbered is not what it seems. */
export const SURVEY_FILES = [
  [
    'a count whose header goes on about stages',
    list(
      'YEAR,NO_OF_INDIVIDUAL_OF_THE_ABOVE_SEX_MEASURED,LENGTH_CLASS,NUMBER_OF_INDIVIDUALS_IN_THE_LENGTH_CLASS_AND_MATURITY_STAGE',
      'year,all,bin,n',
      CLASSES,
    ),
    classes(),
  ],
  [
    'a count among glued headers of the catch',
    list('EST_YEAR,CATCHSEX,EXPCATCHNUM,LENGTH,EXPNUMLEN', 'year,0,all,bin,n', CLASSES),
    classes(),
  ],
  ['a frequency beside the catch', list('Year,Catch,ForkLength,LengthFrequency', 'year,all,bin,n', CLASSES), classes()],
  [
    'the size of the catch beside each aged fish',
    list('serialnumber,catchcount,length,individualweight,age', 'haul,caught,cm,g,age', inHauls),
    ages('cm', { roles: { weight: 'individualweight' } }),
  ],
  ['a count that rises with the length', list('Date,FL,Scale count', 'iso,cm,age'), lengths('cm')],
  ['a count of zones', list('Date,FL,Zone count', 'iso,cm,age'), ages('cm')],
  [
    'a count that is hardly ever filled',
    list(
      'date,len_mm,n_rot',
      'iso,mm,rot',
      FISH.map((fish) => ({ ...fish, rot: fish.no % 20 ? '' : fish.stage })),
    ),
    lengths('mm'),
  ],
  ['a date of hatching', list('SL,Hatch date,Date of haul', 'cm,2017-01-15,iso'), lengths('cm', DAILY)],
  [
    'a row for each ring',
    list('FishID,Age,TL,Annulus,BCL', 'id,age,mm,ring,then', rings),
    ages('mm', { codes: ['repeated-fish', 'left-out'] }),
  ],
  [
    'a row for each prey, of fish numbered anew in each haul',
    list('date,fish no,length,prey', 'iso,inHaul,cm,ring', rings),
    lengths('cm', { codes: ['repeated-fish', 'left-out'] }),
  ],
  ['classes written out fish by fish', list('id,length', 'index,bin', spread), lengths('bin', { codes: [] })],
  [
    'fish with the number of their class',
    list(
      'id,length,sex',
      'index,bin,sex',
      FISH.map((fish) => ({ ...fish, index: fish.bin / 2 })),
    ),
    lengths('bin', { codes: [] }),
  ],
  [
    'readers by their initials',
    list('FishID,TL,JKM,RDS,ABT', 'id,mm,age,second,third', inHauls),
    ages('mm', { roles: { readers: ['JKM', 'RDS', 'ABT'] } }),
  ],
  [
    'stages that look like sexes',
    list(
      'TL,Maturity',
      'mm,letter',
      FISH.map((fish) => ({ ...fish, letter: 'IMFF'[fish.stage - 1] })),
    ),
    lengths('mm', { roles: { maturity: 'Maturity' } }),
  ],
  [
    'fractions of inches',
    list('Length (in)', 'written', quarters),
    { fish: N, meanLength: 2.54 * meanOf('inches', quarters) },
  ],
  ['an age headed as the consensus', list('tl,r1,r2,consensus', 'cm,second,third,age', inHauls), ages('cm')],
  [
    'one age in two units',
    list(
      'age_qtrs,age_yrs,FL',
      'quarters,age,cm',
      FISH.map((fish) => ({ ...fish, quarters: 4 * fish.age })),
    ),
    ages('cm'),
  ],
  [
    'row names with gaps',
    list(
      ',Date,Size',
      'id,iso,cm',
      FISH.map((fish) => ({ ...fish, id: round(fish.g * 400 + fish.no) })),
    ),
    lengths('cm'),
  ],
  [
    'a key of bare numbers for each quarter',
    wide('year,quarter,length', byBin, byAge).replace(/\n/g, '\n2019,2,'),
    ages('bin'),
  ],
  ['ages with a letter before them', wide('year', byYear, byAge, (age) => `AAge${age}`), atAge()],
  [
    'a population at age with its mean lengths',
    list(
      'Record Count,Year,Age (years),Age Pop,Mean Length (mm),Std Deviation Length',
      '1,year,age,pop,mean,kg',
      AT_AGE.map((row) => ({ ...row, pop: 10_000 * row.n, mean: 100 + 50 * row.age })),
    ),
    atAge({ fish: 10_000 * N }),
  ],
  [
    'erratic weights at age',
    wide('Year', byYear, byAge, String, ({ year, age }) => (age > 5 && age % 3 === year % 3 ? 2000 : 600 * age)),
    { kind: 'table' },
  ],
  ['maturity at age', 'age,probability\n2,0.03\n3,0.1\n4,0.3\n5,0.6\n6,0.9\n7,0.97\n8,1', { kind: 'table' }],
  ['a record number', list('LENGTH_CLASS,RECORD_NUMBER', 'bin,id', sorted), lengths('bin')],
  [
    'a count of lice',
    list('Date,Length,Lice count', 'iso,bin,lice', inHauls),
    lengths('bin', { codes: ['column-unused'] }),
  ],
  ['a count of shrimps', list('year,CL,Shrimp count', 'year,bin,n', SHUFFLED), classes()],
  ['weights of otoliths', list('Otolith weight,length,age', 'bin,bin,age'), ages('bin', { codes: [] })],
  ['logarithms and predictions', list('log TL,TL,predicted length,age', 'lat,cm,mm,age'), ages('cm')],
  [
    'row names that run like classes',
    list(
      ',year,age,catch_n',
      'row,year,age,n',
      AT_AGE.map((one, row) => ({ ...one, row: row + 4 })),
    ),
    atAge(),
  ],
  ['letters for a date', list('Y,M,D,L', 'year,month,day,cm'), lengths('cm', DAILY)],
  [
    'years and weeks',
    list('Year,Week,Length', 'year,week,cm', inHauls),
    lengths('cm', { samples: 12, firstDate: '2018-02-15' }),
  ],
  [
    'an order of dates that another column shows',
    list('DATESTART,DATEEND,FL', '01/08/2007,31/08/2007,cm'),
    lengths('cm', { firstDate: '2007-08-01' }),
  ],
  [
    'periods of months',
    wide('', byYear, byBin).replace(/\n20(\d\d)/g, '\nabr-$1/ago-$1'),
    classes(0, { firstDate: '2018-06' }),
  ],
  [
    'classes as Gadget names them',
    list(
      '; year,length,number',
      'year,named,n',
      CLASSES.map((row) => ({ ...row, named: `len${row.bin}` })),
    ),
    classes(),
  ],
  [
    'DATRAS lengths without their record type',
    list(
      'Year,LngtCode,LngtClass,HLNoAtLngt',
      'year,code,written,n',
      CLASSES.map((row) => ({ ...row, code: row.year % 2, written: row.year % 2 ? row.bin / 2 : row.mm / 2 })),
    ),
    classes(0.5 - meanOf('bin') / 2),
  ],
  [
    'rows about the samples above the table',
    ['Year', 'Quarter', 'Hours', 'Catch', 'Area', 'Hauls']
      .map((name, row) => `${name},${row ? [4, 9, 6] : YEARS}\n`)
      .join('') + wide('LngtCM', byBin, byYear, (year) => `IGFS${year}`),
    classes(),
  ],
  ['sexes beside their ratio', list('CL,M,F,Total,Sex ratio', 'bin,M,F,n,0.5', cells([byBin])), lengths('bin')],
  ['groups without headers', list('', 'bin,M,F', cells([byBin])).trim(), lengths('bin')],
  [
    'several fish in a row',
    lines(
      'Date,L1,L2,L3',
      FISH.flatMap((fish, i) => (i % 3 ? [] : [[fish.iso, ...FISH.slice(i, i + 3).map(({ mm }) => mm)]])),
    ),
    lengths('mm', DAILY),
  ],
  [
    'a list for each sex',
    lines(
      'Male TL,Female TL',
      FISH.slice(0, 200).map((fish, i) => [fish.cm, FISH[200 + i]?.cm]),
    ),
    lengths('cm'),
  ],
  [
    'lengths at each birthday',
    lines(
      'ID,L1,L2,L3',
      FISH.map(({ id, mm }) => [id, mm, mm + 90, mm + 150]),
    ),
    { kind: 'table' },
  ],
  [
    'whole weights at length',
    wide('MeanLength', byBin, byYear, String, ({ bin }) => round(0.01 * bin ** 3)),
    { kind: 'table' },
  ],
  [
    'selection at length',
    lines(
      'length,selectivity',
      BINS.map((bin) => [bin, round(bin / 70, 2)]),
    ),
    { kind: 'table' },
  ],
  [
    'catches by year',
    lines(
      'yr,ct',
      AGES.map((i) => [1990 + i, 3 * i ** 2]),
    ),
    { kind: 'table' },
  ],
  ['lengths of transects', list('date,length_m,count', 'iso,50,stage'), { codes: ['contradicts-data'] }],
  ['classes with their weight alone', list('year,length,kg', 'year,bin,n', CLASSES), { codes: ['uncounted-rows'] }],
  [
    'the sexes and their sum',
    lines(
      'year,sex,length,count',
      CLASSES.flatMap((row) => ['M', 'F', 'n'].map((sex) => [row.year, sex, row.bin, row[sex]])),
    ),
    { codes: ['counted-twice'] },
  ],
  [
    'the same count in every class',
    lines(
      'length,count',
      BINS.map((bin) => [bin, 10]),
    ),
    { fish: 10 * BINS.length },
  ],
  [
    'the count of the haul beside each fish',
    list('haul,count,length,weight', 'haul,caught,cm,g', inHauls),
    lengths('cm'),
  ],
  ['unsexed classes', wide('year', byYear, byBin, (bin) => `u${bin}`), classes()],
  [
    'seasons under any header',
    wide('YEAR CLASS', byYear, byAge, (age) => `age ${age}`).replace(
      /\n20(\d\d)/g,
      (all, year) => `${all}/${Number(year) + 1}`,
    ),
    atAge(),
  ],
  ['a row for each scale on a slide', list('Slide,Scale,Age,Weight,Length', 'id,ring,age,g,mm', rings), ages('mm')],
  ['tags that start again each day', list('Floy No,Date,Length', 'inHaul,iso,cm'), lengths('cm')],
  ['readings beside an unnamed one', list('fishid,CJF_1,CJF_2,', 'id,age,second,third', inHauls), { kind: 'table' }],
  [
    'two years that are nearly alike',
    lines(
      'year,length,count',
      BINS.flatMap((bin) => [
        [2020, bin, 0.001],
        [2021, bin, 900.001],
        [2022, bin, 900],
      ]),
    ),
    { codes: ['not-measured'] },
  ],
  [
    'a date that is only on the rows without fish',
    `${list('Date,Length,Date', ',cm,iso')}\n2018-01-20,,`,
    lengths('cm', DAILY),
  ],
  ['classes under any word', wide('year', byYear, byBin, (bin) => `kl_${bin}`), classes()],
  [
    'ages under any word',
    wide('year,quarter,length', byBin, byAge, (age) => `gr${age}`).replace(/\n/g, '\n2019,2,'),
    ages('bin'),
  ],
  [
    'counts at numbered places',
    wide('length', byBin, ['haul', distinct(FISH.map(({ haul }) => haul))], (haul) => `St${haul - 100}`),
    lengths('bin'),
  ],
  ['years after a hash', wide('length', byBin, byYear, (year) => `#${year}`), classes()],
  ['NA for none', wide('length', byBin, byYear, String, (like) => n(like) || 'NA'), classes(0, { codes: [] })],
]

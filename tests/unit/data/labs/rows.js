import {
  ages,
  AT_AGE,
  atAge,
  BINS,
  byAge,
  byYear,
  cells,
  changed,
  CLASSES,
  classes,
  FISH,
  lengths,
  list,
  N,
  n,
  round,
  TAGS,
  tags,
  wide,
} from './catch'

const eachRing = FISH.flatMap((fish) =>
  Array.from({ length: fish.age }, (_, ring) => ({
    ...fish,
    ring: ring + 1,
    radius: round(0.3 * (ring + 1) + fish.stage / 50, 2),
  })),
)
const erratic = ({ year, age }) => 20 + 4 * Math.min(age, 3) + ((year * age) % 7)

/** What one row stands for. */
export const ROW_FILES = [
  [
    'rings of fish that are numbered under an unknown word',
    list('Peixe,CT,Idade,Anel,Raio', 'no,cm,age,ring,radius', eachRing),
    ages('cm'),
  ],
  ['rings under the header of the age', list('FishID,FL,Age,Increment', 'id,cm,ring,radius', eachRing), ages('cm')],
  [
    'prey of fish that are numbered anew in each haul',
    list('JOIN,SPECN,LEN,PREY_G', 'haul,inHaul,cm,radius', eachRing),
    lengths('cm'),
  ],
  [
    'the count at a length under a header for a length',
    list(
      'YEAR,DIST,FLEN,CLEN',
      'year,miles,bin,n',
      CLASSES.map((row) => ({ ...row, miles: row.year / 1000 })),
    ),
    classes(),
  ],
  ['numbers recorded at length', list('YEAR,LENGTH,RECNUMLEN', 'year,bin,n', CLASSES), classes()],
  [
    'a key in rows, with the numbers aged',
    list('LenBin,Age,nAged', 'bin,age,n', cells([['bin', BINS], byAge])),
    ages('bin'),
  ],
  [
    'single fish beside the range of a few batches',
    list(
      'Length,Min Length,Max Length',
      'cm,least,most',
      changed(({ no }) => (no % 30 ? { least: '', most: '' } : { least: 10, most: 60 })),
    ),
    lengths('cm'),
  ],
  [
    'a date beside the year of stocking',
    list(
      'Year Stocked,Capture Date,length',
      'born,iso,cm',
      changed(({ year, age, stage }) => ({ born: year - 2 * age - stage })),
    ),
    lengths('cm', { samples: 12 }),
  ],
  [
    'years of return and of the brood',
    list(
      'Return Year,Brood Year,length',
      'year,born,cm',
      changed(({ year, age }) => ({ born: year - age })),
    ),
    lengths('cm', { samples: 3 }),
  ],
  ['the age of a reef', list('date,Reef_age_yr,length', 'iso,depth,cm'), lengths('cm')],
  ['the date of unloading', list('Unloading date,length', 'iso,cm'), lengths('cm', { samples: 12 })],
  ['a catch in numbers and in tonnes', list('Year,Age,Catch (000s),Catch (t)', 'year,age,n,kg', AT_AGE), atAge()],
  [
    'fish sorted by length within each age',
    list(
      'age,length,rakers',
      'age,mm,depth',
      FISH.slice(0, 90).toSorted((a, b) => a.age - b.age || a.mm - b.mm),
    ),
    { kind: 'ages', fish: 90 },
  ],
  [
    'a column that gives the unit of the length',
    list('FISH_LENGTH,FISH_LENGTH_UNITS,WEIGHT_UNITS', 'mm,MM,KG'),
    lengths('mm', { unit: 'mm' }),
  ],
  [
    'single fish beside an empty column of counts',
    list('length,number', 'cm,NA'),
    lengths('cm', { codes: ['column-unused'] }),
  ],
  [
    'mean numbers at each stage',
    wide(
      'width',
      ['bin', [10, 12, 14, ...BINS, 80]],
      ['stage', [1, 2, 3, 4]],
      (stage) => ['young', 'ripe', 'spent', 'old'][stage - 1],
      (like) => n(like) / 4,
    ),
    { kind: 'lengths', fish: N / 4 },
  ],
  [
    'seasons without their century',
    wide('year', byYear, byAge, (age) => `age${age}`).replace(/^20(\d\d)/gm, (_, year) => `${year}/${+year + 1}`),
    atAge({ firstDate: '2018' }),
  ],
  [
    'a length and its whole inches',
    list(
      'Length,Length In',
      'mm,inches',
      changed(({ mm }) => ({ inches: Math.floor(mm / 25.4) })),
    ),
    lengths('mm'),
  ],
  [
    'tags beside numbered sections',
    list('X1,X2,Size1,Size2,Date1,Date2', 'stage,second,cm,later,iso,back', TAGS),
    tags(),
  ],
  [
    'fish in average condition',
    list(
      'length,condition',
      'cm,state',
      changed(({ no }) => ({ state: no % 12 ? 'Good' : 'Average' })),
    ),
    lengths('cm'),
  ],
  [
    'fish numbered within each trip',
    list(
      'Fish,length',
      'nth,cm',
      changed((_, i) => ({ nth: i % 40 < 12 ? (i % 40) + 1 : 1 })),
    ),
    lengths('cm'),
  ],
  ['the number of a haul', list('Haul (no.),length', 'stage,cm'), lengths('cm')],
  [
    'years of catching and of processing',
    list('Year caught,Year processed,length', 'year,2022,cm'),
    lengths('cm', { samples: 3 }),
  ],
  [
    'lengths with a snout and a red fish in their header',
    list('Red drum snout to fork length,age', 'cm,age'),
    ages('cm'),
  ],
  [
    'a last area named like a statistic',
    `${list('area,length,weight', 'NW,cm,g', FISH.slice(0, 320))}\n\n${FISH.slice(320)
      .map(({ cm }) => `SE,${cm}`)
      .join('\n')}`,
    lengths('cm'),
  ],
  [
    'the catch on the first row of each haul',
    list(
      'haul,length,count',
      'haul,cm,all',
      changed(({ inHaul }) => ({ all: inHaul > 1 ? '' : 30 })),
    ),
    { codes: ['uncounted-rows', 'left-out'] },
  ],
  [
    'an age and its square and logarithm',
    list(
      'length,age,age2,ln(age)',
      'cm,age,square,log',
      changed(({ age }) => ({ square: age ** 2, log: round(Math.log(age), 3) })),
    ),
    ages('cm'),
  ],
  ['a harvest in numbers', list('Year,Age,Harvest (no.),Effort', 'year,age,n,year', AT_AGE), atAge()],
  ['ages under a header for either', list('Year,AgeOrLength,Type,CANUM', 'year,age,Age,n', AT_AGE), atAge()],
  [
    'erratic mean lengths that their headers name',
    wide('Year', byYear, byAge, (age) => `MeanLen_age${age}`, erratic),
    { kind: 'ages', codes: ['mean-lengths'] },
  ],
  [
    'erratic weights that their headers name',
    wide('Year', byYear, byAge, (age) => `wt_age${age}`, erratic),
    { kind: 'table' },
  ],
  [
    'a length run into an unknown word',
    list('DATELAND,HAILWT,LENANML', 'iso,depth,cm'),
    lengths('cm', { samples: 12 }),
  ],
  [
    'single fish in order of length',
    list(
      'length,score,pass',
      'bin,stage,second',
      FISH.toSorted((a, b) => a.bin - b.bin),
    ),
    lengths('bin'),
  ],
]

import {
  AGES,
  ages,
  atAge,
  BINS,
  byAge,
  byBin,
  byYear,
  changed,
  CLASSES,
  classes,
  DAILY,
  FISH,
  lengths,
  lines,
  list,
  meanOf,
  n,
  round,
  TAGS,
  tags,
  wide,
  YEARS,
} from './catch'

const beside = (text, block) =>
  text
    .split('\n')
    .map((line, at) => (at < block.length ? `${line},${block[at]}` : line))
    .join('\n')
const inThrees = (headers, cellsOf) =>
  lines(
    headers,
    FISH.slice(0, 120).map((_, i) => [0, 120, 240].flatMap((from) => cellsOf(FISH[from + i]))),
  )
const DATED = list('date,length', 'iso,cm')
const UNDATED = list('length,weight', 'cm,g')
const FREQUENCIES = ['bin,frequency', ...BINS.map((bin) => `${bin},${n({ bin })}`)]
const SUMMARY = ['n,360', 'Mean,31.2', 'Min,15', 'Total,11232']
const meanAt = (like) => round(62 * (1 - Math.exp(-0.28 * (like.age + 0.4))) + (like.year % 3), 1)
const MEANS = { kind: 'ages', fish: AGES.length * YEARS.length, maxAge: 9, codes: ['mean-lengths'] }
const quarterly = (year, rows = FISH.filter((fish) => fish.year === year)) =>
  `Sole landings ${year}\n${wide(
    'length',
    byBin,
    ['month', [2, 5, 8, 11]],
    (month) => `T${(month + 1) / 3}`,
    ({ bin, month }) => rows.filter((fish) => fish.bin === bin && fish.month === month).length,
  )}`
// A strong year class passes through ages 3 to 14.
const COHORTS = lines(
  `year,${Array.from({ length: 12 }, (_, at) => at + 3)}`,
  Array.from({ length: 20 }, (_, year) => [
    1990 + year,
    ...Array.from({ length: 12 }, (_, at) =>
      Math.round((20 + FISH[year - at + 12].depth * FISH[year - at + 12].stage) * (1 + at) * 0.7 ** at),
    ),
  ]),
)

/** What stands around a table, and columns that only seem to have a role. */
export const WORKSHEET_FILES = [
  [
    'a summary beside the fish',
    beside(
      DATED,
      SUMMARY.map((line) => `,${line}`),
    ),
    lengths('cm', { ...DAILY, codes: ['beside-table'] }),
  ],
  ['frequencies right beside the fish', beside(DATED, FREQUENCIES), lengths('cm', { codes: ['beside-table'] })],
  [
    'ages of the first fish alone, after a blank column',
    beside(DATED, [',age', ...FISH.slice(0, 40).map(({ age }) => `,${age}`)]),
    lengths('cm', { roles: { age: 'age' } }),
  ],
  [
    'a summary under the fish',
    `${list('no,length,weight', 'no,cm,g')}\n\nn,360\nMittelwert,31.25\nMin,15`,
    lengths('cm', { codes: ['beside-table'] }),
  ],
  [
    'frequencies under the fish',
    `${list('no,length,weight', 'no,cm,g')}\n\n${FREQUENCIES.join('\n')}`,
    lengths('cm', { codes: ['beside-table'] }),
  ],
  [
    'a mean under each site',
    list(
      'site,length',
      'site,cm',
      changed(() => ({ site: 'Weir' })).flatMap((fish) =>
        fish.inHaul === 30 ? [fish, { site: 'Mean', cm: 99.5 }] : [fish],
      ),
    ),
    lengths('cm'),
  ],
  [
    'ditto marks',
    list(
      'date,length',
      'iso,cm',
      changed(({ iso, inHaul }) => ({ iso: inHaul > 1 ? '""""' : iso })),
    ),
    lengths('cm', DAILY),
  ],
  [
    'formulas that failed',
    `${list(
      'TL,BW,CF',
      'cm,g,k',
      changed(({ cm, g }) => ({ k: round((100 * g) / cm ** 3, 2) })),
    )}\n,,#DIV/0!`,
    lengths('cm'),
  ],
  ['a form with three blocks', inThrees('no,length,no,length,no,length', ({ no, cm }) => [no, cm]), lengths('cm')],
  ['a date above the table', `Site:,Weir\nDate:,14/05/2009\n\n${UNDATED}`, lengths('cm', { firstDate: '2009-05-14' })],
  ['a year in the title', `Bream of the lagoon in 2016\n${UNDATED}`, lengths('cm', { firstDate: '2016' })],
  [
    'quarters across, under a title for each year',
    YEARS.map((year) => quarterly(year)).join('\n\n'),
    classes(0, { samples: 12 }),
  ],
  ['a pivot table', wide('Row Labels', byBin, ['sex', ['F', 'M']]), classes(0, { samples: 1 })],
  ['months in Turkish', wide('Boy', byBin, byYear, (year) => `Kasım ${year}`), classes(0, { firstDate: '2018-11' })],
  ['years in Japanese', wide('体長', byBin, byYear, (year) => `${year}年`), classes()],
  ['ages in Polish', wide('Rok', byYear, byAge, (age) => `Wiek ${age}`), atAge()],
  ['ages as numbers landed', wide('year', byYear, byAge, (age) => `age_${age}_no_landed`), atAge()],
  [
    'a key from R, with nothing in its corner',
    wide('', byBin, byAge, String, (like) => round(n(like) / n({ bin: like.bin }), 4)),
    { kind: 'ages', codes: ['no-sample-size'] },
  ],
  ['ages told by their cohorts', COHORTS, { kind: 'numbersAtAge', minAge: 3 }],
  [
    'classes beside the number measured',
    wide('year,n_lengths', ['year', YEARS], byBin).replace(/^(\d{4})/gm, '$1,120'),
    classes(),
  ],
  ['mean lengths with ages across', `Mean length at age\n${wide('year', byYear, byAge, String, meanAt)}`, MEANS],
  ['mean lengths with ages down', `Mean length at age\n${wide('age', byAge, byYear, String, meanAt)}`, MEANS],
  [
    'mean lengths in one row',
    'Age,1,2,3,4,5,6,7,8\nLength,10,18,24,29,32,35,37,38',
    { kind: 'ages', fish: 8, codes: ['mean-lengths'] },
  ],
  [
    'months in Roman numerals',
    list(
      'year,month,length',
      'year,roman,cm',
      changed(({ month }) => ({ roman: { 2: 'II', 5: 'V', 8: 'VIII', 11: 'XI' }[month] })),
    ),
    lengths('cm', { samples: 12 }),
  ],
  [
    'months in Vietnamese',
    wide('length', byBin, byYear, (year) => `T${year - 2014}/${year}`),
    classes(0, { firstDate: '2018-04' }),
  ],
  [
    'a block under each month',
    `May 2019,,June 2019,,July 2019\n${inThrees('length,weight,length,weight,length,weight', ({ cm, g }) => [cm, g])}`,
    lengths('cm', { samples: 3, firstDate: '2019-05' }),
  ],
  [
    'fish under one wide header',
    inThrees('Gear,Individual lengths (cm),,', ({ no, cm }) => (no > 120 ? [cm] : ['net', cm])),
    lengths('cm'),
  ],
  [
    'fish under numbered headers with a unit',
    inThrees('Talla 1 (cm),Talla 2 (cm),Talla 3 (cm)', ({ cm }) => [cm]),
    lengths('cm', { unit: 'cm' }),
  ],
  ['eggs counted in weighed fish', list('length,weight,Egg count,Atresia %', 'cm,g,depth,second'), lengths('cm')],
  [
    'numbers beside their shares',
    list(
      'year,length,ab_n,prop',
      'year,bin,n,share',
      CLASSES.map((row) => ({ ...row, share: round(row.n / row.all, 3) })),
    ),
    classes(),
  ],
  [
    'the length of a fin',
    list(
      'TL cm,Brustflossenlänge mm',
      'cm,fin',
      changed(({ cm, stage }) => ({ fin: round(cm / 2 + stage, 1) })),
    ),
    lengths('cm'),
  ],
  [
    'years of building and of sampling',
    list('YearBuilt,SampleYear,length', '2015,year,cm'),
    lengths('cm', { firstDate: '2018' }),
  ],
  [
    'numbers of each age group',
    wide('year', byYear, ['age', [1, 2, 3, 4]], (age) => `Antall ${age}+`),
    { kind: 'numbersAtAge', maxAge: 4 },
  ],
  [
    'a second recapture of some fish',
    list(
      'tag,date.0,length.0,date.1,length.1,date.2,length.2',
      'tag,iso,cm,first,between,last,end',
      TAGS.map((fish, i) =>
        i % 2
          ? { ...fish, first: fish.back, between: fish.later, last: '', end: '' }
          : { ...fish, first: fish.iso.replace(/\d\d$/, '27'), between: fish.cm, last: fish.back, end: fish.later },
      ),
    ),
    tags(),
  ],
  [
    'blocks of aged fish',
    inThrees('no,length,age,no,length,age,no,length,age', ({ no, cm, age }) => [no, cm, age]),
    ages('cm'),
  ],
  [
    'frequencies side by side under their months',
    `May 2018,,May 2019,,May 2020\n${lines(
      'length,n,length,n,length,n',
      BINS.map((bin) => YEARS.flatMap((year) => [bin, n({ year, bin })])),
    )}`,
    classes(),
  ],
  ['the length of the day', list('date,Day Length,Fork,Grams', 'iso,lat,cm,g'), lengths('cm')],
  [
    'a body and its claw',
    list(
      'Long. cefalotórax,Long. pinza',
      'cm,claw',
      changed(({ cm, stage }) => ({ claw: round(0.6 * cm + stage / 4, 1) })),
    ),
    lengths('cm'),
  ],
  [
    'the number of claws',
    list(
      'length,weight,Anzahl Scheren',
      'cm,g,claws',
      changed(({ no }) => ({ claws: no % 9 ? 2 : 1 })),
    ),
    lengths('cm'),
  ],
  [
    'numbers under an unknown word, beside their shares',
    list(
      'year,length,Stck,Anteil %',
      'year,bin,n,share',
      CLASSES.map((row) => ({ ...row, share: round((100 * row.n) / row.all, 2) })),
    ),
    classes(),
  ],
  [
    'classes under a letter and a unit',
    wide('year', byYear, ['bin', [4, 6, ...BINS]], (bin) => `D${bin}mm`),
    classes(0, { unit: 'mm' }),
  ],
  ['ages followed by a unit', wide('year', byYear, byAge, (age) => `Edad ${age} (miles)`), atAge()],
  [
    'quarters in Spanish',
    wide('Talla', byBin, byYear, (year) => `2º trim. ${year}`),
    classes(0, { firstDate: '2018-05' }),
  ],
  ['one column from R', list('"","age"', 'no,age'), atAge({ samples: 1 })],
  [
    'lengths back-calculated to two ages',
    list(
      'length,age,L1,L2',
      'cm,age,one,two',
      changed(({ stage, depth }) => ({ one: 15 + stage, two: 25 + depth / 10 })),
    ),
    ages('cm'),
  ],
  [
    'a species under "Fish"',
    list(
      'Fish,length,price',
      'name,bin,depth',
      changed(() => ({ name: 'Snapper' })),
    ),
    lengths('bin'),
  ],
  ['a key with ages under an unknown word', wide('Vârsta', byAge, byBin), ages('bin')],
  [
    'one length a year, with the number measured',
    lines(
      'year,length,n',
      Array.from({ length: 12 }, (_, i) => [2000 + i, 30 + FISH[i].cm / 10, 100 + FISH[i].mm]),
    ),
    { kind: 'meanLengths' },
  ],
  ['a serial number headed "Sl. No."', list('Sl. No.,TL', 'no,cm'), lengths('cm')],
  ['a final length with no tags', list('Final_FL,Age', 'cm,age'), ages('cm')],
  [
    'a count beside a column that is named for it',
    list('length,count,count_reference', 'bin,n,index', CLASSES),
    classes(0, { samples: 1 }),
  ],
  ['a length beside that of the transect', list('TrLen,AbSize,Neighbour_cm', '30,cm,depth'), lengths('cm')],
  ['a percentage of nitrogen', list('length,weight,%N', 'cm,g,lat'), lengths('cm')],
  ['the number of a capture', list('length,capNum', 'cm,stage'), lengths('cm')],
  [
    'a value that another column calls a length',
    list('measurementType,measurementValue', 'total length,cm'),
    lengths('cm'),
  ],
  [
    'ages whole and with their fraction',
    list(
      'length,age_int,age_dec',
      'cm,age,exact',
      changed(({ age, month }) => ({ exact: round(age + month / 12, 2) })),
    ),
    ages('cm', { meanAge: meanOf('age') + meanOf('month') / 12 }),
  ],
  [
    'the year in the name of a cruise',
    list(
      'CRUISE,LENGTH',
      'cruise,cm',
      changed(({ year }) => ({ cruise: `NED${year}020` })),
    ),
    lengths('cm', { samples: 3, firstDate: '2018' }),
  ],
  [
    'years of capture and of birth',
    list(
      'CY,YB,age,length',
      'year,born,age,cm',
      changed(({ year, age }) => ({ born: year - (age > 3 ? 4 : 3) })).toSorted(
        (a, b) => a.year - b.year || a.born - b.born,
      ),
    ),
    ages('cm', { firstDate: '2018' }),
  ],
  [
    'one old date beside the true ones',
    list('year,start_date,buoy_aboard,length', 'year,1985-01-01,iso,cm'),
    lengths('cm', DAILY),
  ],
  ['dates of sampling and of analysis', list('COLL_DT,ANAL_DT,length', 'iso,2021-06-30,cm'), lengths('cm', DAILY)],
  ['tags with dates in and out', list('Date out,Initial SL,Date in,Final SL', 'back,cm,iso,later', TAGS), tags()],
]

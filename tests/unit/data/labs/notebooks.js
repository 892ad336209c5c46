import {
  ages,
  atAge,
  BINS,
  byAge,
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
  N,
  n,
  wide,
  YEARS,
} from './catch'

const under = (key, values, rows, keys) =>
  values.flatMap((value) => [
    [value],
    ...rows.filter((row) => row[key] === value).map((row) => keys.map((one) => row[one])),
  ])
const seasons = changed(({ year, month }) => ({
  season: month < 5 ? `${year - 1}/${year % 100}` : `${year}/${(year + 1) % 100}`,
}))
const salmon = changed(({ age, stage }) => ({ fresh: 1 + (stage % 2), sea: Math.min(age, 5) })).map((fish) => ({
  ...fish,
  code: `${fish.fresh}.${fish.sea}`,
  total: fish.fresh + fish.sea + 1,
}))
const twoSpecies = (header, names) =>
  list(
    `${header},length`,
    'name,cm',
    changed(({ no }) => ({ name: names[no % 2] })),
  )

/** Sheets that were typed for people to read. */
export const NOTEBOOK_FILES = [
  [
    'dates as headings',
    lines('TL,W', under('dmy', [...new Set(FISH.map(({ dmy }) => dmy))], FISH, ['cm', 'g'])),
    lengths('cm', { ...DAILY, codes: [] }),
  ],
  ['years as headings', lines('Length,Count', under('year', YEARS, CLASSES, ['bin', 'n'])), classes()],
  [
    'a table under each date',
    YEARS.map(
      (year) =>
        `Date:,15/06/${year}\n${list(
          'Length,Count',
          'bin,n',
          CLASSES.filter((row) => row.year === year),
        )}`,
    ).join('\n\n'),
    classes(0, { firstDate: '2018-06-15', codes: [] }),
  ],
  [
    'sexes as headings',
    lines('TL,W', under('sex', ['M', 'F'], FISH, ['cm', 'g'])),
    lengths('cm', { roles: { sex: 'Heading' } }),
  ],
  [
    'numbers and weights for each year',
    lines(
      `Length,${YEARS.flatMap((year) => [`${year}_n`, `${year}_kg`])}`,
      BINS.map((bin) => [bin, ...YEARS.flatMap((year) => [n({ bin, year }), 3.5])]),
    ),
    classes(),
  ],
  [
    'classes that a spreadsheet took for dates',
    'Size class,Count\n0-4,1\n5-Sep,2\nOct-14,4\n15-19,2\n20-24,1',
    { fish: 10, meanLength: 12.5, codes: ['ranges-as-dates'] },
  ],
  [
    'fish numbers after a sort',
    list(
      'N,TL',
      'no,cm',
      FISH.toSorted((a, b) => a.g - b.g),
    ),
    lengths('cm'),
  ],
  [
    'months of fishing seasons',
    list('Season,Month,Length', 'season,month,cm', seasons),
    lengths('cm', { samples: 12, firstDate: '2018-02', lastDate: '2020-11' }),
  ],
  [
    'seconds since 1970',
    list(
      'timestamp,length',
      'seconds,cm',
      changed(({ iso }) => ({ seconds: Date.parse(iso) / 1000 })),
    ),
    lengths('cm', DAILY),
  ],
  [
    'dates of six digits',
    list(
      'date,length',
      'six,cm',
      changed(({ iso }) => ({ six: `9${iso.slice(3).replaceAll('-', '')}` })),
    ),
    lengths('cm', { samples: 12 }),
  ],
  [
    'ages of salmon',
    list('Length,Age', 'mm,code', salmon),
    ages('mm', { meanAge: meanOf('total', salmon), codes: ['salmon-ages'] }),
  ],
  [
    'ages with one decimal',
    list(
      'Length,Age',
      'mm,exact',
      changed(({ age, stage }) => ({ exact: `${Math.min(age, 4)}.${stage}` })),
    ),
    { kind: 'ages', maxAge: 4.4 },
  ],
  ['a slip in a year', list('date,length', 'iso,cm').replace('2018', '2081'), { fish: N, codes: ['stray-dates'] }],
  ['weights headed as lengths', list('Length,Weight', 'g,mm'), { codes: ['contradicts-data'] }],
  ['Latin names under any header', twoSpecies('Name', ['Salmo trutta', 'Cottus gobio']), { codes: ['mixed-species'] }],
  ['common names under "Fish"', twoSpecies('Fish', ['Trout', 'Sculpin']), { codes: ['mixed-species'] }],
  [
    'spaces in the headers and tabs below',
    `# Aged fish\nsex tl age\n${list('', 'sex,cm,age').trim().replaceAll(',', '\t')}`,
    ages('cm'),
  ],
  [
    'spaces and tabs by turns',
    list('sex,tl,age', 'sex,cm,age')
      .split('\n')
      .map((line, row) => line.replaceAll(',', row % 2 ? '\t' : '  '))
      .join('\n'),
    ages('cm'),
  ],
  [
    'comments that name the columns',
    `# length: of the fish\n# age: in years at its last birthday\n#\n${list('length,age', 'cm,age').replaceAll(',', ' ')}`,
    ages('cm'),
  ],
  ['back-calculated ages and lengths', list('Length,Age,BCAge,BCLength', 'cm,age,stage,depth'), ages('cm')],
  [
    'recruits by year',
    'year,eggs,age3\n1981,0.04,5.1\n1982,0.06,15.2\n1983,0.12,6.5\n1984,0.1,10.2',
    { kind: 'table' },
  ],
  ['the greatest length of each species', 'species,maxTL\nroach,350\nperch,500\npike,1300', { kind: 'table' }],
  [
    'salmon of one age in fresh water',
    list(
      'Length,Age',
      'mm,code',
      salmon.filter(({ fresh }) => fresh === 1),
    ),
    { minAge: 3, codes: ['salmon-ages'] },
  ],
  ['ages from one birthday to the next', wide('year', byYear, byAge, (age) => `${age}-${age + 1}`), atAge()],
  ['a tick for an otolith', list('Shell height,Age taken', 'mm,1'), lengths('mm', { codes: [] })],
  [
    'inches beside millimetres',
    list(
      'inches,mm',
      'inches,small',
      changed(({ mm }) => ({ small: Math.round(mm / 5), inches: (Math.round(mm / 5) / 25.4).toFixed(1) })),
    ),
    { fish: N },
  ],
  [
    'a banner over many headers',
    `Event 2,,,,,,,Before,\n${list('Crew,Page,Date,Tag,Length,Lat,Long,Area,Area', 'A,stage,iso,id,cm,lat,lon,B,C')}`,
    lengths('cm', DAILY),
  ],
  [
    'classes alone',
    lines(
      'length',
      BINS.map((bin) => [bin]),
    ),
    { codes: ['uncounted-rows'] },
  ],
  ['names of places', twoSpecies('Name', ['North reef', 'South reef']), { codes: [] }],
]

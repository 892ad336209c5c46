import { round, distinct, FISH, lines, list, CLASSES, wide, byYear, byBin, byAge } from './catch'

/** Name, text, and the answers that are offered. */
export const ASKED = [
  ['histories of capture', list('id,y2018,y2019,y2020', 'id,0,1,0'), undefined],
  [
    'two lengths of one salamander',
    list(
      'pit_tag,sampledate,length_1_mm,length_2_mm',
      'id,iso,mm,more',
      FISH.map((fish) => ({ ...fish, more: 2 * fish.mm - fish.depth })),
    ),
    ['length=length_1_mm', 'length=length_2_mm'],
  ],
  [
    'fork and total lengths',
    list(
      'id,lat,FL,TL',
      'id,lat,cm,more',
      FISH.map((fish) => ({ ...fish, more: round(1.07 * fish.cm, 1) })),
    ),
    ['length=FL', 'length=TL'],
  ],
  [
    'small classes under an unknown word',
    lines(
      'Vanus,n',
      [2, 3, 4, 5, 6, 7, 8, 9].map((age) => [age, FISH.filter((fish) => fish.age === age).length]),
    ),
    ['numbersAtAge', 'lengths'],
  ],
  [
    'batches among single fish, under an unknown word',
    list(
      'length,Brojac',
      'cm,fish',
      FISH.map((fish) => ({ ...fish, fish: fish.no % 4 ? 1 : fish.stage + 1 })),
    ),
    ['count=Brojac', 'count='],
  ],
  ['one unknown measure', list('fish_id,date,latitude,depth,mesure', 'id,iso,lat,depth,cm'), ['length=mesure']],
  ['an unknown measure beside ages', list('age,dlzka', 'age,cm'), ['length=dlzka', 'length=']],
  [
    'counts measured and raised',
    list(
      'year,length,n measured,raised count',
      'year,bin,n,more',
      CLASSES.map((row) => ({ ...row, more: 37 * row.n })),
    ),
    ['count=n measured', 'count=raised count'],
  ],
  ['ages or months across', wide('length', byBin, byAge), ['ages', 'lengths']],
  [
    'twelve columns',
    wide(
      'year',
      byYear,
      ['month', distinct([1, 3, 4, 6, 7, 9, 10, 12, 2, 5, 8, 11])],
      String,
      ({ month }) => 100 + ((month * 37) % 50),
    ),
    ['numbersAtAge', 'lengths', 'table'],
  ],
  [
    'lists under the names of sites',
    lines(
      'North,South',
      FISH.slice(0, 99).map((fish, i) => [fish.cm, FISH[99 + i].cm]),
    ),
    ['rawColumns', 'records'],
  ],
  [
    'classes that are only numbered',
    list('Year,FirstClassLow,T01,T02,T03,T04,T05,T06,T07,T08', 'year,10,0,age,stage,0,second,0,age,0'),
    undefined,
  ],
  [
    'a few small numbers across',
    'year,harvest,x4,x5,x6\n1980,227,20,70,10\n1981,150,30,50,20',
    ['numbersAtAge', 'lengths', 'table'],
  ],
  [
    'ages of larvae',
    list(
      'length,age',
      'cm,days',
      FISH.map((fish) => ({ ...fish, days: round(1.2 * fish.cm) })),
    ),
    ['days', 'weeks', 'months', 'years'],
  ],
  [
    'schools of fish',
    list(
      'Date,TL,Multiplier',
      'iso,bin,school',
      FISH.map((fish) => ({ ...fish, school: fish.stage < 3 ? 1 : 10 * (1 + (fish.no % 7)) })),
    ),
    ['count=Multiplier', 'count='],
  ],
  ['stations and coordinates alone', list('station_id,lat,lon,depth', 'haul,lat,lon,depth'), undefined],
]

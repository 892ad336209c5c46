import { FISH, list, TAGS, CAPTURES, lengths, tags } from './catch'

export const TAG_FILES = [
  ['tags in glued words', list('tagno,reldate,rellen,recapdate,recaplen', 'tag,iso,cm,back,later', TAGS), tags()],
  [
    'tags in Portuguese',
    list('marca,data_marcacao,comp_marcacao,data_recaptura,comp_recaptura', 'tag,iso,cm,back,later', TAGS),
    tags(),
  ],
  ['tags with days out', list('TagLength,RecapLength,DaysOut', 'cm,later,days', TAGS), tags()],
  [
    'tags with an unnamed span beside dates',
    list('L1,L2,date1,date2,dt', 'cm,later,iso,back,days', TAGS),
    tags({ codes: [] }),
  ],
  [
    'tags with coordinates',
    list(
      'rel_date,rel_lat,rel_long,rel_len,rec_date,rec_lat,rec_long,rec_len',
      'iso,lat,lon,cm,back,lat,lon,later',
      TAGS,
    ),
    tags(),
  ],
  [
    'finders who use inches',
    list('release date,release FL (cm),return date,return length', 'iso,cm,back,laterIn', TAGS),
    tags({ unit: 'cm', codes: ['unit-inferred'] }),
  ],
  [
    'finders who use millimetres',
    list('rel_date,rel_len,rec_date,rec_len', 'iso,cm,back,laterMm', TAGS),
    tags({ codes: ['unit-inferred'] }),
  ],
  [
    'lengths in the wrong columns',
    list('rel_date,rel_len,rec_date,rec_len', 'iso,later,back,cm', TAGS),
    { kind: 'tags', codes: ['contradicts-data'] },
  ],
  ...[
    ['joined by R', 'tag,date.x,length.x,date.y,length.y', 'tag,iso,cm,back,later'],
    ['in and out', 'Tag,Date out,Size out,Date in,Size in', 'tag,back,later,iso,cm'],
    ['from start to end', 'Tag,StartDate,StartLength,EndDate,EndLength', 'tag,iso,cm,back,later'],
    ['beside the capture before', 'PIT,date,length,prev_date,prev_length', 'tag,back,later,iso,cm'],
    ['counted from zero', 'L0,L1,days', 'cm,later,days'],
    ['under words that are not known', 'depth,premolt,postmolt,days at large', 'depth,cm,later,days'],
  ].map(([how, headers, keys]) => [`tags ${how}`, list(headers, keys, TAGS), tags({ codes: ['role-assumed'] })]),
  [
    'tags as changes',
    list(
      'ChangeTime,StartingLength,ChangeLength',
      'days,cm,grown',
      TAGS.map((fish) => ({ ...fish, grown: (fish.later - fish.cm).toFixed(1) })),
    ),
    tags(),
  ],
  [
    'tags with room for more recaptures',
    list('id,date1,tl1,date2,tl2,date3,tl3', 'id,iso,cm,back,later,,', TAGS),
    tags(),
  ],
  ['captures of named fish', list('Shark name,Date,TL', 'tag,iso,cm', CAPTURES), tags()],
  ['a row a capture', list('PIT tag,event,date,FL', 'tag,event,iso,cm', CAPTURES), tags()],
  ['a row a capture, latest first', list('fish_id,date,length', 'id,iso,cm', [...CAPTURES].reverse()), tags()],
  ['fish numbered anew each day', list('fish_id,date,length', 'inHaul,iso,cm'), lengths('cm', { codes: [] })],
  [
    'a few recaptures in a survey',
    list('tag,date,length', 'id,iso,cm', [...FISH, ...CAPTURES.slice(-5)]),
    { kind: 'lengths', codes: ['repeated-tags'] },
  ],
]

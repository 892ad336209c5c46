/** One simulated catch, and the means to write it out in the habits of many labs. */
import { seededRandom } from '../../../../src/core/numerics/random'

const random = seededRandom(14)
const pick = (list) => list[Math.floor(random.uniform() * list.length)]
export const round = (value, digits = 0) => Number(value.toFixed(digits))
const total = (values) => values.reduce((sum, value) => sum + value, 0)
export const distinct = (values) => [...new Set(values)].sort((a, b) => a - b)

export const FISH = Array.from({ length: 360 }, (_, i) => {
  const age = Math.min(9, 1 + Math.floor(-2.2 * Math.log(random.uniform())))
  const cm = round(62 * (1 - Math.exp(-0.28 * (age + 0.4))) * (0.86 + 0.28 * random.uniform()), 1)
  const haul = Math.floor(i / 30)
  const [year, month, day] = [2018 + Math.floor(haul / 4), 2 + 3 * (haul % 4), 13 + haul]
  const iso = `${year}-${String(month).padStart(2, '0')}-${day}`
  return {
    ...{ no: i + 1, id: 70_411 + i, inHaul: (i % 30) + 1, haul: haul + 101, age, cm, year, month, day, iso },
    dmy: `${day}/${month}/${year}`,
    mm: Math.round(10 * cm),
    bin: 2 * Math.floor(cm / 2),
    g: round(0.009 * cm ** 3 * (0.9 + 0.2 * random.uniform())),
    sex: pick(['M', 'F']),
    stage: pick([1, 2, 3, 4]),
    second: Math.max(1, age + pick([0, 0, 0, 1, -1])),
    lat: round(12.1 + haul / 7, 4),
    lon: round(45.3 + haul / 9, 4),
    depth: 20 + ((haul * 37) % 60),
    doy: (Date.UTC(year, month - 1, day) - Date.UTC(year, 0, 0)) / 86_400_000,
  }
})
export const N = FISH.length
export const [YEARS, BINS, AGES] = ['year', 'bin', 'age'].map((key) => distinct(FISH.map((fish) => fish[key])))
export const meanOf = (key, fish = FISH) => total(fish.map((one) => one[key])) / fish.length
const among = (like) => FISH.filter((fish) => Object.entries(like).every(([key, value]) => fish[key] === value))
export const n = (like) => among(like).length

export const changed = (change) => FISH.map((fish, i) => ({ ...fish, ...change(fish, i) }))
export const lines = (headers, rows) => [headers, ...rows.map((cells) => cells.join(','))].join('\n')
/** `keys` name each column's field; anything else is written as it is. */
export const list = (headers, keys, rows = FISH) =>
  lines(
    headers,
    rows.map((row) => keys.split(',').map((key) => (key in row ? row[key] : key))),
  )
export const cells = (keys, down) =>
  keys
    .reduce((rows, [key, values]) => rows.flatMap((row) => values.map((value) => ({ ...row, [key]: value }))), [{}])
    .map((like) => ({ ...like, n: n(like), M: n({ ...like, sex: 'M' }), F: n({ ...like, sex: 'F' }), ...down?.(like) }))
    .filter((row) => row.n > 0)
export const CLASSES = cells(
  [
    ['year', YEARS],
    ['bin', BINS],
  ],
  ({ year, bin }) => ({ all: n({ year }), top: bin + 2, mm: 10 * bin, index: bin / 2 - 4 }),
)
export const AT_AGE = cells(
  [
    ['year', YEARS],
    ['age', AGES],
  ],
  ({ age }) => ({ kg: round(0.2 * age ** 1.3, 2) }),
)
export const SHUFFLED = CLASSES.map((row) => [random.uniform(), row])
  .sort(([a], [b]) => a - b)
  .map(([, row]) => row)
export const wide = (corner, [downKey, down], [acrossKey, across], head = String, cell = n) =>
  lines(
    `${corner},${across.map(head)}`,
    down.map((one) => [one, ...across.map((other) => cell({ [downKey]: one, [acrossKey]: other }))]),
  )
export const [byYear, byBin, byAge] = [
  ['year', YEARS],
  ['bin', BINS],
  ['age', AGES],
]

export const TAGS = FISH.slice(0, 80).map((fish) => {
  const days = 40 + Math.floor(700 * random.uniform())
  const later = round(fish.cm + (64 - fish.cm) * (1 - Math.exp((-0.28 * days) / 365)), 1)
  const back = new Date(Date.parse(fish.iso) + days * 86_400_000).toISOString().slice(0, 10)
  return {
    ...fish,
    days,
    later,
    back,
    tag: `T${fish.id}`,
    laterMm: Math.round(10 * later),
    laterIn: round(later / 2.54, 2),
  }
})
export const CAPTURES = [
  ...TAGS.map((fish) => ({ ...fish, event: 'release' })),
  ...TAGS.map((fish) => ({ ...fish, cm: fish.later, iso: fish.back, event: 'recapture' })),
]

export const lengths = (key, more) => ({ kind: 'lengths', fish: N, meanLength: meanOf(key), ...more })
export const ages = (key, more) => ({ kind: 'ages', fish: N, meanLength: meanOf(key), meanAge: meanOf('age'), ...more })
export const classes = (shift = 0, more = {}) =>
  lengths('bin', { meanLength: meanOf('bin') + shift, samples: 3, ...more })
export const atAge = (more) => ({ kind: 'numbersAtAge', fish: N, meanAge: meanOf('age'), samples: 3, ...more })
const growth = meanOf('later', TAGS) - meanOf('cm', TAGS)
export const tags = (more) => ({
  kind: 'tags',
  fish: 80,
  meanIncrement: growth,
  meanLiberty: meanOf('days', TAGS) / 365.25,
  ...more,
})
export const DAILY = { samples: 12, firstDate: '2018-02-13' }
export const unagedAs = (code) => FISH.map((fish, i) => (i % 5 ? fish : { ...fish, age: code }))
export const MOSTLY = { kind: 'ages', fish: 0.8 * N }
export const shares = (like) => round((100 * n(like)) / n({ bin: like.bin }), 1)

/** What a header means, in English, Spanish, Portuguese, French and Indonesian. */
import { DESCRIPTIONS } from './description-words'
import type { Role, TimeUnit } from './types'
import { anyOf, wholly, wordsOf } from './words'

const LENGTH =
  anyOf(`lengths?, lenght, len, lngt, lngth, lgth, lth, long, longitud, longueurs?, tallas?, tailles?, comprimentos?, comp, compr
  tamanhos?, tamano, panjang, ukuran, fl, tl, sl, ml, lt, lf, lh, ls, ct, cf, cz, ljfl, sfl, cfl, cw, cl, pcl, stl, dml, lcm, lmm, ltot, ^fork$, lcap, lcpt, carapace, (disc|disk) width, shell height, test diam\\w*`)
const LENGTH_WEAK = anyOf(
  'l, lc, pt, inch, inches, lcat\\d*, lbin, lmid, width, ancho, sizes?, class, cls, clas, classes?, clases?, kelas, klas[sa]e?, bins?, intervals?, intervalo, selang, cm, mm, mids?, midpoints?, nilai tengah, punto medio, ponto medio',
)
const COUNT =
  anyOf(`counts?, freq, frequency, frequencies, frecuencias?, frequencias?, frequences?, frekuensi, frec, frek, effectifs?, jumlah, ekor
  cantidad, quantidade, qtd, qty, quantity, cnt, individuals, individuos, individus, ejemplares, exemplares, abundance, abundancia, abondance, fish count, canum
  sample size, (no|n|num|number|numbers|nb|nombre|numero) (of |de |at )?(fish|ind|peces|peixes|poissons?|measured|length|lngt|len|age|unit|caught|individuals), (len|length) (num|no|n)$`)
const COUNT_WEAK = anyOf(
  'n, f, fi, ^ind$, nb, nr, nbr, density, num, numbers?, numero, nombre, nos, catch, ^caught$, captura, measured, raised, proportions?, prop, percent, percentage',
)
/** What follows "number of fish" only says of which: "… in the class and maturity stage". */
const NUMBER_OF_FISH = /^(no|n|num|number|nb|nombre|numero) (of|de|d) (fish|indi\w+|peces|peixes|poissons|specimens)\b/
/** "Record number" and "page no" name a thing, where "catch number" may count. */
export const SERIAL =
  /^(?!\w{3,}ed |total|tot|catch|exp|est|adj|sum|obs|rel|len|lngt|size|class|freq|meas|fish|ind)\w{3,} (number|no|nr|num|numero)$/
/** "Number of age samples" tells how much was sampled, and is neither an age nor the fish of a row. */
const OF_SAMPLING =
  /^(n|no|nr|nb|num|number) (\w+ ){0,2}(samples|muestras|amostras|lengths$|measurements?|readings|hauls|trips|tows|nets|sets|stations|hooks)\b/
const PER_EFFORT =
  /^(cpue\b|(n|no|nr|num|numbers?|ind|catch|fish) ((per )?(h|hr|hour|km2|m2|ha)|per (haul|tow|net|trap|night))$)/
const SHARE = anyOf('proportions?, prop, percent, percentage, pct, shares?')
const DATE = anyOf('dates?, fechas?, data, tanggal, tgl, timestamp')
const YEAR = anyOf('years?, yr, yy, yyyy, anos?, anio, annees?, an, tahun, thn, jahr, ^ar$')
const MONTH = anyOf('months?, mon, mo, mth, mes, meses, mois, bulan, bln, monat')
const DAY = anyOf('days?, dd, dias?, jours?, hari')
const AGE = anyOf('ages?, edad, edades, idades?, umur, usia, alter, annuli, annulus, rings, agerings, anillos, aneis')
const MARKS =
  /^(otolith |opaque |growth |daily )?(band pairs?|bands|zones|increments|(band|zone|ring|increment) count)$/
/** Of a date that is not that of the catch. */
export const OTHER_EVENT =
  /birth|hatch|publi[cs]|analy[sz]|export|spawn|nacim|entr(y|ered)|calcul|modif|updat|creat|\b(read|aged|edit\w*|(?!un|off)\w*load\w*)\b/
const WEIGHT = anyOf(
  'weights?, wt, wgt, wght, w, lbs?, pounds, mass, peso, poids, berat, bobot, kg, g, grams, weca, caton',
)
const MEAN = anyOf('mean, average, avg, media, medio, promedio, moyenne?, rata, rerata, lbar, lmean, mlen')
const LOWER = anyOf('lower, low, from, min, lo, inf, inferior, inferieure?, desde, bawah, start')
const UPPER = anyOf(
  'upper, up, to(?! (fork|tail|vent|end)), max, hi, high, sup, superior, superieure?, hasta, atas, end',
)
const EDGE_ALONE = /^((class|limite?|borne|batas|tepi) )?\w+( (edge|limit|bound|boundary))?( [cm]m)?$/
const RELEASE =
  anyOf(`rel, released?, tagging, tagged, mark, marked, marking, initial, first, liberacion, liberacao, marcado, marcaje, marcacion, marcacao
  marquage, lacher, soltura, suelta, inicial, initiale, pelepasan, lepas, dilepas, rilis, penandaan, awal, tag, 1`)
const RECAPTURE =
  anyOf(`rec, recap, recaptured?, recapturas?, recovery, recovered, recov, ret, return, returned, final, finale, second, recuperacion, recuperacao
  reprise, kembali, akhir, tertangkap, 2`)
const CAUGHT = anyOf('catch, capture, caught, captura')
const LIBERTY = anyOf(
  'liberty, at large, lib, libertad, liberdade, liberte, dt, delta t, deltat, tal, dal, elapsed, duration, duree, bebas, kebebasan, (days|time|years|months|weeks) (out|free)',
)
const INCREMENT = anyOf(
  'increment, incremento, growth, ^dl, delta l, crecimiento, crescimento, croissance, accroissement, pertambahan',
)
const MEASURER = anyOf('measurer, measured by, medidor, medido por, mesureur, mesure par, pengukur, diukur oleh')
const TAG =
  /^((pit|floy|dart|fish|primary) )?(tag|pit|floy|marca|marque|etiqueta|tanda)( (no|nr|number|num|id|code))?( 1)?$|^(no|num|numero|nomor|id) (de )?(tag|pit|marca|marque|tanda)$/
const HALF_MONTH = anyOf('half month, halfmonth, half, fortnight, quincena, quinzena, quinzaine')
const ABOUT_ANOTHER =
  anyOf(`type, tipo, code, units?, unidad, unidade, unite, satuan, method, reliability, quality, accuracy, precision, flag, error, deviation, dev, stdev, variance, var, sd, se, cv, id
  cumulative, cum, acumulada, kumulatif, lat, lon, latitude, longitude, mesh, malla, vessel, boat, degree, (angler|fisher(man)?) age, transect, net, gonad, liver, maturity, birth, cohort, year class, depth, temp, temperature, price, step, increment width, (first|1st) annulus, tail, fin, (jaw|snout)(?! (to )?(fork|vent|tail|anus)), beak, chela, gape, gut, clasp\\w*, struct(ure)?, girth, prey, presas?, proies?, hook, ageing, source, entry, entered`)
const DERIVED = anyOf('log ?(10)?, ln, pred(?= (n|num|catch)\\b)|(?<= )pred$, predicted, fitted, residuals?')
const BACK = anyOf('bc, back ?calc\\w*')
const NOT_OF_THE_FISH = anyOf(
  'otolith, otolito, otolithe, head, radius, tow, haul, trip, (station|stasjons|reach|site|section|stream) len\\w*, red( m)?$',
)

export const SUPPORTING =
  anyOf(`landings?, landed, catch, catches, caught, tonnes?, tons?, t, kg, boats?, vessels?, measured, effort, weights?
  desembarques?, desembarcos?, capturas?, debarquements?, pendaratan, produksi, tangkapan, toneladas, peso, poids, berat`)
export const QUARTER = /^(quarter|qtr|qrt|q|trim|trimestre|triwulan|kuartal|quartal|kvartal)$/i
export const WEEK = wholly('week( no| number| of year)?, wk, semana, semaine, minggu, woche, vecka, uke')
export const DAY_OF_YEAR = wholly(
  'doy, yday, ordinal (day|date), day of (the )?year, julian( day| date)?, j ?day, dia juliano, jour julien',
)
export const UNIT_COLUMN = /^((length|len|size) )?(units?|unidad|unidade|unite|satuan)$/
export const ROW_NUMBER = wholly(
  'x, no, nr, n o, id, row, index, fish, fish no, fish id, obs, nomor, serial, s no, sl no',
)
export const MEASURE_TYPE = anyOf('type, tipo, measure, measurement, medida, method, jenis')
export const TOTAL = /^((grand|sub|gran) ?)?(totals?|totales|totaux|totais|sum|suma|soma|somme|jumlah|summe)\b|\btotal$/
export const SUMMARY =
  /^(n|mean|average|media|promedio|moyenne|rata rata|median|mediana|sd|se|st ?dev|std|min|max|minimum|maximum|count|percent|all)$/

export interface Meaning {
  role: Role
  /** A weak meaning holds only where no column has a strong one. */
  strong: boolean
  /** Of a tag's date given in several columns. */
  part?: 'year' | 'month' | 'day'
}

const SYMBOLS = new Map<string, Role>(
  Object.entries({
    l1: 'releaseLength',
    lm: 'releaseLength',
    lrel: 'releaseLength',
    l2: 'recaptureLength',
    lr: 'recaptureLength',
    lrec: 'recaptureLength',
    t1: 'releaseDate',
    t2: 'recaptureDate',
  } as const),
)

function tagMeaning(words: string, isLength: boolean): Meaning | undefined {
  const symbol = SYMBOLS.get(words.replace(/ ([cm]m|years?|days?)$/, '').replace(' ', ''))
  if (symbol) return { role: symbol, strong: true }
  // As Fabens writes the length after a time.
  if (/^l ?t (plus )?(dt|delta ?t)$/.test(words)) return { role: 'recaptureLength', strong: true }
  const changed = /\b(change|diff|difference|delta)\b/.test(words)
  if (LIBERTY.test(words) || (changed && /\b(time|days)\b/.test(words))) return { role: 'liberty', strong: true }
  if (changed && isLength) return { role: 'increment', strong: true }
  if (INCREMENT.test(words) && !/\b(rate|per|daily)\b/.test(words)) return { role: 'increment', strong: true }
  const phase = RECAPTURE.test(words) ? 'recapture' : RELEASE.test(words) ? 'release' : undefined
  if (!phase) return undefined
  if (isLength || /\b(size|l|cm|mm)\b/.test(words)) return { role: `${phase}Length`, strong: isLength }
  if (DATE.test(words) || /\btime\b/.test(words)) return { role: `${phase}Date`, strong: DATE.test(words) }
  const part = YEAR.test(words) ? 'year' : MONTH.test(words) ? 'month' : DAY.test(words) ? 'day' : undefined
  return part && { role: `${phase}Date`, strong: false, part }
}

export function meaningOf(header: string): Meaning | undefined {
  const words = wordsOf(header)
  if (DAY_OF_YEAR.test(words)) return undefined
  const is = (role: Role, strong = true): Meaning => ({ role, strong })
  if (/\bnum(ber)? at unit$/.test(words)) return is('count')
  if (PER_EFFORT.test(words) && !WEIGHT.test(words)) return is('count', false)
  if (OF_SAMPLING.test(words) || /^(s|sl|sr) no$/.test(words)) return undefined
  if (TAG.test(words)) return is('tag')
  if (MEASURER.test(words)) return is('measurer')
  if (NUMBER_OF_FISH.test(words) || /\bnum len$/.test(words)) return is('count')
  if (/^(n|no|num|number) (aged|caught)$|^fish measured$/.test(words)) return is('count', false)
  if (
    /^(catch|captura|landings?|harvest)\b.*\b(numbers?|numero|nombre|000s?|thousands|miles)$/.test(words) &&
    !WEIGHT.test(words)
  )
    return is('count', false)
  if (/^(catch|captura|landings?) (t|tons?|tonnes)$/.test(words)) return is('weight')
  if (MARKS.test(words)) return is('age')
  if (/\b(band|zone|ring|annul\w+) counts?\b/.test(words)) return is('age', false)
  if (/^(consensus|consenso|agreed)( read\w*| count)?$/.test(words)) return is('age', false)
  if (words.length > 80 || ABOUT_ANOTHER.test(words) || words === 'long') return undefined
  if (/^(ln|log ?(10)?) age\b/.test(words)) return undefined
  if (DERIVED.test(words) && [LENGTH, LENGTH_WEAK, WEIGHT, COUNT, COUNT_WEAK].some((measure) => measure.test(words)))
    return undefined
  const isLength = LENGTH.test(words) && !NOT_OF_THE_FISH.test(words)
  // "Age proportion" and "weight at age" are of an age, and are not one.
  if (AGE.test(words) && !isLength && SHARE.test(words)) return is('count', false)
  if (AGE.test(words) && !isLength && !/^(mean )?(weights?|wt|peso|poids)\b/.test(words))
    return is(
      'age',
      !RELEASE.test(words.replace(/ 1$/, '')) && !/\b(printed|estimated|predicted)\b/.test(words) && !BACK.test(words),
    )
  if (WEIGHT.test(words) && !isLength) return is('weight')
  const ofTag = tagMeaning(words, isLength)
  if (ofTag) return ofTag
  if (COUNT.test(words) && !/^(length|size) freq/.test(words))
    return is('count', !/\b(percent|relative|relativa|relatif)\b/.test(words) && !OF_A_THING.test(words))
  if (
    MEAN.test(words) &&
    !/(punto|ponto) medio/.test(words) &&
    (isLength || /\b(size|l|lc|lbar|lmean|mlen)\b|^mean( [cm]m)?$/.test(words))
  )
    return is('meanLength')
  const isClass = isLength || (LENGTH_WEAK.test(words) && !NOT_OF_THE_FISH.test(words))
  if (isClass || (EDGE_ALONE.test(words) && ![DATE, YEAR, MONTH, DAY].some((part) => part.test(words)))) {
    const edge = /^l?(min|max|low|high|inf|sup)$/.test(words) ? words.replace(/^l(?!ow)/, '') : words
    const named = isClass
      ? !/\bor\b/.test(words)
      : !/^\w+ \w+$/.test(words) || /edge|limit|bo[ur]n|batas|tepi|class/.test(words)
    if (named && LOWER.test(edge)) return is('lowerEdge', isClass)
    if (named && UPPER.test(edge)) return is('upperEdge', isClass)
  }
  if (isClass) return is('length', (isLength && !BACK.test(words)) || /\bmid/.test(words))
  // A letter for the kind of length or age: "longt", "agec".
  if (/^(long[tfs]|age[a-ce-rt-z])$/.test(words)) return is(words[0] === 'l' ? 'length' : 'age', false)
  if (HALF_MONTH.test(words)) return is('halfMonth')
  if (OTHER_EVENT.test(words)) return undefined
  if (DATE.test(words)) return is('date', !/process|dissect|deploy|\blab\b/.test(words))
  if (YEAR.test(words)) return is('year', words.split(' ').length === 1)
  if (MONTH.test(words)) return is('month', words.split(' ').length === 1)
  if (DAY.test(words)) return is('day', words.split(' ').length === 1)
  if (/^(time|period|periodo|periode|waktu|season|temporada|saison)$/.test(words)) return is('date', false)
  if (SERIAL.test(words)) return undefined
  if (
    COUNT_WEAK.test(words) &&
    words.split(' ').length <= 2 &&
    !/\b(cruise|fish|serial|sample)\b/.test(words) &&
    !namesDescription(header)
  )
    return is('count', /^(n|numbers?)$/.test(words))
  return /^(no|total|fish)$/.test(words) ? is('count', false) : undefined
}

/** "Lice count" and "vertebral count" are of something else. */
const OF_A_THING =
  /^(?!total|tot|fish|catch|harvest|landings?|raised|exp|len|size|class|ind|abs|obs|sum|adj)[a-z]{3,} counts?$/

export const surelyCounts = (header: string): boolean =>
  (COUNT.test(wordsOf(header)) && !OF_A_THING.test(wordsOf(header))) ||
  /^n\w* (per )?h(ou)?r$/.test(wordsOf(header)) ||
  /%|percent|prop/i.test(header)
export const namesClass = (header: string): boolean =>
  /\b(cl[a]?s+e?s?|bins?|kelas|interval\w*|group)\b/.test(wordsOf(header))
export const namesShare = (header: string): boolean => SHARE.test(wordsOf(header))
export const namesAge = (text: string): boolean => AGE.test(wordsOf(text))
export const namesLength = (text: string): boolean =>
  LENGTH.test(wordsOf(text)) || /\b(size|cm|mm)\b/.test(wordsOf(text))

const DESCRIBES = anyOf(`site, area, zone, lake, species, fleet, port, sample, specimen, record, row, index, key
  effort, duration, hours?, speed, distance, salinity, factor, ratio, condition, gsi, radius, rad, otolith, head, week, quarter, season, fish, serial, latitud, lng`)

export const namesDescription = (header: string): boolean => DESCRIPTIONS.some((words) => words.test(wordsOf(header)))

const PLACE = anyOf(
  'site, area, zone, lake, species, fleet, port, quarter, season, cruise, survey, vessel, stratum, serial',
)

export const namesSample = (header: string): boolean =>
  !meaningOf(header) && [...DESCRIPTIONS, PLACE, SERIAL, /(id|\bcode)$/].some((words) => words.test(wordsOf(header)))

const OTHER_THINGS = [
  ABOUT_ANOTHER,
  DESCRIBES,
  DERIVED,
  OTHER_EVENT,
  OF_SAMPLING,
  SERIAL,
  QUARTER,
  DAY_OF_YEAR,
  ...DESCRIPTIONS,
]

/** Whether a header says that its numbers are something other than lengths, ages or numbers of fish. */
export const namesAnother = (header: string): boolean =>
  OTHER_THINGS.some((words) => words.test(wordsOf(header))) || /\p{L}{2}(id|nr)$/u.test(wordsOf(header))
export const namesCatch = (header: string): boolean => CAUGHT.test(wordsOf(header))

export type WrittenUnit = 'cm' | 'mm' | 'm' | 'in'

export function lengthUnitIn(text: string): WrittenUnit | undefined {
  const words = wordsOf(text)
    .replace(/\b(dd mm|mm (dd|yy+))\b/g, '')
    .replace(/(?<=\d)(?=[cm]m\b)/g, ' ')
  const [mm, cm] = [/\b(mm|mill?imet\w+)\b/.test(words), /\b(cm|cms|[cs]entimet\w+)\b/.test(words)]
  if (mm !== cm) return mm ? 'mm' : 'cm'
  if (/\b(inch|inches|pulgadas|pouces)\b|. in$/.test(words)) return 'in'
  return /[([]m[)\]]|_m$/.test(text) || /\bmet(re|er|ro)s\b/.test(words) ? 'm' : undefined
}

export function timeUnitIn(text: string): TimeUnit | undefined {
  const words = wordsOf(text)
  if (DAY.test(words) || /\b(d|dal|dph|dah|daily)\b/.test(words.replace(/^d t$/, ''))) return 'days'
  if (/\b(weeks?|wks?|semanas?|semaines?|minggu)\b/.test(words)) return 'weeks'
  if (MONTH.test(words)) return 'months'
  return YEAR.test(words) || /\b(y|yrs|ans)\b/.test(words) ? 'years' : undefined
}

/** A header as plain words, however a lab or its database ran them together. */

export const folded = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase().trim()

const listed = (words: string): string[] => words.trim().split(/\s*[,\n]\s*/)
export const anyOf = (words: string): RegExp => new RegExp(`\\b(${listed(words).join('|')})\\b`)
export const wholly = (words: string): RegExp => new RegExp(`^(${listed(words).join('|')})$`)

/** What headers are glued from. A word is split only if all of it is such pieces, so "stage" and "average" are not. */
const PIECES =
  listed(`length, len, lngt, lgth, fl, tl, sl, size, class, cls, clas, cl, bin, talla, age, edad, group, grp, rings
  date, fecha, time, year, yr, month, day, days, count, freq, number, num, no, nr, weight, wt, wgt, peso, sex, species, spec
  release, rel, recapture, recap, rec, ret, return, capture, cap, cpt, catch, tag, mark, fish, ind, oto, otolith, scale, final
  fork, total, tot, standard, std, mid, mean, avg, low, lower, upper, high, min, max, start, end, measured, sample
  at, of, out, cm, mm, kg, id, code, type, unit, name, liberty, large, bc`).sort((a, b) => b.length - a.length)
const GLUED = new RegExp(`^(${PIECES.join('|')}){2,4}(in)?$`)

function unglued(word: string): string[] | undefined {
  if (word === 'in' || PIECES.includes(word)) return [word]
  for (const piece of PIECES) {
    const rest = word.startsWith(piece) && unglued(word.slice(piece.length))
    if (rest) return [piece, ...rest]
  }
  return undefined
}

/** A plain word at the end of one that is not known, as in "individualweight", or after a letter, as in "FLEN". */
const TAIL =
  /\b(?!(?:up|vali|man|candi)date|(?:ac|dis)count|wavelength|mlen|glen|allen|essex)([a-z]+(?=(?:length|weight|date|count|number|year|depth|sex|(?:num|nr?)len)\b)|[a-z](?=(?:len|wt|wgt)\b)|n(?=(?:fish|ind)\b))/g

/** Or at its start, as in "DATELAND". */
const HEAD = /\b(length(?=[a-z]{2})|len(?![gstdk])(?=[a-z]{3})|date(?=[a-z]{3}))/g

/** Languages that compound their words, or do not write in Latin letters, are put into English first. */
const TRANSLATIONS = Object.entries({
  mean: '平均|средн\\p{L}*|\\b(?:mittel(?:wert)?|mittl(?:ere)?|medel|middel|gjennomsnitts?|keski|(?:ortalama|srednia|prumern\\w+|gemiddelde?)\\b)',
  length:
    '(?:lange|laenge|lengde|langd|lengte)\\b|lunghezza|dlugosc|delka|pituus|uzunluk|\\bboy\\b|lengd\\b|chieu dai|длин\\p{L}*|μηκος|[体全叉尾][长長]|[长長]度|전장|체장|ความยาว|الطول',
  age: '\\b(?:eta|alder|aldur|wiek|ika|yas|leeftijd|tuoi|vek)\\b|возраст|вік|ηλικια|年[龄齢齡]|연령|العمر',
  weight: '[a-z]*(?:gewicht|vekt|vikt)\\b|\\b(?:masa|hmotnost|paino|agirlik)\\b|масса|вес|βαρος|体重|체중|الوزن',
  count:
    '\\b(?:antall?|aantal|liczba|pocet|kpl|stk|stuck|szt|pcs|adet|so luong)\\b|[a-z]*anzahl|^anz\\b|кількість|количество|кол во|экз|尾数|個体数|数量',
  date: '[a-z]*datum|\\b(?:dato|tarih|pvm|ngay)\\b|дата|ημερομηνια|日期|日付|年月日|التاريخ',
  year: '\\b(?:anno|jaar|aar|rok|vuosi|yil)\\b|(?<!\\p{L})(?:год|年份?|年度)(?!\\p{L})|ετος',
  month: '\\b(?:mese|maand|maned|manad|miesiac)\\b|месяц|(?<!\\p{L})月份?(?!\\p{L})',
  total: '合計|合计|总计|итого|всего|\\b(?:toplam|razem|gesamt|totaal|totalt|yhteensa)\\b',
  sex: '(?<!\\p{L})пол(?!\\p{L})|性[别別]',
  cm: '(?<!\\p{L})см(?!\\p{L})',
  mm: '(?<!\\p{L})мм(?!\\p{L})',
}).map(
  ([english, pattern]) => [new RegExp(pattern.normalize('NFD').replace(/\p{M}/gu, ''), 'gu'), ` ${english} `] as const,
)

/** Forms export a question under the path of the groups that hold it. */
export const withoutPath = (header: string): string =>
  header.split(/^[a-z\d]+_\w+\/|^\w+\/\w{4,}\//.test(header) ? '/' : /\s>\s?|::/).at(-1) || header

function split(header: string): string {
  const spaced = withoutPath(header)
    .replace(/(?<=^(catch|harvest|landings?|discards?|total) ?)\((no|nos|n|numbers?)\.?\)$/i, ' count')
    // A database's prefix in capitals, as in "FMclassMeasured".
    .replace(/^([A-Z]{2})([a-z]{2,})/, (all, prefix: string, word: string) =>
      PIECES.includes(word) ? `${prefix} ${word}` : all,
    )
    .replace(/(?<=[A-Z]{2})(?=(cm|mm|kg)\b)/g, ' ')
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .replace(/(\p{Lu})(\p{Lu}\p{Ll}{2}|I[dn]$|No(?!\p{Ll}))/gu, '$1 $2')
  const words = folded(spaced)
    .replace(/%/g, ' percent ')
    .replace(/#|\bn[°º]/g, ' no ')
    .replace(/^[δ∆](?![\p{Script=Greek}])/u, 'delta ')
    .replace(/ł/g, 'l')
    .replace(/ı/g, 'i')
    .replace(/[^\p{L}\d]+/gu, ' ')
  const apart = (text: string): string =>
    text.replace(/[a-z]{4,24}/g, (word) => (GLUED.test(word) && unglued(word)?.join(' ')) || word)
  const english = TRANSLATIONS.reduce(
    (text, [pattern, word]) => text.replace(pattern, word),
    words.replace(/(?<=[a-z]{3}|\b(?:[tfs]l|yr|mo))(\d)\b/g, ' $1'),
  )
  return apart(apart(english).replace(TAIL, '$1 ').replace(HEAD, '$1 ')).replace(/ +/g, ' ').trim()
}

const known = new Map<string, string>()

/** "Total_Length(cm)", "totalLength cm" and "totallengthcm" all become "total length cm". */
export function wordsOf(header: string): string {
  if (known.size > 20_000) known.clear()
  const words = known.get(header) ?? split(header.slice(-300))
  known.set(header, words)
  return words
}

/** Whether a header has one of the words that are put into English. */
export const isTranslated = (header: string): boolean =>
  TRANSLATIONS.some(([pattern]) => folded(header).replace(/ł/g, 'l').search(pattern) >= 0)

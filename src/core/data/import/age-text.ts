/** What a cell or a header says as an age: 3, 3+, III, 3-4, age3, A3, "3 years". */
import { folded, wordsOf } from './words'

const ROMAN: Record<string, number> = { i: 1, v: 5, x: 10 }
const WORD = '(?:(?!stage|page|image|cage|gage)[a-z]{0,3}ages?|edad|idade|umur|alter|alder|eta|[cnp]aa|ge|ag|a)'
const NAMED = new RegExp(`^(?:[a-z]+ ){0,2}${WORD}(?: ?(?:group|class))?[ -]?(\\d{1,3}|(?<= )[ivx]+)$`)
const OF_NUMBERS = /(?<=\d) (n|no|num|numbers?|freq|count|catch|prop)( [a-z]+)?$/
const FOLLOWED =
  /^(\d\d?) ?-?(?:group|gr|yrs?|years?|anos?|ans?|ann[oi]|jahre?|ara?|yas|tahun|года?|лет|[歳才龄齢]|wr|ring(?:er)?s?)(?: old)?$/

function fromRoman(text: string): number {
  const digits = [...text].map((letter) => ROMAN[letter])
  return digits.reduce((sum, digit, at) => sum + (digit < digits[at + 1] ? -digit : digit), 0)
}

export interface AgeText {
  age: number
  plus: boolean
  /** It says that it is an age, and is not a bare number. */
  named: boolean
}

export function parseAge(cell: string): AgeText | undefined {
  // R writes the plus of a header as a dot.
  const marked = folded(cell)
    .replace(/(?<=^\D+\d+)\.$/, '+')
    .replace(/[_. ]+(?!\d+$)|(?<=\D)[_. ]+/g, ' ')
  const text = marked.replace(/^(?:>=?|≥) ?|(?<=[\divx]) ?(?:\+|plus|p)(?=$| |歳)|以上$|\+$/, '')
  const plus = text !== marked
  const worded = /\p{L}{3}.*\d/u.test(text) ? wordsOf(cell).replace(OF_NUMBERS, '') : ''
  const named =
    NAMED.exec(text) ??
    FOLLOWED.exec(text) ??
    NAMED.exec(worded) ??
    (plus ? /^(?:count|number) (\d)$/.exec(worded) : null)
  if (named) return { age: /\d/.test(named[1]) ? Number(named[1]) : fromRoman(named[1]), plus, named: true }
  if (/^(yoy|young of (the )?year)$/.test(text)) return { age: 0, plus, named: true }
  if (/^[ivx]+$/.test(text)) return { age: fromRoman(text), plus, named: false }
  const [, from, to] = /^(\d\d?) ?- ?(\d\d?)$/.exec(text) ?? []
  if (Number(to) - Number(from) === 1) return { age: Number(from), plus, named: false }
  const bare = /^[xfmnu]? ?(\d{1,3})$/.exec(text)
  return bare ? { age: Number(bare[1]), plus, named: false } : undefined
}

/** The same texts, with a plus group that has no number ("+gp", "plus group") as the age after the last. */
export function withPlusNumbered(texts: string[]): string[] {
  const isPlus = (text: string): boolean => /^(\+|\+ ?gr?p|(age ?)?plus[ _.]?(gr?(ou)?p)?|x\.gp)$/i.test(text)
  if (!texts.some(isPlus)) return texts
  const last = texts.reduce((most, text) => Math.max(most, parseAge(text)?.age ?? 0), 0)
  return texts.map((text) => (isPlus(text) ? `age ${last + 1}+` : text))
}

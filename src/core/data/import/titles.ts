/** The time of sampling, where only the lines above a table or the name of its sheet give it. */
import { isWrittenDate, parseDate } from './date-text'
import { meaningOf, OTHER_EVENT } from './vocabulary'
import { wordsOf } from './words'

/** The year of a paper or of an export is not that of the fish. */
const OF_THE_FILE = /\b(et al|source|fuente|fonte|citation|doi|version|copyright|report|revis\w*|print\w*|generat\w*)\b/
/** Nor is a year class, or a number that only looks like a year. */
const NO_YEAR =
  /(=|#|\b(station|site|no|nr|id|sample)[.:]?) ?\d{4}\b(?![-/.]\d)|\b\d{4} (year.?class|cohort|fish|m)\b|(year.?class|cohort)( of)? \d{4}/gi
const ofTheFish = (titles: string[]): string[] =>
  titles.filter((title) => ![OF_THE_FILE, OTHER_EVENT].some((words) => words.test(wordsOf(title))))

export function yearInTitles(titles: string[]): number | undefined {
  const years = new Set(titles.join(' ').match(/(?<![\d./-])(19|20)\d\d(?![\d/-])/g))
  return years.size === 1 ? Number([...years][0]) : undefined
}

function hasYear(text: string): boolean {
  const date = parseDate(text)
  return isWrittenDate(text) && (date?.form !== 'known' || Boolean(date.year && date.month))
}

/** The date in a line such as "Site: Weir, Date: 14/05/2009", or that is all of a line. */
function dateIn(title: string): string[] {
  const words = title.split(/[ :]+/)
  const after = words.flatMap((word, at) => (meaningOf(word)?.role === 'date' ? [words.slice(at + 1)] : []))
  const stretches = [...after, ...[3, 2, 1].map((size) => words.slice(-size))].flatMap((rest) =>
    [3, 2, 1].map((size) => rest.slice(0, size).join(' ').replace(/[,;]$/, '')),
  )
  // Two years, or two months, are a period.
  const period =
    (title.match(/(?<!\d)(19|20)\d\d(?!\d)/g) ?? []).length > 1 ||
    /\S ?(–|-|\b(to|a|au|bis)\b) ?\p{L}+ \d{4}$/u.test(title)
  return period ? [] : [...stretches, title].filter(hasYear).slice(0, 1)
}

/** One date, or failing that one year. */
export function timeInTitles(titles: string[]): string | undefined {
  const lines = ofTheFish(titles).map((title) => title.replace(NO_YEAR, ''))
  const dates = [...new Set(lines.flatMap(dateIn))]
  // A sheet may be named for the month of the day that it gives.
  const days = dates.filter((date) => (date.match(/\d+/g) ?? []).length > (/\p{L}/u.test(date) ? 1 : 2))
  const [only, other] = days.length ? days : dates
  return only && !other ? only : yearInTitles(lines)?.toString()
}

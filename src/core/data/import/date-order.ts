/** Decides the order of day, month and year once for all the dates of a table. */
import { doubt, note, type Remedy } from '../../findings'
import { MONTH_NAMES } from '../calendar'
import { type DateOrder, type DateParts, type DateText, inOrder } from './date-text'
import { quote, type Session, setting, Unreadable } from './session'

export interface Written {
  text: string
  date: Extract<DateText, { fields: number[] }>
  /** The month that another column gives in a row with this date. */
  month?: number
}

const WORDS: Record<DateOrder, string> = {
  dmy: 'day, month, year',
  mdy: 'month, day, year',
  ymd: 'year, month, day',
  ydm: 'year, day, month',
}

const spelled = ({ year, month = 1, day }: DateParts): string => `${day} ${MONTH_NAMES[month - 1]} ${year}`
const misfits = (dates: Written[], order: DateOrder): Written[] => dates.filter(({ date }) => !inOrder(date, order))
const distinct = (dates: Written[], order: DateOrder, part: keyof DateParts): number =>
  new Set(dates.map(({ date }) => inOrder(date, order)?.[part])).size

const readAs = (dateOrder: DateOrder): Remedy => setting(`Read the dates as ${WORDS[dateOrder]}`, { dateOrder })

function question(message: string, dates: Written[], orders: DateOrder[]): Unreadable {
  const choices = orders.map((value) => {
    const example = dates.find(({ date }) => date.fields[0] !== date.fields[1] && inOrder(date, value))
    const parts = example && inOrder(example.date, value)
    return { value, label: `${WORDS[value]}${parts ? `: ${example.text} is ${spelled(parts)}` : ''}` }
  })
  return new Unreadable(message, 'dateOrder', choices)
}

/** Day-first or month-first, when every date can be read both ways. */
function breakTie(dates: Written[], session: Session, others: () => Written[]): DateOrder {
  if (dates.every(({ date }) => date.fields[0] === date.fields[1])) return 'dmy'
  const both = ['dmy', 'mdy'] as const
  const agreeing = both.filter((order) => dates.every(({ date, month }) => inOrder(date, order)?.month === month))
  if (agreeing.length === 1) return agreeing[0]
  const shown = both.filter((order) => misfits(others(), order).length === 0)
  if (shown.length === 1) return shown[0]
  const monthly = both.find(
    (order) => distinct(dates, order, 'month') >= 6 && dates.every(({ date }) => inOrder(date, order)?.day === 1),
  )
  const order = monthly ?? (dates.every(({ date }) => date.dotted) ? 'dmy' : undefined)
  const { text } = dates.find(({ date }) => date.fields[0] !== date.fields[1]) ?? dates[0]
  if (!order)
    throw question(`Dates such as ${quote(text)} can be read day first or month first. Which is meant?`, dates, [
      ...both,
    ])
  const reason = monthly ? 'which makes each the first of a month' : 'as is usual with dots'
  const other = order === 'dmy' ? 'mdy' : 'dmy'
  const message = `No date shows whether the day or the month comes first. They are read as ${WORDS[order]}, ${reason}. Set the order of dates if that is wrong.`
  session.assume('dateOrder', order, note('order-assumed', message, readAs(other)))
  return order
}

function detect(dates: Written[], orders: DateOrder[], session: Session, others: () => Written[]): DateOrder {
  const wrong = orders.map((order) => misfits(dates, order).length)
  const fewest = Math.min(...wrong)
  const best = orders.filter((_, at) => wrong[at] === fewest)
  const [order] = best
  // A few dates that fit only another order are slips of typing; more mean that the orders are mixed.
  if (fewest > dates.length / 20) {
    const other = misfits(dates, order)[0]
    const own = misfits(dates, orders.find((one) => inOrder(other.date, one)) ?? order)[0] ?? dates[0]
    const message = `The dates are not all in one order: ${quote(own.text)} and ${quote(other.text)}. Correct them, or choose an order; dates that do not fit it are left out.`
    throw question(message, dates, orders)
  }
  if (
    best.includes('ydm') &&
    order === 'ymd' &&
    distinct(dates, order, 'month') === 1 &&
    distinct(dates, order, 'day') > 9
  ) {
    const message = `Dates such as ${quote(dates[1].text)} are read as days of one month, but would also be the months of a year. Set the order of dates.`
    session.assume('dateOrder', order, doubt('order-assumed', message, readAs('ydm')))
  }
  if (order === 'ymd' || order === 'ydm') return order
  if (best.includes('ymd') && distinct(dates, 'ymd', 'year') < distinct(dates, order, 'year') / 1.5)
    throw question(
      `In dates such as ${quote(dates[0].text)} the year may come first or last. Which is meant?`,
      dates,
      best,
    )
  return best.includes('dmy') && best.includes('mdy') ? breakTie(dates, session, others) : order
}

/** `others` gives the dates in the table's other columns, which are written in the same way. */
export function settleDateOrder(all: Written[], session: Session, others: () => Written[]): DateOrder {
  const unsure = all.filter(({ date }) => date.form !== 'yearFirst')
  const dates = unsure.length ? unsure : all
  const { dateOrder: given } = session.given
  if (dates.length === 0) return given ?? 'ymd'
  const short = dates.every(({ date }) => date.form === 'short')
  const orders: DateOrder[] = unsure.length === 0 ? ['ymd', 'ydm'] : short ? ['dmy', 'mdy', 'ymd'] : ['dmy', 'mdy']
  // An order given for other files says nothing of these if the year stands elsewhere.
  const applies = given && (short || orders.includes(given))
  const [misfit] = applies ? misfits(dates, given) : []
  const fitting = orders.filter((order) => misfits(dates, order).length === 0)
  if (given && misfit && fitting.length)
    throw question(`${quote(misfit.text)} is not a date in the order ${WORDS[given]}.`, dates, fitting)
  const order = applies ? given : detect(dates, orders, session, others)
  session.settle('dateOrder', order, `Dates are read as ${WORDS[order]}.`)
  return order
}

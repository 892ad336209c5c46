/** Dates that are slips of typing, or a database's code for none. */
import { leavingOut } from './leaving-out'
import type { Session } from './session'
import type { Table } from './table'

const GAP = 10

/** A few rows that lie more than ten years from all the others. */
export function checkTimes({ session, table }: { session: Session; table: Table }, times: Float64Array): void {
  const rowsIn = new Int32Array(2200)
  for (let row = 0; row < times.length; row++) if (times[row] > 0) rowsIn[Math.floor(times[row])]++
  const years = [...rowsIn.keys()].filter((year) => rowsIn[year] > 0)
  const stray = years.filter(
    (year) =>
      years.every((other) => other === year || Math.abs(other - year) > GAP) &&
      (year <= 1900 || year > 2050 || rowsIn[year] <= Math.min(3, 0.02 * times.length)),
  )
  if (stray.length === 0 || stray.length === years.length) return
  const rows = [...new Set(table.rows.filter((_, at) => stray.includes(Math.floor(times[at]))))]
  session.doubt(
    'stray-dates',
    `${stray[0]}, in row ${rows[0]}, is far from every other year. It is kept; correct or exclude it if it is a slip or stands for no date.`,
    leavingOut({ session, table }, rows, 500),
  )
}

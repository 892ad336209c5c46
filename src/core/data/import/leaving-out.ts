import type { Remedy } from '../../findings'
import { plural } from '../../format'
import { isStacked } from './blocks'
import { type Session, setting } from './session'
import type { Table } from './table'

/** For up to `most` rows, and not in a length table, where a row may hold other fish too. */
export function leavingOut(
  { session, table }: { session: Session; table: Table },
  rows: number[],
  most: number,
): Remedy | undefined {
  const excludedRows = [...(session.given.excludedRows ?? []), ...rows]
  return rows.length <= most && !table.cellColumns && !isStacked(table)
    ? setting(`Leave out ${plural(rows.length, 'row')}`, { excludedRows })
    : undefined
}

/** A project keeps the reading that it was saved with. Where the file would now be understood otherwise, it says so. */
import { KIND_NAMES } from '../types'
import { applyConventions } from './formats'
import { understand } from './interpret'
import { cannotCount } from './row-groups'
import { quote, Session, Unreadable } from './session'
import type { Table } from './table'
import { type ImportSettings, ROLE_NAMES } from './types'

function freshSettings(table: Table, { sampleYear, map = {} }: ImportSettings): ImportSettings | undefined {
  // A role that the user refused stays refused.
  const session = new Session({
    sampleYear,
    map: Object.fromEntries(Object.entries(map).filter(([, name]) => name === null)),
  })
  try {
    applyConventions(table, session)
    understand(table, session, {})
    return session.settled
  } catch (error) {
    if (error instanceof Unreadable) return undefined
    throw error
  }
}

/** What is now understood of a table, where that makes its saved reading wrong. */
function correctionOf(
  { kind, map = {}, layout = 'records' }: ImportSettings,
  fresh: ImportSettings,
  table: Table,
): string | undefined {
  if (!fresh.kind || !kind || kind === 'table') return undefined
  // A list of fish may be read as lengths, as ages or as a table, at the user's choice.
  const chosen = layout === 'records' && ['ages', 'tags', 'table'].includes(fresh.kind)
  if (kind === 'lengths' && fresh.kind !== kind && !chosen) return `it holds ${KIND_NAMES[fresh.kind]}`
  const role = (['length', 'count', 'date'] as const).find(
    (one) => fresh.map?.[one] && fresh.map[one] !== map[one] && (one === 'count' || map[one]),
  )
  if (role) return `the ${ROLE_NAMES[role].toLowerCase()} is in column ${quote(fresh.map?.[role] ?? '')}`
  if (kind === 'lengths' && layout === 'records' && /Across$/.test(fresh.layout ?? '') && !map.count)
    return 'it holds numbers of fish in several columns'
  if (layout === 'lengthsAcross' && fresh.layout === 'rawColumns') return 'its cells are the lengths of single fish'
  const count = table.columns.find(({ name }) => name === map.count)
  if (count && kind !== 'meanLengths' && cannotCount(count, table.columns))
    return `column ${quote(count.name)} does not count the fish of each row`
  return fresh.kind !== 'tags' && fresh.map?.tag ? 'it has several rows for one fish' : undefined
}

export function checkSavedReading(table: Table, session: Session): void {
  const fresh = session.given.kind && freshSettings(table, session.given)
  const now = fresh && correctionOf(session.given, fresh, table)
  if (now)
    session.doubt(
      'misread',
      `The file is read as it was when the project was saved, but that seems to be a misreading: ${now}. Import it again.`,
    )
}

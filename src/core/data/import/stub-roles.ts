import type { DataKind } from '../types'
import { isClass } from './class-text'
import { headerOf, mostly } from './column'
import { isDate, spanOfYears } from './date-text'
import { assignDescriptions } from './descriptions'
import { holdsYears, inClasses, listsClasses } from './evidence'
import { assignLength } from './kind-roles'
import { profileOf } from './profile'
import { RoleFinder, type Roles } from './roles'
import type { Session } from './session'
import type { Shape } from './shape'
import type { Table } from './table'
import { assignTime } from './time-roles'
import { namesAnother } from './vocabulary'
import { wordsOf } from './words'

/** The roles of the columns beside the counts. */
export function stubRoles(
  table: Table,
  { layout, stub, undated, means }: Shape,
  kind: DataKind,
  session: Session,
): Roles {
  const finder = new RoleFinder(table, session, stub)
  const { roles } = finder
  const agesDown = layout !== 'agesAcross' && kind !== 'lengths'
  if (agesDown) {
    finder.assign('age')
    roles.age ??= finder.free.find(listsClasses)
    finder.require('age', kind)
  } else if (layout === 'datesAcross' || (kind === 'ages' && !means)) {
    assignLength(finder)
    // Tag numbers beside a column for each year are no classes.
    const classes = finder.free.filter((column) => {
      const { rising, level } = profileOf(column)
      const other = namesAnother(headerOf(column)) && wordsOf(headerOf(column)).length > 1 && !inClasses(column)
      return (
        mostly(column, isClass) &&
        !holdsYears(column) &&
        !other &&
        !/\bid\b/.test(wordsOf(headerOf(column))) &&
        Math.abs(2 * rising + level - 1) > 0.3
      )
    })
    if (!roles.length && !roles.lowerEdge && !roles.upperEdge) {
      if (classes.length === 1 && finder.isOpen('length')) roles.length = classes[0]
      finder.require('length', kind)
    }
  }
  const datesDown = layout === 'lengthsAcross' || layout === 'agesAcross'
  if (datesDown || undated) assignTime(finder, session)
  else if (layout === 'datesAcross') finder.offer('year')
  if (datesDown && !roles.date && !roles.year && finder.isOpen('date')) {
    const dates = finder.free.find(
      (column) =>
        mostly(column, (text) => isDate(text) || Boolean(spanOfYears(text)), 0.7) &&
        !/\bid\b/.test(wordsOf(column.name)),
    )
    if (dates && !roles.month) roles.date = dates
  }
  assignDescriptions(finder)
  // The counts are in the columns across.
  delete roles.count
  return finder.settle(kind)
}

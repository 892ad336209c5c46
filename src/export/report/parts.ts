/** What the stock report can hold of each analysis, and what it does hold: the usual parts, with the user's changes. */
import { statusFigure } from '../../core/assess/figures'
import type { Picture } from '../../core/assess/picture'
import { type Fitted, isUsable } from '../../core/assess/sources'
import type { Project } from '../../core/project/types'

export interface Part {
  /** In `Project.reportParts`. */
  key: string
  title: string
  included: boolean
}

export interface AnalysisParts extends Part {
  fitted: Fitted
  /** In the order of the outcome's. An unsupported result offers none. */
  figures: Part[]
  tables: Part[]
}

/** Where there was no assessment to choose among them. */
const MOST_ANALYSES = 6

export function partsOf({ reportParts = {} }: Project, picture: Picture): AnalysisParts[] {
  const { fitted, chosen, subject } = picture
  const { growth, mortality, naturalMortality, maturity, lengthWeight, status, yearly, indicators } = chosen
  const key = [growth, mortality, naturalMortality, maturity, lengthWeight, status, yearly, indicators].filter(
    (one) => one !== undefined,
  )
  const ordered = [...new Set([...key, ...fitted])]
  const part = (key: string, title: string, usual: boolean): Part => ({
    key,
    title,
    included: reportParts[key] ?? usual,
  })
  // The summary has a figure of the status already, and M and weight are said well enough in a line.
  const isShown = (one: Fitted, id: string, at: number): boolean =>
    one === status
      ? id !== statusFigure(picture)[0]?.id && ['status', 'contributions'].includes(id)
      : at === 0 && ![yearly, naturalMortality, lengthWeight].includes(one)
  return ordered.map((one, place) => {
    const { id, name } = one.analysis
    const { figures, tables } = isUsable(one) ? one.outcome : { figures: [], tables: [] }
    return {
      ...part(id, name, key.includes(one) || (!subject.answers && place < MOST_ANALYSES)),
      fitted: one,
      figures: figures.map((figure, at) =>
        part(`${id}/figure/${figure.id}`, figure.title, isShown(one, figure.id, at)),
      ),
      tables: tables.map((table) => part(`${id}/table/${table.id}`, table.title, false)),
    }
  })
}

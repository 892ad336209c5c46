/** The stock report: findings on its first page, then data, methods and the few figures that matter. */
import { figuresOf } from '../../core/assess/figures'
import { type Picture, pictureOf } from '../../core/assess/picture'
import { sentencesOf } from '../../core/assess/sentences'
import { isUsable, verdictIn } from '../../core/assess/sources'
import { subjectsOf, WHOLE_PROJECT } from '../../core/assess/subjects'
import { InputError } from '../../core/errors'
import { pagesOf } from '../../core/figures/pages'
import type { Figure, FigureSettings } from '../../core/figures/types'
import { plural } from '../../core/format'
import { findMethod } from '../../core/methods/catalogue'
import { estimateText } from '../../core/present/result-text'
import type { Project } from '../../core/project/types'
import { keyEstimatesAsText } from '../key-estimates'
import { STOCK_VERDICTS } from '../verdicts'
import {
  type Block,
  type DataAccount,
  heading,
  noteBlocks,
  numbered,
  paragraph,
  type Report,
  section,
  sentence,
  table,
} from './blocks'
import { resultTable, writtenBy } from './compose'
import { type AnalysisParts, partsOf } from './parts'
import { samplingBlocks } from './sampling'

/** The first page has room for no more; the rest stand with their analyses. */
const MAIN_CAVEATS = 4
const LEADING_ESTIMATES = 4
const FIGURE_ASPECT = 0.45

/** Of a figure of many pages, only the last: that of the latest samples. */
function figureBlock(whole: Figure, source: string, settings: FigureSettings = {}): Block {
  const pages = pagesOf(whole, settings)
  const { name, panels } = pages.at(-1)!
  const figure = { ...(panels.length === 1 && !whole.stacked && { aspect: FIGURE_ASPECT }), ...whole, panels }
  const caption = [
    `${whole.title} (${source}).`,
    whole.caption,
    pages.length > 1 && `Only the last part is shown: ${name}.`,
  ]
  return { type: 'figure', label: '', caption: caption.filter(Boolean).join(' '), figure, settings }
}

function findingBlocks(picture: Picture): Block[] {
  const serious = picture.findings.filter(({ level }) => level !== 'note')
  const sentences = sentencesOf(picture)
  const notes = picture.findings.filter(
    ({ level, text }) => level === 'note' && !sentences.some((one) => one.text === text),
  )
  const caveats = [...serious, ...notes].slice(0, MAIN_CAVEATS).map(({ text }) => text)
  const more = serious.length - MAIN_CAVEATS
  const { name, advice } = STOCK_VERDICTS[picture.verdict]
  const steady = isUsable(picture.chosen.status)
    ? [
        'The status assumes that the samples stand for the catch, that the gear takes the largest fish as readily as any, and that fishing has been steady for some years.',
      ]
    : []
  const items = [
    ...caveats,
    ...(more > 0 ? [`${plural(more, 'further caveat is', 'further caveats are')} given with the results.`] : []),
    ...steady,
  ]
  return [
    { type: picture.verdict === 'supported' ? 'paragraph' : 'warning', lead: `${name}.`, text: advice },
    ...sentences.map(({ topic, text }) => paragraph(text, `${topic}.`)),
    ...table({ ...keyEstimatesAsText(picture), note: 'The ranges in brackets above are 95% intervals too.' }),
    ...(items.length > 0 ? [heading(3, 'Main caveats'), { type: 'list', items } as Block] : []),
  ]
}

function resultBlocks({ fitted, figures, tables }: AnalysisParts, stock: string): Block[] {
  const { analysis, outcome } = fitted
  const caveats = (outcome.findings ?? []).filter(({ level }) => level !== 'note').map(({ text }) => text)
  const leading = outcome.estimates
    .slice(0, LEADING_ESTIMATES)
    .filter(({ value }) => value !== null)
    .map((one) => {
      const { value, interval } = estimateText(one)
      return `${one.label} ${value}${one.unit ? ` ${one.unit.replace('1/year', 'a year')}` : ''}${one.upper === undefined ? '' : ` (${interval})`}`
    })
  const verdict = verdictIn(fitted)
  const start = isUsable(fitted)
    ? paragraph(leading.length > 0 ? sentence(leading.join('; ')) : '', `Verdict: ${verdict}.`)
    : paragraph('Its numbers are not given.', 'Verdict: unsupported.')
  return [
    heading(2, analysis.name),
    start,
    ...(caveats.length > 0 ? [{ type: 'list', items: caveats } as Block] : []),
    ...noteBlocks(analysis.note),
    ...outcome.tables.filter((_, at) => tables[at]?.included).flatMap(resultTable),
    ...outcome.figures
      .filter((_, at) => figures[at]?.included)
      .map((figure) => figureBlock(figure, `${stock}; ${analysis.name}`, analysis.figures[figure.id])),
  ]
}

export function composeStock(project: Project, id: string, title: string, data: DataAccount[]): Report {
  const subject = subjectsOf(project).find((one) => one.id === id)
  if (!subject) throw new InputError('That stock is no longer in the project. Choose another.')
  const picture = pictureOf(project, subject)
  const [parts, stock] = [partsOf(project, picture), subject.id === WHOLE_PROJECT ? title : subject.name]
  const included = parts.filter((part) => part.included)
  const usable = included.map(({ fitted }) => fitted).filter(isUsable)
  const others = parts
    .filter((part) => !part.included)
    .map(({ title: name, fitted }) => `${name} (${verdictIn(fitted)})`)
  const references = new Set(usable.flatMap(({ analysis }) => findMethod(analysis.method)?.references ?? []))
  const said = new Set<string>()
  const unsaid = (text: string): string =>
    text
      .split(/(?<=\.) (?=[A-Z])/)
      .filter((one) => !said.has(one) && said.add(one))
      .join(' ')
  const blocks = [
    ...section('Findings', findingBlocks(picture)),
    ...section('Notes', noteBlocks(project.note), true),
    ...section(
      'Data and sampling',
      data.filter(({ entry }) => subject.data.includes(entry.id)).flatMap(samplingBlocks),
      !project.note?.trim(),
    ),
    ...section('Methods', [
      ...(picture.chosen.reasons.length > 0 ? [paragraph(picture.chosen.reasons.join(' '))] : []),
      ...usable.map(({ analysis, outcome }) => paragraph(unsaid(outcome.description), sentence(analysis.name))),
      ...(others.length > 0 ? [paragraph(`Also fitted, and not described here: ${others.join('; ')}.`)] : []),
    ]),
    ...section('Results', [
      ...figuresOf(picture).map((figure) => figureBlock(figure, stock)),
      ...included.flatMap((part) => resultBlocks(part, stock)),
    ]),
    ...section(
      'References',
      [...references].sort().map((text): Block => ({ type: 'note', text })),
    ),
  ]
  return { title, subtitle: `Stock report. ${writtenBy()}`, blocks: numbered(blocks), brief: true }
}

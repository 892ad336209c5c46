/** A project as one document. Each format loads its own library. */
import type { Context, Task } from '../../core/analysis/method'
import type { NamedBytes } from '../../core/data/import/types'
import { InputError } from '../../core/errors'
import type { ReportRequest } from '../../core/work/jobs'
import { safeFileName } from '../names'
import { accountOf } from './account'
import { type DataAccount, type Drawings, type FigureBlock, fitted } from './blocks'
import { compose } from './compose'
import type { Picture } from './docx'
import { composeStock } from './stock'

export interface Helpers {
  /** Called between figures; it may throw to cancel. */
  step(done: number, total: number): void | Promise<void>
  map: Context['map']
}

/** Enough for print; more would only make the document slow to write and to open. */
const PICTURE_DPI = 200

/** The pages of a figure, or why it cannot be drawn. */
async function orRefusal<Page>(draw: () => Page[] | Promise<Page[]>): Promise<Page[] | string> {
  try {
    return await draw()
  } catch (error) {
    if (error instanceof InputError) return error.message
    throw error
  }
}

async function drawAll<Page>(
  figures: FigureBlock[],
  step: Helpers['step'],
  draw: (figure: FigureBlock['figure'], settings: FigureBlock['settings']) => Page[],
): Promise<Drawings<Page>> {
  const drawings: Drawings<Page> = new Map()
  for (const block of figures) {
    drawings.set(block, await orRefusal(() => draw(block.figure, block.settings)))
    await step(drawings.size, figures.length)
  }
  return drawings
}

/** The size that a PNG states in its first chunk. */
function pictureOf(png: Uint8Array): Picture {
  const view = new DataView(png.buffer, png.byteOffset)
  const [widthMm, heightMm] = [16, 20].map((at) => (25.4 * view.getUint32(at)) / PICTURE_DPI)
  return { png, ...fitted({ widthMm, heightMm }) }
}

/** Pictures take most of a Word report's time, so idle workers help with them. */
export const PICTURES: Task<null, FigureBlock, Promise<Picture[] | string>> = {
  name: 'report pictures',
  run: (_shared, { figure, settings }) =>
    orRefusal(async () => {
      const { exportFigure } = await import('../figure')
      const pages = await exportFigure({ figure, settings: { ...settings, dpi: PICTURE_DPI }, format: 'png', name: '' })
      return pages.map(({ bytes }) => pictureOf(bytes))
    }),
}

async function bytesOf(
  { project, title, format, subject }: ReportRequest,
  data: DataAccount[],
  { step, map }: Helpers,
): Promise<Uint8Array> {
  const analyses = project.analyses.map((analysis) => accountOf(project, analysis, data))
  if (format === 'xlsx') return (await import('./workbook')).workbookOf(title, data, analyses, project.note)
  const report = subject ? composeStock(project, subject, title, data) : compose(title, data, analyses, project.note)
  const figures = report.blocks.filter((block) => block.type === 'figure')
  if (format === 'docx') {
    const pictures = await Promise.all(await map(PICTURES, null, figures, { label: 'Drawing figures' }))
    return (await import('./docx')).reportDocx(report, new Map(figures.map((block, at) => [block, pictures[at]])))
  }
  if (format === 'pdf') {
    const { sheetsOf } = await import('../figure/sheet')
    return (await import('./pdf')).reportPdf(report, await drawAll(figures, step, sheetsOf))
  }
  const { figureSvgs } = await import('../figure')
  return (await import('./html')).reportHtml(report, await drawAll(figures, step, figureSvgs))
}

export async function writeReport(request: ReportRequest, data: DataAccount[], helpers: Helpers): Promise<NamedBytes> {
  return { name: `${safeFileName(request.title)}.${request.format}`, bytes: await bytesOf(request, data, helpers) }
}

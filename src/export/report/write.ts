/** A project as one document. Each format loads its own library. */
import type { NamedBytes } from '../../core/data/import/types'
import { InputError } from '../../core/errors'
import type { ReportRequest } from '../../core/work/jobs'
import { safeFileName } from '../names'
import { accountOf } from './account'
import { type DataAccount, type Drawings, type FigureBlock, fitted, type Report } from './blocks'
import { compose } from './compose'
import type { Picture } from './docx'
import { composeStock } from './stock'

/** Called between figures; it may throw to cancel. */
export type Step = (done: number, total: number) => void | Promise<void>

/** Enough for print; more would only make the document slow to write and to open. */
const PICTURE_DPI = 200

async function drawAll<Page>(
  { blocks }: Report,
  step: Step,
  draw: (block: FigureBlock) => Promise<Page[]>,
): Promise<Drawings<Page>> {
  const figures = blocks.filter((block) => block.type === 'figure')
  const drawings: Drawings<Page> = new Map()
  for (const block of figures) {
    try {
      drawings.set(block, await draw(block))
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      drawings.set(block, error.message)
    }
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

async function bytesOf(
  { project, title, format, subject }: ReportRequest,
  data: DataAccount[],
  step: Step,
): Promise<Uint8Array> {
  const analyses = project.analyses.map((analysis) => accountOf(project, analysis, data))
  if (format === 'xlsx') return (await import('./workbook')).workbookOf(title, data, analyses, project.note)
  const report = subject ? composeStock(project, subject, title, data) : compose(title, data, analyses, project.note)
  if (format === 'pdf') {
    const { sheetsOf } = await import('../figure/sheet')
    const sheets = await drawAll(report, step, async ({ figure, settings }) => sheetsOf(figure, settings))
    return (await import('./pdf')).reportPdf(report, sheets)
  }
  const { exportFigure, figureSvgs } = await import('../figure')
  if (format === 'docx') {
    const pictures = await drawAll(report, step, async ({ figure, settings }) => {
      const pages = await exportFigure({ figure, settings: { ...settings, dpi: PICTURE_DPI }, format: 'png', name: '' })
      return pages.map(({ bytes }) => pictureOf(bytes))
    })
    return (await import('./docx')).reportDocx(report, pictures)
  }
  const drawings = await drawAll(report, step, async ({ figure, settings }) => figureSvgs(figure, settings))
  return (await import('./html')).reportHtml(report, drawings)
}

export async function writeReport(request: ReportRequest, data: DataAccount[], step: Step): Promise<NamedBytes> {
  return { name: `${safeFileName(request.title)}.${request.format}`, bytes: await bytesOf(request, data, step) }
}

/** Figures as PDF, drawn straight from their layout: by way of SVG it takes several times as long. */
import PDFDocument from 'pdfkit'
import type { Look, Outline, Path, Text } from '../../core/figures/drawing'
import { joinBytes } from './bytes'
import { faceOf } from './font'
import { BASELINE, rounded, type Sheet } from './sheet'

type Pdf = PDFKit.PDFDocument

/** How far along its tangents a Bézier curve's handles lie, in radii, for a quarter of a circle. */
const KAPPA = (4 * (Math.SQRT2 - 1)) / 3
/** The share of a text's width that lies before its anchor. */
const BEFORE_ANCHOR = { left: 0, center: 0.5, right: 1 }

/** A document without pages, with the fonts `regular` and `bold`. */
export function newPdf(options: PDFKit.PDFDocumentOptions): Pdf {
  // Without a first font, PDFKit would look for Helvetica's metrics on the disk.
  const pdf = new PDFDocument({ ...options, autoFirstPage: false, font: '' })
  // Given bytes, it would parse the fonts anew for each document. Its types omit that it takes parsed ones.
  return pdf.registerFont('regular', faceOf().font as never).registerFont('bold', faceOf(true).font as never)
}

export function finishPdf(pdf: Pdf): Promise<Uint8Array> {
  const chunks: Uint8Array[] = []
  return new Promise((resolve, reject) => {
    pdf.on('data', (chunk: Uint8Array) => chunks.push(chunk)).on('error', reject)
    pdf.on('end', () => resolve(joinBytes(chunks))).end()
  })
}

/** PDF's own path operators, as one text: PDFKit would make a buffer of each. */
function operatorsOf({ runs = [], circles = [], closed }: Outline): string {
  const lines: string[] = []
  for (const run of runs) {
    for (let at = 0; at < run.length; at += 2)
      lines.push(`${rounded(run[at])} ${rounded(run[at + 1])} ${at ? 'l' : 'm'}`)
    if (closed && run.length) lines.push('h')
  }
  for (let at = 0; at < circles.length; at += 3) {
    const steps = [-1, -KAPPA, 0, KAPPA, 1].map((step) => rounded(step * circles[at + 2]))
    const [x0, x1, x2, x3, x4] = steps.map((step) => rounded(rounded(circles[at]) + step))
    const [y0, y1, y2, y3, y4] = steps.map((step) => rounded(rounded(circles[at + 1]) + step))
    lines.push(
      `${x4} ${y2} m ${x4} ${y3} ${x3} ${y4} ${x2} ${y4} c ${x1} ${y4} ${x0} ${y3} ${x0} ${y2} c`,
      `${x0} ${y1} ${x1} ${y0} ${x2} ${y0} c ${x3} ${y0} ${x4} ${y1} ${x4} ${y2} c`,
    )
  }
  return lines.join('\n')
}

function drawPath(pdf: Pdf, { paint, ...outline }: Path): void {
  const { fill, fillOpacity, strokeOpacity, lineWidth = 1, lineDash = [] } = paint
  const stroke = lineWidth > 0 ? paint.stroke : undefined
  const operators = operatorsOf(outline)
  if (!operators || !(fill || stroke)) return
  pdf.save()
  if (fill) pdf.fillColor(fill, fillOpacity)
  if (stroke) pdf.strokeColor(stroke, strokeOpacity).lineWidth(rounded(lineWidth))
  if (stroke && lineDash.length) pdf.addContent(`[${lineDash.map(rounded).join(' ')}] 0 d`)
  pdf.addContent(`${operators}\n${fill && stroke ? 'B' : fill ? 'f' : 'S'}`).restore()
}

function drawText(pdf: Pdf, { text, x, y, align, colour, bold, turned }: Text, { em, theme }: Look): void {
  pdf.save().translate(x, y)
  if (turned) pdf.rotate(-90)
  pdf.font(bold ? 'bold' : 'regular', em).fillColor(colour ?? theme.ink)
  const start = -BEFORE_ANCHOR[align] * pdf.widthOfString(text)
  pdf.text(text, start, BASELINE * em, { lineBreak: false, baseline: 'alphabetic' }).restore()
}

/** Draws a sheet with its top left corner at the origin. */
export function drawSheet(pdf: Pdf, { scene, look }: Sheet): void {
  pdf.save().rect(0, 0, scene.width, scene.height).clip()
  pdf.rect(0, 0, scene.width, scene.height).fill(look.theme.paper).lineJoin('round')
  for (const item of scene.items) {
    if ('text' in item) drawText(pdf, item, look)
    else drawPath(pdf, item)
  }
  pdf.restore()
}

/** One vector PDF, with a page for each sheet and the font embedded. */
export function pdfOf(sheets: Sheet[]): Promise<Uint8Array> {
  const pdf = newPdf({ info: { Title: sheets[0].title, Creator: 'Yearclass' } })
  for (const sheet of sheets)
    drawSheet(pdf.addPage({ size: [sheet.scene.width, sheet.scene.height], margin: 0 }), sheet)
  return finishPdf(pdf)
}

/** A report as an A4 PDF with contents, bookmarks and vector figures. */
import { listOf } from '../../core/format'
import { hasGlyph } from '../figure/font'
import { drawSheet, finishPdf } from '../figure/pdf'
import type { Sheet as FigureSheet } from '../figure/sheet'
import {
  type Block,
  captionOf,
  contentsOf,
  type Drawings,
  type FigureBlock,
  fitted,
  type Heading,
  type Report,
  textsOf,
  undrawn,
} from './blocks'
import { BOTTOM, LEFT, points, printed, Sheet, WIDTH } from './pdf-sheet'
import { CAPTION, drawTable, NOTE, roomForTable } from './pdf-table'

const BODY = { size: 9.5, gap: 2 }
const HEADINGS = [
  { size: 16, before: 22, after: 6 },
  { size: 12.5, before: 18, after: 4 },
  { size: 10, before: 8, after: 3 },
]
/** The first lines of a paragraph. */
const SOME_TEXT = 50

function drawWarning(sheet: Sheet, text: string, lead = 'Warning.'): void {
  const passage = { ...BODY, lead, text, indent: 9 }
  sheet.need(sheet.heightOf(passage))
  const { y, page } = sheet
  sheet.write(passage)
  if (sheet.page === page) sheet.pdf.rect(LEFT, y - 1, 2, sheet.y - y).fill('#b86e00')
  sheet.skip(6)
}

function drawFigure(sheet: Sheet, block: FigureBlock, drawings: Drawings<FigureSheet>): void {
  const pages = drawings.get(block) ?? []
  if (typeof pages === 'string') return drawWarning(sheet, undrawn(block, pages))
  pages.forEach((page, at) => {
    const { widthMm, heightMm } = fitted(page)
    const [lead, text] = captionOf(block, at, pages.length)
    const caption = { ...CAPTION, lead, text }
    sheet.skip(6)
    sheet.need(points(heightMm) + 3 + sheet.heightOf(caption))
    const scale = widthMm / page.widthMm
    drawSheet(sheet.pdf.save().translate(LEFT, sheet.y).scale(scale), page)
    sheet.pdf.restore()
    sheet.y += points(heightMm) + 3
    sheet.write(caption)
    sheet.skip(8)
  })
}

/** The room that a heading needs, so that it stays with what follows. */
function roomFor(sheet: Sheet, blocks: Block[], at: number, drawings: Drawings<FigureSheet>): number {
  const block = blocks[at]
  if (block?.type === 'table') return 8 + roomForTable(sheet, block)
  if (block?.type === 'figure') {
    const [first] = drawings.get(block) ?? []
    return SOME_TEXT + (typeof first === 'object' ? points(fitted(first).heightMm) : 0)
  }
  if (block?.type !== 'heading') return SOME_TEXT
  const { size, before, after } = HEADINGS[block.level - 1]
  const own = before + sheet.heightOf({ text: block.text, size, bold: true }) + after
  return own + roomFor(sheet, blocks, at + 1, drawings)
}

function drawBlock(sheet: Sheet, block: Exclude<Block, Heading>, drawings: Drawings<FigureSheet>): void {
  switch (block.type) {
    case 'paragraph':
    case 'note':
      sheet.write({ ...(block.type === 'note' ? NOTE : BODY), text: block.text, lead: block.lead })
      return sheet.skip(6)
    case 'warning':
      return drawWarning(sheet, block.text, block.lead)
    case 'list':
      for (const text of block.items) {
        const passage = { ...BODY, text, indent: 14 }
        sheet.need(sheet.heightOf(passage))
        sheet.set(BODY).text('•', LEFT + 4, sheet.y, { lineBreak: false })
        sheet.write(passage)
        sheet.skip(1)
      }
      return sheet.skip(5)
    case 'table':
      return drawTable(sheet, block)
    case 'figure':
      return drawFigure(sheet, block, drawings)
  }
}

interface Place {
  page: number
  y: number
}

/** The lines of the contents, without page numbers: those are written once they are known. */
function drawContents(sheet: Sheet, report: Report): Map<Heading, Place> {
  const lines = new Map<Heading, Place>()
  for (const heading of contentsOf(report)) {
    const bold = heading.level === 1
    const passage = { ...BODY, text: heading.text, bold, indent: bold ? 0 : 12, width: WIDTH - 50 }
    const height = sheet.heightOf(passage)
    sheet.skip(bold ? 5 : 0)
    sheet.need(height)
    lines.set(heading, { page: sheet.page, y: sheet.y })
    sheet.pdf.goTo(LEFT, sheet.y, WIDTH, height, `s${report.blocks.indexOf(heading)}`)
    sheet.write(passage)
  }
  return lines
}

/** Gives the page of each heading. */
function drawBlocks(sheet: Sheet, blocks: Block[], drawings: Drawings<FigureSheet>): Map<Heading, number> {
  const pages = new Map<Heading, number>()
  let chapter = sheet.pdf.outline
  blocks.forEach((block, at) => {
    if (block.type !== 'heading') return drawBlock(sheet, block, drawings)
    const { size, before, after } = HEADINGS[block.level - 1]
    if (block.newPage && sheet.page === 0) sheet.newPage()
    sheet.need(roomFor(sheet, blocks, at, drawings))
    sheet.skip(before)
    pages.set(block, sheet.page)
    sheet.pdf.addNamedDestination(`s${at}`, 'XYZ', 0, sheet.y - 10, 0)
    if (block.level === 1) chapter = sheet.pdf.outline.addItem(printed(block.text))
    if (block.level === 2) chapter.addItem(printed(block.text))
    sheet.write({ text: block.text, size, bold: true })
    if (block.level === 1) {
      sheet.skip(2)
      sheet.rule(WIDTH, '#c5cbd3')
    }
    sheet.skip(after)
  })
  return pages
}

function drawFooters(sheet: Sheet, title: string): void {
  for (let page = 0; page <= sheet.page; page++) {
    sheet.pdf.switchToPage(page)
    const y = BOTTOM + 22
    if (page > 0) sheet.set(NOTE).text(printed(title), LEFT, y, { width: WIDTH - 80, height: 10, ellipsis: true })
    sheet.writeRight(`${page + 1} of ${sheet.page + 1}`, y, NOTE)
  }
}

function missingLetters(texts: string[]): string[] {
  return [...new Set(printed(texts.join('')))].filter((letter) => !hasGlyph(letter))
}

export function reportPdf(report: Report, drawings: Drawings<FigureSheet>): Promise<Uint8Array> {
  const { title, subtitle, blocks } = report
  const sheet = new Sheet(title)
  sheet.newPage()
  sheet.write({ text: title, size: 22, bold: true })
  sheet.skip(4)
  sheet.write({ ...NOTE, size: BODY.size, text: subtitle })
  sheet.skip(12)
  const missing = missingLetters([title, ...blocks.flatMap(textsOf)])
  if (missing.length) {
    const names = missing.map((letter) => `U+${letter.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`)
    const remedy = 'The HTML and Word reports show them.'
    drawWarning(sheet, `This typeface lacks some letters (${listOf(names, 3)}), which are printed as boxes. ${remedy}`)
  }
  const contents = drawContents(sheet, report)
  sheet.skip(report.brief ? -22 : 10)
  const pages = drawBlocks(sheet, blocks, drawings)
  for (const [heading, { page, y }] of contents) {
    sheet.pdf.switchToPage(page)
    sheet.writeRight(String(pages.get(heading)! + 1), y, { ...BODY, bold: heading.level === 1 })
  }
  drawFooters(sheet, title)
  return finishPdf(sheet.pdf)
}

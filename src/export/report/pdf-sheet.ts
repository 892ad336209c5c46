/** The pages of a PDF report, filled from the top. Lengths are in points. */
import { newPdf } from '../figure/pdf'
import { PAGE, TEXT_WIDTH_MM } from './blocks'

export const points = (mm: number): number => (mm / 25.4) * 72
export const LEFT = points(PAGE.marginMm)
export const WIDTH = points(TEXT_WIDTH_MM)
export const TOP = LEFT
export const BOTTOM = points(PAGE.heightMm - PAGE.marginMm)
const INK = '#1b1f24'

export interface Type {
  size: number
  bold?: boolean
  colour?: string
  /** Added to the typeface's own line spacing. */
  gap?: number
}

export interface Passage extends Type {
  text: string
  /** Bold words before the text. */
  lead?: string
  indent?: number
  width?: number
}

/** A control character has no glyph, and a line break in a name would upset the layout. */
export const printed = (text: string): string => text.replace(/[\p{Cc}\p{Cs}]/gu, ' ')

export class Sheet {
  readonly pdf: PDFKit.PDFDocument
  y = TOP
  page = -1

  constructor(title: string) {
    const about = { info: { Title: printed(title), Creator: 'Yearclass' }, lang: 'en-GB', displayTitle: true }
    this.pdf = newPdf({ ...about, bufferPages: true })
    // The library starts pages of its own when a long passage runs over.
    this.pdf.on('pageAdded', () => this.page++)
  }

  newPage(): void {
    this.pdf.addPage({ size: [points(PAGE.widthMm), points(PAGE.heightMm)], margin: LEFT })
    this.y = TOP
  }

  /** Turns the page unless this much room is left, or the page is still empty. */
  need(height: number): void {
    if (this.y > TOP && this.y + height > BOTTOM) this.newPage()
  }

  skip(height: number): void {
    if (this.y > TOP) this.y += height
  }

  /** Chooses the type without writing anything to the page. */
  measuring({ size, bold }: Type): PDFKit.PDFDocument {
    return this.pdf.font(bold ? 'bold' : 'regular').fontSize(size)
  }

  set(type: Type): PDFKit.PDFDocument {
    return this.measuring(type).fillColor(type.colour ?? INK)
  }

  heightOf({ text, lead, indent = 0, width = WIDTH - indent, ...type }: Passage): number {
    // Bold words are a little wider than they are measured here.
    const whole = printed(lead ? `${lead}.. ${text}` : text)
    return this.measuring(type).heightOfString(whole || ' ', { width, lineGap: type.gap })
  }

  write(passage: Passage): void {
    const { text, lead, indent = 0, width = WIDTH - indent, ...type } = passage
    const options = { width, lineGap: type.gap }
    // A short passage is kept whole, and a long one does not leave one line behind.
    this.need(Math.min(this.heightOf(passage), 5 * type.size))
    if (lead) {
      this.set({ ...type, bold: true }).text(`${printed(lead)} `, LEFT + indent, this.y, {
        ...options,
        continued: true,
      })
      this.set(type).text(printed(text) || ' ', options)
    } else {
      this.set(type).text(printed(text), LEFT + indent, this.y, options)
    }
    this.y = this.pdf.y
  }

  /** One line that ends at the right margin. */
  writeRight(text: string, y: number, type: Type): void {
    const pdf = this.set(type)
    pdf.text(text, LEFT + WIDTH - pdf.widthOfString(text), y, { lineBreak: false })
  }

  rule(width = WIDTH, colour = INK): void {
    this.pdf
      .moveTo(LEFT, this.y)
      .lineTo(LEFT + width, this.y)
      .lineWidth(0.5)
      .stroke(colour)
  }
}

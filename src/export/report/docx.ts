/** A report as a Word document, with real headings, captions and tables, so that it can be edited into a paper. */
import {
  BorderStyle,
  Document,
  Footer,
  HeadingLevel,
  ImageRun,
  type IParagraphOptions,
  type IStylesOptions,
  Packer,
  PageNumber,
  Paragraph,
  Table,
  TableBorders,
  TableCell,
  TableRow,
  TextRun,
} from 'docx'
import {
  type Block,
  captionOf,
  type Drawings,
  type FigureBlock,
  PAGE,
  type Report,
  sentence,
  type Size,
  type TableBlock,
  TEXT_WIDTH_MM,
  undrawn,
} from './blocks'
import { fitColumns, type FittedTable } from './columns'

export type Picture = Size & { png: Uint8Array }

// Word measures lengths in twentieths of a point, type in half points and pictures in 96ths of an inch.
const twips = (mm: number): number => Math.round((mm / 25.4) * 1440)
const pixels = (mm: number): number => (mm / 25.4) * 96
const CELL_PADDING = 80
/** A generous mean width of a letter of the tables' type, which cannot be measured here. */
const LETTER = 98
const RULE = { style: BorderStyle.SINGLE, size: 4, color: '000000' }
const BULLET = {
  level: 0,
  format: 'bullet',
  text: '•',
  style: { paragraph: { indent: { left: 280, hanging: 280 } } },
} as const
const HEADINGS = [HeadingLevel.HEADING_1, HeadingLevel.HEADING_2, HeadingLevel.HEADING_3]

const headingStyle = (size: number, before: number): object => ({
  run: { size, bold: true, color: '000000' },
  paragraph: { keepNext: true, spacing: { before, after: 100 } },
})

const STYLES: IStylesOptions = {
  default: {
    document: { run: { font: 'Arial', size: 20, language: { value: 'en-GB' } } },
    title: headingStyle(44, 0),
    heading1: headingStyle(32, 440),
    heading2: headingStyle(26, 360),
    heading3: headingStyle(21, 220),
  },
  paragraphStyles: [
    { id: 'BodyText', name: 'Body Text', paragraph: { spacing: { after: 120, line: 264 } } },
    {
      id: 'Caption',
      name: 'caption',
      run: { size: 18 },
      paragraph: { keepLines: true, spacing: { before: 160, after: 100 } },
    },
    {
      id: 'Note',
      name: 'Note',
      run: { size: 17, color: '4D5560' },
      paragraph: { spacing: { before: 60, after: 120 } },
    },
    { id: 'Cell', name: 'Table Text', run: { size: 17 }, paragraph: { spacing: { before: 25, after: 25 } } },
    { id: 'MutedCell', name: 'Unsupported Text', basedOn: 'Cell', run: { color: '69717C', italics: true } },
    { id: 'Warning', name: 'Warning', basedOn: 'BodyText', paragraph: { indent: { left: 160 } } },
  ],
}

/** XML cannot hold control characters: one would make Word refuse the whole file. */
const legal = (text: string): string => text.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' ')

function paragraph(text: string, options: IParagraphOptions, lead?: string): Paragraph {
  const start = lead ? [new TextRun({ text: legal(lead), bold: true })] : []
  return new Paragraph({ ...options, children: [...start, new TextRun(legal(lead && text ? ` ${text}` : text))] })
}

function warning(text: string, lead = 'Warning.'): Paragraph {
  const border = { left: { style: BorderStyle.SINGLE, size: 18, color: 'B86E00', space: 6 } }
  return paragraph(text, { style: 'Warning', border }, lead)
}

function grid({ headings, numeric, rows, widths }: FittedTable, muted = false): Table {
  const columnWidths = widths.map(Math.round)
  const rowOf = (cells: string[], index: number): TableRow => {
    const header = index === 0
    // A short table stays on one page; a long one keeps only its first rows together.
    const keepNext = index < rows.length && (rows.length <= 15 || index < 3)
    const children = cells.map((cell, at) => {
      const options = {
        style: muted && !header ? 'MutedCell' : 'Cell',
        keepNext,
        alignment: numeric[at] ? 'right' : 'left',
        // Words that follow a column of numbers would run into them.
        ...(!numeric[at] && numeric[at - 1] && { indent: { left: LETTER } }),
      } as const
      return new TableCell({
        width: { size: columnWidths[at], type: 'dxa' },
        children: [header ? paragraph('', options, cell) : paragraph(cell, options)],
        ...(header && { borders: { top: RULE, bottom: RULE }, verticalAlign: 'bottom' }),
      })
    })
    return new TableRow({ children, cantSplit: true, ...(header && { tableHeader: true }) })
  }
  return new Table({
    columnWidths,
    layout: 'fixed',
    width: { size: columnWidths.reduce((sum, width) => sum + width, 0), type: 'dxa' },
    margins: { left: CELL_PADDING, right: CELL_PADDING },
    borders: { ...TableBorders.NONE, top: RULE, bottom: RULE },
    rows: [headings, ...rows].map(rowOf),
  })
}

function table(block: TableBlock): (Paragraph | Table)[] {
  const measure = (text: string, heading: boolean): number =>
    2 * CELL_PADDING + (text.length + 1) * LETTER * (heading ? 1.06 : 1)
  const parts = fitColumns(block, measure, twips(TEXT_WIDTH_MM)).flatMap((part, at) => [
    paragraph(sentence(block.title), { style: 'Caption', keepNext: true }, `${block.label}${at ? ', continued' : ''}.`),
    grid(part, block.muted),
  ])
  return [
    ...parts,
    paragraph(block.note ?? '', { style: 'Note', ...(!block.note && { spacing: { before: 0, after: 0 } }) }),
  ]
}

function figure(block: FigureBlock, pictures: Drawings<Picture>): Paragraph[] {
  const pages = pictures.get(block) ?? []
  if (typeof pages === 'string') return [warning(undrawn(block, pages))]
  return pages.flatMap((picture, page) => {
    const { widthMm, heightMm } = picture
    const [label, caption] = captionOf(block, page, pages.length)
    const image = new ImageRun({
      type: 'png',
      data: picture.png,
      transformation: { width: pixels(widthMm), height: pixels(heightMm) },
      altText: { name: label, title: label, description: legal(block.figure.title) },
    })
    return [
      new Paragraph({ children: [image], keepNext: true, spacing: { before: 200 } }),
      paragraph(caption, { style: 'Caption' }, label),
    ]
  })
}

function contentOf(block: Block, pictures: Drawings<Picture>): (Paragraph | Table)[] {
  switch (block.type) {
    case 'heading':
      return [paragraph(block.text, { heading: HEADINGS[block.level - 1], pageBreakBefore: block.newPage })]
    case 'paragraph':
      return [paragraph(block.text, { style: 'BodyText' }, block.lead)]
    case 'note':
      return [paragraph(block.text, { style: 'Note' }, block.lead)]
    case 'warning':
      return [warning(block.text, block.lead)]
    case 'list':
      return block.items.map((item) =>
        paragraph(item, { numbering: { reference: 'list', level: 0 }, spacing: { after: 60 } }),
      )
    case 'table':
      return table(block)
    case 'figure':
      return figure(block, pictures)
  }
}

export async function reportDocx(
  { title, subtitle, blocks }: Report,
  pictures: Drawings<Picture>,
): Promise<Uint8Array> {
  const margin = twips(PAGE.marginMm)
  const pageNumber = new Paragraph({
    style: 'Note',
    alignment: 'right',
    children: [new TextRun({ children: [PageNumber.CURRENT] })],
  })
  const document = new Document({
    title: legal(title),
    creator: 'Yearclass',
    lastModifiedBy: 'Yearclass',
    styles: STYLES,
    numbering: { config: [{ reference: 'list', levels: [BULLET] }] },
    sections: [
      {
        properties: {
          page: {
            size: { width: twips(PAGE.widthMm), height: twips(PAGE.heightMm) },
            margin: { top: margin, right: margin, bottom: margin, left: margin, footer: margin / 3 },
          },
        },
        footers: { default: new Footer({ children: [pageNumber] }) },
        children: [
          paragraph(title, { heading: HeadingLevel.TITLE }),
          paragraph(subtitle, { style: 'Note' }),
          ...blocks.flatMap((block) => contentOf(block, pictures)),
        ],
      },
    ],
  })
  return new Uint8Array(await Packer.toArrayBuffer(document))
}

/** Figures as files. Nothing here reads a file or the network, so it runs in any kind of worker. */
import type { NamedBytes } from '../core/data/import/types'
import { InputError } from '../core/errors'
import { PRINT_DEFAULTS, printOf } from '../core/figures/print'
import type { Figure, FigureSettings } from '../core/figures/types'
import { listOf, plural } from '../core/format'
import type { FigureRequest } from '../core/work/jobs'
import { hasGlyph } from './figure/font'
import { type Sheet, sheetOf, sheetsOf } from './figure/sheet'
import { svgFile } from './figure/svg'

export interface FigureSvg {
  svg: string
  widthMm: number
  heightMm: number
}

/** Each page of a figure as an SVG that needs nothing else. */
export function figureSvgs(figure: Figure, settings: FigureSettings): FigureSvg[] {
  return sheetsOf(figure, settings).map((sheet) => ({
    svg: svgFile(sheet),
    widthMm: sheet.widthMm,
    heightMm: sheet.heightMm,
  }))
}

/** An SVG viewer finds missing letters in other fonts; the other formats would show empty boxes. */
function checkLetters({ scene, title }: Sheet): void {
  const letters = new Set(scene.items.flatMap((item) => ('text' in item ? [...item.text] : [])))
  const missing = [...letters].filter((letter) => !hasGlyph(letter))
  if (!missing.length) return
  throw new InputError(
    `“${title}” has letters that the font of figures lacks (${listOf(missing)}). ` +
      'Export it as SVG, or reword the text in Latin, Greek or Cyrillic letters.',
    'format',
  )
}

async function pictureOf(sheet: Sheet, { format, settings }: FigureRequest): Promise<Uint8Array> {
  const { rasterOf } = await import('./figure/raster')
  const raster = await rasterOf(sheet, settings.dpi ?? PRINT_DEFAULTS.dpi, settings.greyscale)
  return format === 'png'
    ? (await import('./figure/png')).pngOf(raster)
    : (await import('./figure/tiff')).tiffOf(raster)
}

/** A PDF holds all the pages asked for; the other formats give a numbered file for each. */
export async function exportFigure(request: FigureRequest): Promise<NamedBytes[]> {
  const { figure, settings, format, name } = request
  const print = printOf(figure, settings)
  const count = print.pages.length
  if (request.page !== undefined && !print.pages[request.page]) {
    throw new InputError(`“${figure.title}” has ${plural(count, 'page')}, and no page ${request.page + 1}.`, 'page')
  }
  const pages = request.page === undefined ? [...print.pages.keys()] : [request.page]
  const sheets = pages.map((page) => sheetOf(figure, settings, print, page))
  if (format !== 'svg') sheets.forEach(checkLetters)
  const nameOf = (page?: number): string =>
    `${name}${page === undefined || count === 1 ? '' : `-${String(page + 1).padStart(String(count).length, '0')}`}.${format}`

  if (format === 'pdf')
    return [{ name: nameOf(request.page), bytes: await (await import('./figure/pdf')).pdfOf(sheets) }]
  const files: NamedBytes[] = []
  for (const [at, sheet] of sheets.entries()) {
    const bytes = format === 'svg' ? new TextEncoder().encode(svgFile(sheet)) : await pictureOf(sheet, request)
    files.push({ name: nameOf(pages[at]), bytes })
  }
  return files
}

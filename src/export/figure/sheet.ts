/** A page of a figure, laid out for print. Every format is drawn from this. */
import type { Look } from '../../core/figures/drawing'
import { POINTS_PER_MM, type Print, printOf } from '../../core/figures/print'
import { type Scene, sceneOf } from '../../core/figures/scene'
import { GREYSCALE, PRINT } from '../../core/figures/theme'
import type { Figure, FigureSettings } from '../../core/figures/types'
import { FAMILY, widthOf } from './font'

export interface Sheet {
  /** Measured in points. */
  scene: Scene
  look: Look
  title: string
  widthMm: number
  heightMm: number
}

/** From the middle of a line of Arimo down to its baseline, in ems. */
export const BASELINE = 0.347

export const rounded = (value: number): number => Math.round(value * 100) / 100

export function lookOf(settings: FigureSettings, em: number): Look {
  const theme = settings.greyscale ? GREYSCALE : PRINT
  return { theme, em, family: FAMILY, measure: (text, bold) => em * widthOf(text, bold) }
}

export function sheetOf(figure: Figure, settings: FigureSettings, print: Print, page: number): Sheet {
  const look = lookOf(settings, print.em)
  const fitted = sceneOf({ figure, settings, ...print, page }, look)
  const wholeMm = Math.ceil(fitted.height / POINTS_PER_MM - 1e-6) * POINTS_PER_MM
  const scene = { ...fitted, height: print.height ?? wholeMm }
  const [widthMm, heightMm] = [scene.width, scene.height].map((size) => rounded(size / POINTS_PER_MM))
  return { scene, look, title: settings.title || figure.title, widthMm, heightMm }
}

export function sheetsOf(figure: Figure, settings: FigureSettings): Sheet[] {
  const print = printOf(figure, settings)
  return print.pages.map((_, page) => sheetOf(figure, settings, print, page))
}

/** Colours, and the symbols and dashes that stand in for them in greyscale. */
import type { Figure, Layer, Tone } from './types'

export interface Theme {
  paper: string
  ink: string
  muted: string
  accent: string
  series: string[]
  /** Colour scales, from low to high; the second is for values on both sides of zero. */
  ramp: string[]
  diverging: string[]
  /** Faint level lines, in the window only. */
  grid?: string
  greyscale?: boolean
}

/** Okabe and Ito's colours, then three of Paul Tol's: all can be told apart by colour-blind readers. */
export const PRINT: Theme = {
  paper: '#ffffff',
  ink: '#000000',
  muted: '#808080',
  accent: '#d55e00',
  series: ['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#56b4e9', '#882255', '#999933', '#332288'],
  ramp: ['#fffff0', '#d9efb8', '#8fd1bb', '#45aec4', '#2a74b3'],
  diverging: ['#2a74b3', '#9cc6e0', '#f9f9f9', '#f5b98e', '#c9540a'],
}

export const GREYSCALE: Theme = {
  paper: '#ffffff',
  ink: '#000000',
  muted: '#909090',
  accent: '#000000',
  series: ['#181818', '#585858', '#303030', '#686868', '#242424', '#4c4c4c', '#787878'],
  ramp: ['#fafafa', '#606060'],
  diverging: ['#fafafa', '#606060'],
  greyscale: true,
}

export const LIGHT: Theme = { ...PRINT, ink: '#1b2530', muted: '#7d8893', grid: '#edf0f3' }

export const DARK: Theme = {
  paper: '#1c2229',
  ink: '#e4e9ee',
  muted: '#8794a1',
  accent: '#ff8a45',
  series: ['#56b4e9', '#f0c040', '#2fc79b', '#e39bc4', '#a9dcf7', '#e8697d', '#bcc45a', '#a596f2'],
  ramp: ['#1f2733', '#27426b', '#23708a', '#2f9c80', '#8fbf4f'],
  diverging: ['#4aa3df', '#2d587a', '#262c33', '#84502c', '#ec8437'],
  grid: '#28303a',
}

/** Line widths, in ems. At 8 pt the finest is 0.3 pt, which journals accept. */
export const WIDTH = { hair: 0.04, axis: 0.065, thin: 0.08, line: 0.14 }

export const SYMBOLS = ['circle', 'triangle', 'square', 'diamond', 'wedge', 'cross'] as const
export type SymbolName = (typeof SYMBOLS)[number]

const NAMED_DASHES = { dashed: [0.5, 0.3], dotted: [0.12, 0.24] }
const DASHES = [[], [0.9, 0.25], [0.7, 0.22, 0.14, 0.22], [0.28, 0.18], [0.9, 0.2, 0.14, 0.2, 0.14, 0.2], [1.6, 0.3]]
const GREY_FILLS = ['#a8a8a8', '#505050', '#eeeeee', '#7c7c7c', '#282828', '#c4c4c4', '#666666', '#929292']

export interface Style {
  colour: string
  /** For bars and boxes. */
  fill: string
  symbol: SymbolName
  /** In ems. */
  dash: number[]
}

export type Styler = (layer: Layer) => Style

const DEFAULT_TONES: Partial<Record<Layer['type'], Tone>> = { rule: 'muted', shade: 'muted', labels: 'ink' }
const toneOf = (layer: Layer): Tone => layer.tone ?? DEFAULT_TONES[layer.type] ?? 0
const cycle = <T>(items: readonly T[], index: number): T => items[Math.abs(Math.round(index)) % items.length]

export const colourOf = (tone: Tone, theme: Theme): string =>
  typeof tone === 'number' ? cycle(theme.series, tone) : theme[tone]

export function mix(from: string, to: string, share: number): string {
  const channel = (at: number): string => {
    const [a, b] = [from, to].map((colour) => parseInt(colour.slice(at, at + 2), 16))
    return Math.round(a + (b - a) * share)
      .toString(16)
      .padStart(2, '0')
  }
  return `#${channel(1)}${channel(3)}${channel(5)}`
}

/** Styles hold for a whole figure, so that a series looks the same on every page. */
export function stylerFor(figure: Figure, theme: Theme): Styler {
  // Only in grey does a layer's style depend on the others, which in a long figure are thousands.
  const layers = theme.greyscale ? figure.panels.flatMap((panel) => panel.layers) : []
  const tonesOf = (wanted: (layer: Layer) => boolean): Tone[] => {
    const tones = [...new Set(layers.filter(wanted).map(toneOf))].filter((tone) => tone !== 'muted')
    return tones.sort((a, b) => Number(b === 'ink') - Number(a === 'ink'))
  }
  const dashed = tonesOf((layer) => layer.type === 'line' && !layer.dash)
  const marked = tonesOf((layer) => layer.type === 'points')
  const filled = tonesOf((layer) => ['bars', 'rects', 'boxes'].includes(layer.type))
  const inkFirst = Number(filled[0] === 'ink')

  return (layer) => {
    const tone = toneOf(layer)
    const colour = colourOf(tone, theme)
    // In colour, symbols and dashes change only once the colours have run out.
    const round = typeof tone === 'number' ? Math.floor(tone / theme.series.length) : 0
    const rank = (tones: Tone[]): number => (theme.greyscale ? Math.max(0, tones.indexOf(tone)) : round)
    const named = 'dash' in layer && layer.dash ? NAMED_DASHES[layer.dash] : undefined
    const tint = mix(colour, theme.paper, tone === 'muted' ? 0.6 : tone === 'ink' ? 0.2 : 0.35)
    const grey = theme.greyscale && tone !== 'muted'
    return {
      // Grey points leave a black curve to be seen through them.
      colour: grey && layer.type === 'points' && typeof tone === 'number' ? mix(colour, theme.paper, 0.25) : colour,
      fill: grey ? cycle(GREY_FILLS, rank(filled) + inkFirst) : tint,
      symbol: cycle(SYMBOLS, rank(marked)),
      dash: named ?? (layer.type === 'line' ? cycle(DASHES, rank(dashed)) : []),
    }
  }
}

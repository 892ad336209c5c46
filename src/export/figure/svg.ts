import { optionOf } from '../../core/figures/option'
import { escapeHtml } from '../text'
import { type Chart, init } from './chart'
import { FAMILY } from './font'
import { BASELINE, rounded, type Sheet } from './sheet'
import { fontStyleOf, SUBSET_FAMILY } from './web-font'

interface SvgNode {
  tag: string
  attrs: Record<string, string | number | undefined>
  children?: SvgNode[]
  text?: string
}

/** ECharts' own SVG text rounds every coordinate to a tenth of a point, which shows in print. Its tree does not. */
const treeOf = (chart: Chart): SvgNode =>
  (chart.getZr().painter as unknown as { renderToVNode(): SvgNode }).renderToVNode()

/** Keeps to what drawing programs and word processors read: plain attributes, and text set on its baseline. */
function markupOf({ tag, attrs, children = [], text = '' }: SvgNode, em: number): string[] {
  if (tag !== 'path' && tag !== 'text') return children.flatMap((child) => markupOf(child, em))
  const kept = Object.entries(attrs).filter(([name]) => /^(d|transform|text-anchor|fill.*|stroke.*)$/.test(name))
  if (tag === 'text') kept.push(['y', BASELINE * em])
  if (String(attrs.style).includes('bold')) kept.push(['font-weight', 'bold'])
  const attributes = kept.map(([name, value]) => ` ${name}="${value}"`).join('')
  const short = attributes.replace(/\d+\.\d{3,}/g, (digits) => String(rounded(Number(digits))))
  return [tag === 'path' ? `<path${short}/>` : `<text${short}>${escapeHtml(text)}</text>`]
}

/** A page as SVG elements, measured in points, without its paper. */
export function bodyOf({ scene, look }: Sheet): string {
  const chart = init(null, null, { renderer: 'svg', ssr: true, width: scene.width, height: scene.height })
  try {
    chart.setOption(optionOf(scene, look))
    const font = `font-family="${FAMILY}, ${SUBSET_FAMILY}, Arial, Helvetica, sans-serif" font-size="${look.em}"`
    return `<g ${font}>\n${markupOf(treeOf(chart), look.em).join('\n')}\n</g>`
  } finally {
    chart.dispose()
  }
}

export const svgOf = (attributes: string, content: string): string =>
  `<svg xmlns="http://www.w3.org/2000/svg" ${attributes}>\n${content}\n</svg>\n`

export function svgFile(sheet: Sheet): string {
  const { scene, title, widthMm, heightMm } = sheet
  const size = `width="${widthMm}mm" height="${heightMm}mm" viewBox="0 0 ${rounded(scene.width)} ${rounded(scene.height)}"`
  const paper = `<rect width="${rounded(scene.width)}" height="${rounded(scene.height)}" fill="#ffffff"/>`
  return svgOf(
    size,
    `<title>${escapeHtml(title.replace(/\p{Cc}/gu, ' '))}</title>\n${fontStyleOf(scene.items)}\n${paper}\n${bodyOf(sheet)}`,
  )
}

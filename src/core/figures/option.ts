import type { Item, Look } from './drawing'
import type { Scene } from './scene'

/** The name under which hosts register the ECharts shape that draws an `Outline`. */
export const OUTLINE_SHAPE = 'outline'

export type ElementOption = { type: 'text' | typeof OUTLINE_SHAPE; style: object } & Record<string, unknown>

function elementOf(item: Item, z2: number, look: Look): ElementOption[] {
  if ('text' in item) {
    const style = {
      text: item.text,
      align: item.align,
      verticalAlign: 'middle',
      fill: item.colour ?? look.theme.ink,
      fontFamily: look.family,
      fontSize: look.em,
      fontWeight: item.bold ? 'bold' : 'normal',
    }
    return [{ type: 'text', x: item.x, y: item.y, rotation: item.turned ? Math.PI / 2 : 0, style, z2, silent: true }]
  }
  const { paint, ...shape } = item
  if (!shape.runs?.length && !shape.circles?.length) return []
  const style = { ...paint, fill: paint.fill ?? 'none', lineJoin: 'round' }
  return [{ type: OUTLINE_SHAPE, shape, style, z2, silent: true }]
}

export const elementsOf = ({ items }: Scene, look: Look): ElementOption[] =>
  items.flatMap((item, at) => elementOf(item, at, look))

/** A scene as an ECharts option. Everything is placed already, so that no host can lay it out differently. */
export function optionOf(scene: Scene, look: Look): Record<string, unknown> {
  return { animation: false, graphic: { elements: elementsOf(scene, look) } }
}

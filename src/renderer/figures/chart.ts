import { computed, type ComputedRef, onBeforeUnmount, onMounted, type Ref, ref, watchPostEffect } from 'vue'
import type { Look } from '../../core/figures/drawing'
import { type ElementOption, elementsOf } from '../../core/figures/option'
import type { Scene } from '../../core/figures/scene'
import { DARK, LIGHT } from '../../core/figures/theme'
import { type Chart, init } from '../../export/figure/chart'
import { redrawer } from './redraw'

const EM_PIXELS = 12
const FAMILY = 'Inter, system-ui, sans-serif'
const MOST_REMEMBERED = 5000

/** Counts the loading of fonts, after which texts have other widths. */
const fontLoads = ref(0)
const widths = new Map<string, number>()
let ruler: CanvasRenderingContext2D | undefined

document.fonts.addEventListener('loadingdone', () => {
  widths.clear()
  fontLoads.value++
})

function measure(text: string, bold?: boolean): number {
  const key = (bold ? 'b' : 'r') + text
  if (!widths.has(key)) {
    if (widths.size > MOST_REMEMBERED) widths.clear()
    ruler ??= document.createElement('canvas').getContext('2d')!
    ruler.font = `${bold ? 'bold ' : ''}${EM_PIXELS}px ${FAMILY}`
    widths.set(key, ruler.measureText(text).width)
  }
  return widths.get(key)!
}

export function useLook(dark: () => boolean | undefined): ComputedRef<Look> {
  return computed(() => {
    void fontLoads.value
    return { theme: dark() ? DARK : LIGHT, em: EM_PIXELS, family: FAMILY, measure }
  })
}

/** The element's width. While it is hidden, it keeps the last. */
export function useWidth(element: Readonly<Ref<HTMLElement | null>>): Ref<number> {
  const width = ref(0)
  const read = (): void => void (width.value = element.value?.clientWidth || width.value)
  // A redraw changes the height, which must not happen inside the observer's own call.
  const observer = new ResizeObserver(() => requestAnimationFrame(read))
  onMounted(() => {
    read()
    observer.observe(element.value!)
  })
  onBeforeUnmount(() => observer.disconnect())
  return width
}

/** Keeps the scene drawn in the element. */
export function useChart(
  element: Readonly<Ref<HTMLElement | null>>,
  scene: Ref<Scene | undefined>,
  look: Ref<Look>,
): void {
  let chart: Chart | undefined
  let draw: ((elements: ElementOption[]) => void) | undefined
  watchPostEffect(() => {
    if (!element.value || !scene.value) return draw?.([])
    const size = { width: scene.value.width, height: Math.ceil(scene.value.height) }
    chart ??= init(element.value, null, { renderer: 'svg', ...size })
    if (chart.getWidth() !== size.width || chart.getHeight() !== size.height) chart.getZr().resize(size)
    draw ??= redrawer(chart)
    draw(elementsOf(scene.value, look.value))
  })
  onBeforeUnmount(() => chart?.dispose())
}

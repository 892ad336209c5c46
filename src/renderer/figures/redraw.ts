/** `setOption` copies and replaces every element of a chart. Between refits most stay as they are, and are left alone. */
import { graphic } from 'echarts/core'
import type { ElementOption } from '../../core/figures/option'
import type { Chart } from '../../export/figure/chart'
import { changeOf } from '../../host/changes'

type Drawn = { option: ElementOption; element: InstanceType<typeof graphic.Text> }

function create({ type }: ElementOption): Drawn['element'] {
  return type === 'text' ? new graphic.Text() : (new (graphic.getShapeClass(type)!)() as unknown as Drawn['element'])
}

export function redrawer(chart: Chart): (options: ElementOption[]) => void {
  const canvas = chart.getZr()
  const drawn: Drawn[] = []
  return (options) => {
    for (const { element } of drawn.splice(options.length)) canvas.remove(element)
    options.forEach((option, at) => {
      const old = drawn[at] as Drawn | undefined
      if (old && !changeOf(old.option, option)) return
      const { type, style, ...rest } = option
      const element = old?.option.type === type ? old.element : create(option)
      if (element !== old?.element) {
        if (old) canvas.remove(old.element)
        canvas.add(element)
      }
      // Assigned and not merged, so that nothing of the last shape or style is left.
      Object.assign(element, rest)
      element.useStyle({ ...style })
      element.dirty()
      drawn[at] = { option, element }
    })
    canvas.flush()
  }
}

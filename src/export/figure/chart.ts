/** The parts of ECharts that figures use, set up once for the window and for export. */
import { GraphicComponent } from 'echarts/components'
import { graphic, init, use } from 'echarts/core'
import { SVGRenderer } from 'echarts/renderers'
import type { Outline } from '../../core/figures/drawing'
import { OUTLINE_SHAPE } from '../../core/figures/option'

const hundredths = (value: number): number => Math.round(value * 100) / 100

use([GraphicComponent, SVGRenderer])

graphic.registerShape(
  OUTLINE_SHAPE,
  graphic.extendShape({
    type: OUTLINE_SHAPE,
    buildPath(path, { runs = [], circles = [], closed }: Outline) {
      for (const run of runs) {
        path.moveTo(hundredths(run[0]), hundredths(run[1]))
        for (let at = 2; at < run.length; at += 2) path.lineTo(hundredths(run[at]), hundredths(run[at + 1]))
        if (closed) path.closePath()
      }
      for (let at = 0; at < circles.length; at += 3) {
        // In SVG an arc is given by its ends. Two halves between rounded ends keep a circle exactly in its place.
        const [x, y, radius] = [hundredths(circles[at]), hundredths(circles[at + 1]), hundredths(circles[at + 2])]
        path.moveTo(x + radius, y)
        path.arc(x, y, radius, 0, Math.PI)
        path.arc(x, y, radius, Math.PI, 2 * Math.PI)
      }
    },
  }),
)

export { init }
export type Chart = ReturnType<typeof init>

import { overlap } from '../../../src/core/figures/drawing.ts'
import { printOf } from '../../../src/core/figures/print.ts'
import { sceneOf } from '../../../src/core/figures/scene.ts'
import { widthOf } from '../../../src/export/figure/font.ts'
import { lookOf } from '../../../src/export/figure/sheet.ts'

export function scenesOf(figure, settings = {}) {
  const print = printOf(figure, settings)
  return print.pages.map((_, page) => sceneOf({ figure, settings, ...print, page }, lookOf(settings, print.em)))
}

export const textsOf = (scene) => scene.items.filter((item) => 'text' in item)

function boxOf({ text, x, y, align, bold, turned }, em) {
  const length = em * widthOf(text, bold)
  const before = length * { left: 0, center: 0.5, right: 1 }[align]
  return turned
    ? { left: x - em / 2, top: y + before - length, width: em, height: length }
    : { left: x - before, top: y - em / 2, width: length, height: em }
}

/** Everything on a page that is cut off, collides or is not a number. */
export function faultsOf(scene, em = 8) {
  const onPage = (x, y) => x >= -0.01 && y >= -0.01 && x <= scene.width + 0.01 && y <= scene.height + 0.01
  const texts = textsOf(scene).map((item) => ({ ...item, box: boxOf(item, em) }))
  const faults = texts.flatMap(({ text, box, colour }, at) => [
    !(onPage(box.left, box.top) && onPage(box.left + box.width, box.top + box.height)) && `“${text}” is cut off`,
    /NaN|undefined|Infinity/.test(text) && `“${text}” is printed`,
    // Only a layer's labels, which have a colour of their own, belong on a plot.
    !colour && scene.frames.some((frame) => overlap(frame.box, box)) && `“${text}” covers a plot`,
    ...texts.slice(0, at).map((other) => overlap(other.box, box) && `“${text}” overlaps “${other.text}”`),
  ])
  const strays = scene.items.some(
    ({ runs = [], circles = [] }) =>
      runs.some((run) => run.some((x, at) => at % 2 === 0 && !onPage(x, run[at + 1]))) ||
      circles.some((x, at) => at % 3 === 0 && !onPage(x, circles[at + 1])),
  )
  return [...faults, strays && 'a mark is off the page'].filter(Boolean)
}

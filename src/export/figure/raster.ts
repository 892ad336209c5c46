import { initWasm, Resvg } from '@resvg/resvg-wasm'
import wasmUrl from '@resvg/resvg-wasm/index_bg.wasm?url&inline'
import { InputError } from '../../core/errors'
import { pixelsOf, POINTS_PER_MM } from '../../core/figures/print'
import { inlinedBytes } from './bytes'
import { faceOf, FAMILY } from './font'
import type { Sheet } from './sheet'
import { bodyOf, svgOf } from './svg'

/** An opaque picture, given as bands of whole rows from the top. */
export interface Raster {
  width: number
  height: number
  dpi: number
  /** Grey, or red, green and blue. */
  channels: 1 | 3
  bands: Iterable<Uint8Array>
}

const MOST_PIXELS = 200e6
/** WebAssembly never gives memory back, so a large picture is drawn a band at a time. */
const BAND_PIXELS = 4e6

let ready: Promise<void> | undefined

/** Packs the pixels in place: in colour, four at a time into three little-endian words. */
function withoutAlpha(rgba: Uint8Array, channels: 1 | 3): Uint8Array {
  const count = rgba.length / 4
  const words = new Int32Array(rgba.buffer, rgba.byteOffset, count)
  const fours = channels === 3 ? count - (count % 4) : 0
  for (let from = 0, to = 0; from < fours; from += 4, to += 3) {
    words[to] = (words[from] & 0xffffff) | (words[from + 1] << 24)
    words[to + 1] = ((words[from + 1] >> 8) & 0xffff) | (words[from + 2] << 16)
    words[to + 2] = ((words[from + 2] >> 16) & 0xff) | (words[from + 3] << 8)
  }
  for (let pixel = fours; pixel < count; pixel++)
    for (let colour = 0; colour < channels; colour++) rgba[channels * pixel + colour] = rgba[4 * pixel + colour]
  return rgba.subarray(0, count * channels)
}

export async function rasterOf(sheet: Sheet, dpi: number, greyscale?: boolean): Promise<Raster> {
  const { scene } = sheet
  const scale = dpi / 72
  const [width, height] = [scene.width, scene.height].map((points) => pixelsOf(points / POINTS_PER_MM, dpi))
  if (width * height > MOST_PIXELS) {
    const remedy = 'Lower the resolution or the size, or export it as PDF or SVG.'
    throw new InputError(`A picture of ${width} × ${height} pixels is too large to make. ${remedy}`, 'dpi')
  }
  await (ready ??= initWasm(inlinedBytes(wasmUrl)))
  const body = bodyOf(sheet)
  const channels = greyscale ? 1 : 3
  const font = { fontBuffers: [faceOf().bytes, faceOf(true).bytes], defaultFontFamily: FAMILY }

  function* bands(): Generator<Uint8Array> {
    const most = Math.ceil(BAND_PIXELS / width)
    for (let top = 0; top < height; top += most) {
      const rows = Math.min(most, height - top)
      const view = `width="${width}" height="${rows}" viewBox="0 ${top / scale} ${width / scale} ${rows / scale}"`
      const drawing = new Resvg(svgOf(view, body), { font, background: '#ffffff' })
      const image = drawing.render()
      const samples = withoutAlpha(image.pixels, channels)
      image.free()
      drawing.free()
      yield samples
    }
  }
  return { width, height, dpi, channels, bands: bands() }
}

import { spawnSync } from 'node:child_process'
import { crc32, inflateSync } from 'node:zlib'
import { create } from 'fontkit'
import UTIF from 'utif2'
import { describe, expect, test } from 'vitest'
import { InputError } from '../../../src/core/errors.ts'
import { exportFigure, figureSvgs } from '../../../src/export/figure.ts'
import { faceOf } from '../../../src/export/figure/font.ts'
import { tiffOf } from '../../../src/export/figure/tiff.ts'
import { EXAMPLES, scatter, years } from './examples.js'

const files = (format, settings = {}, more = {}) =>
  exportFigure({ figure: scatter(40), settings, format, name: 'growth', ...more })
const bytesOf = async (...request) => Buffer.from((await files(...request))[0].bytes)

function readPng(png) {
  const chunks = {}
  for (let at = 8; at < png.length; at += 12 + png.readUInt32BE(at)) {
    const content = png.subarray(at + 4, at + 8 + png.readUInt32BE(at))
    expect(crc32(content)).toBe(png.readUInt32BE(at + 4 + content.length))
    chunks[content.toString('latin1', 0, 4)] = content.subarray(4)
  }
  const [width, height] = [0, 4].map((at) => chunks.IHDR.readUInt32BE(at))
  const filtered = inflateSync(chunks.IDAT)
  const stride = filtered.length / height
  const rows = Array.from({ length: height }, (_, row) => filtered.subarray(row * stride + 1, (row + 1) * stride))
  return { width, height, dpi: Math.round(chunks.pHYs.readUInt32BE(0) * 0.0254), samples: Buffer.concat(rows) }
}

function readTiff(tiff) {
  const { buffer } = Uint8Array.from(tiff)
  const [page] = UTIF.decode(buffer)
  UTIF.decodeImage(buffer, page)
  const [dots, inches] = page.t282[0]
  expect(page.t296).toEqual([2])
  return { width: page.width, height: page.height, dpi: dots / inches, samples: Buffer.from(page.data) }
}

describe('SVG', () => {
  const withoutFont = ({ svg }) => svg.replace(/<style>.*<\/style>\n/s, '')

  test.for(EXAMPLES)('of $id is as it was', async (figure) => {
    await expect(withoutFont(figureSvgs(figure, {})[0])).toMatchFileSnapshot(`snapshots/${figure.id}-170.svg`)
    const [narrow] = figureSvgs(figure, { widthMm: 85, greyscale: true })
    await expect(withoutFont(narrow)).toMatchFileSnapshot(`snapshots/${figure.id}-85-grey.svg`)
    expect(narrow.svg.match(/#[0-9a-f]{6}/g).filter((colour) => !/^#(..)\1\1$/.test(colour))).toEqual([])
  })

  test('has the size asked for, 8 pt text and the same bytes as the preview', async () => {
    const settings = { widthMm: 88, heightMm: 60 }
    const svg = String(await bytesOf('svg', settings))
    expect(svg).toContain('width="88mm" height="60mm" viewBox="0 0 249.45 170.08"')
    expect(svg).toContain('font-size="8"')
    expect(figureSvgs(scatter(40), settings)).toEqual([{ svg, ...settings }])
  })

  test('carries the outlines of its own letters', async () => {
    const font = create(Buffer.from(/base64,([^)]+)/.exec(await bytesOf('svg'))[1], 'base64'))
    for (const letter of '∞σφ′₀⁻¹íãé−±') {
      const [own, whole] = [font, faceOf().font].map((one) => one.glyphForCodePoint(letter.codePointAt(0)))
      expect(own.id).not.toBe(0)
      expect(own.path.toSVG()).toBe(whole.path.toSVG())
    }
  })

  test('keeps markup in a label as text', async () => {
    const svg = String(await bytesOf('svg', { title: '<b>R&D</b> {a|b} 1.23456\u0007' }))
    expect(svg).toContain('>&lt;b&gt;R&amp;D&lt;/b&gt; {a|b} 1.23456</text>')
    expect(svg).not.toContain('\u0007')
  })
})

test('a PDF is vector, of the size asked for, with its font and all its pages', async () => {
  const pdf = (await bytesOf('pdf', { widthMm: 127, heightMm: 254 }, { figure: years(30) })).toString('latin1')
  expect(pdf.match(/\/MediaBox \[0 0 360 720\]/g)).toHaveLength(3)
  expect(pdf.match(/\/FontFile2/g)).toHaveLength(2)
  expect(pdf).toMatch(/\+Arimo-Regular/)
  expect(pdf).not.toMatch(/Helvetica|\/Subtype \/Image/)
})

test.for(EXAMPLES)(
  'the PDF of $id, as Poppler shows it, is the picture that its SVG gives',
  async (figure, { skip }) => {
    const dpi = 288
    const [pdf, png] = [
      await bytesOf('pdf', {}, { figure, page: 0 }),
      await bytesOf('png', { dpi }, { figure, page: 0 }),
    ]
    const { width, height, samples } = readPng(png)
    const words = ['-r', dpi, '-W', width, '-H', height, '-'].map(String)
    const { stdout, error } = spawnSync('pdftoppm', words, { input: pdf, maxBuffer: 2 ** 27 })
    if (error) skip('pdftoppm, of Poppler, is not installed')
    // The two smooth their edges differently, so the ink of each colour is compared in squares of 6 points.
    const SIDE = 24
    const shown = stdout.subarray(-samples.length)
    const differences = new Float64Array(3 * Math.ceil(width / SIDE) * Math.ceil(height / SIDE))
    for (let y = 0, at = 0; y < height; y++)
      for (let x = 0; x < width; x++) {
        const square = Math.floor(y / SIDE) * Math.ceil(width / SIDE) + Math.floor(x / SIDE)
        for (let colour = 0; colour < 3; colour++, at++) differences[3 * square + colour] += shown[at] - samples[at]
      }
    // Poppler widens a line by up to a pixel, which is 4% of a square. An axis that was left out would be 9%.
    expect(Math.max(...differences.map(Math.abs)) / (255 * SIDE ** 2)).toBeLessThan(0.06)
  },
)

describe('PNG and TIFF', () => {
  test.for([
    { settings: { widthMm: 85, heightMm: 60, dpi: 300, greyscale: true }, size: [1004, 709], channels: 1 },
    // Large enough to be drawn in two bands.
    { settings: { widthMm: 85, heightMm: 90, dpi: 600 }, size: [2008, 2126], channels: 3 },
  ])('hold the same pixels and record $settings.dpi dpi', async ({ settings, size, channels }) => {
    const [png, tiff] = [readPng(await bytesOf('png', settings)), readTiff(await bytesOf('tiff', settings))]
    for (const { width, height, dpi } of [png, tiff]) expect([width, height, dpi]).toEqual([...size, settings.dpi])
    expect(png.samples.length).toBe(size[0] * size[1] * channels)
    expect(png.samples.equals(tiff.samples)).toBe(true)
    expect(png.samples[0]).toBe(255)
    // The axis title is the only ink in the last rows.
    expect(png.samples.subarray(-Math.round(size[1] * 0.04) * size[0] * channels).includes(0)).toBe(true)
  })

  test('noise survives compression at every length near a change of code width', () => {
    const noise = Uint8Array.from({ length: 9000 }, (_, at) => crc32(String(at)))
    for (const width of [1, 2, 253, 254, 255, 256, 257, 766, 767, 768, 769, 770, 9000]) {
      const row = noise.subarray(0, width)
      const tiff = tiffOf({ width, height: 1, dpi: 300, channels: 1, bands: [row] })
      expect(readTiff(tiff).samples.equals(row)).toBe(true)
    }
  })
})

test('pages are numbered files, or one PDF', async () => {
  const names = async (format, more) =>
    (await files(format, { perPage: 3 }, { figure: years(30), ...more })).map((file) => file.name)
  expect((await names('svg')).slice(8)).toEqual(['growth-09.svg', 'growth-10.svg'])
  expect(await names('pdf', { page: 1 })).toEqual(['growth-02.pdf'])
  expect((await files('svg'))[0].name).toBe('growth.svg')
})

test.for([
  [{ widthMm: 0 }, 'A figure’s width cannot be 0 mm. Choose one from 30 to 600 mm.'],
  [{ widthMm: 29.9 }, /width cannot be 29.9 mm/],
  [{ heightMm: 601 }, /height cannot be 601 mm/],
  [{ dpi: 1201 }, /from 72 to 1200 dpi/],
  [{ columns: 1.5 }, /Choose a whole number/],
  [{ widthMm: 30, heightMm: 20, fontPt: 14 }, /no room for its plot at this size. Make the figure larger/],
  [{ widthMm: 600, heightMm: 600, dpi: 1200 }, /28346 × 28346 pixels is too large/],
  [{ x: { min: 5, max: 5 } }, /x axis cannot run from 5 to 5/],
  [{ title: '体長' }, /lacks \(体 and 長\). Export it as SVG/],
])('%j is refused with a remedy', async ([settings, message]) => {
  const error = await files('png', settings).catch((thrown) => thrown)
  expect(error).toBeInstanceOf(InputError)
  expect(error.message).toMatch(message)
})

test('the ends of the allowed sizes are drawn, and so are other scripts in SVG', async () => {
  expect(String(await bytesOf('svg', { widthMm: 30, heightMm: 20, fontPt: 4, legend: 'none' }))).toContain(
    'width="30mm"',
  )
  expect(String(await bytesOf('svg', { widthMm: 600, heightMm: 600, title: '体長' }))).toContain('体長')
  await expect(files('svg', {}, { page: 1 })).rejects.toThrow('“Growth” has 1 page, and no page 2.')
})
